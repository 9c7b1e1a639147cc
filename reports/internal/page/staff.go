package page

import (
	"io"
	"time"

	"ssmpq/internal/network/label"
	"ssmpq/reports/internal/stored"
)

// Known is how staff know someone: by name if one was given, and by the details that tell namesakes apart.
type Known struct{ Name, Details string }

// Staff is the page of one professional. It has no scores, arms or results.
type Staff struct {
	Title, File               string // File is the one in which answers are noted
	Created                   time.Time
	Simulated, Edited, Named  bool
	HasStandIns, HasTieBreaks bool
	Pupils                    []pupil
}

type pupil struct {
	stored.Link
	Place   int
	Known   Known
	Circles int
	Friends []string // in those circles
	Others  []Known  // their stand-ins
}

// OfProfessional takes one professional's links, and the friends in each recipient's circles.
func OfProfessional(plan stored.Plan, links []stored.Link, circles map[stored.Person]stored.Circles, know func(stored.Person) Known) *Staff {
	s := &Staff{
		Title: links[0].Name, Named: !label.IsDigits(links[0].Name),
		Created: plan.Created, Simulated: plan.Simulated, Edited: plan.Edited != nil,
	}
	if !s.Named {
		s.Title = "Professional " + s.Title
	}
	for i, link := range links {
		beside := func(id string) Known { return know(stored.Person{Group: link.Group, ID: id}) }
		p := pupil{Link: link, Place: i + 1, Known: know(link.Person), Circles: circles[link.Person].Count}
		for _, id := range circles[link.Person].Friends {
			p.Friends = append(p.Friends, beside(id).Name)
		}
		for _, id := range link.StandIns {
			p.Others = append(p.Others, beside(id))
		}
		s.Pupils = append(s.Pupils, p)
		s.HasStandIns, s.HasTieBreaks = s.HasStandIns || p.Others != nil, s.HasTieBreaks || p.TieBreak
	}
	return s
}

// Write writes the page.
func (s *Staff) Write(w io.Writer) error { return templates.ExecuteTemplate(w, "staff.html", s) }
