package stored

import (
	"encoding/json"
	"fmt"
)

// Professional is someone who has a list.
type Professional struct {
	Name     string
	Caseload int
	Capacity *int // nil for no limit
}

// Person names someone in the plan. Group is "" in a plan without groups.
type Person struct{ Group, ID string }

// Link is a row of a professional's list.
type Link struct {
	Professional
	Person
	Rank, Gain, Links                int
	Cluster                          *int
	Colleagues                       string // the first few of the person's other professionals
	Kept, Absent, Declined, TieBreak bool
	StandIns                         Texts // their IDs
}

// Texts is a list that a query gives as JSON.
type Texts []string

// Scan reads the list.
func (t *Texts) Scan(value any) error { return json.Unmarshal(fmt.Append(nil, value), t) }

const mostColleagues = 8

// Unnamed counts the recipient's other professionals who are not among Colleagues.
func (l Link) Unnamed() int { return max(0, l.Links-1-mostColleagues) }

// Lists reads the first links of each of the first professionals, by rank.
func (r *Reader) Lists(professionals, each int) (lists [][]Link) {
	layout := struct {
		Grouped, HasReserves            bool
		Professionals, Each, Colleagues int
	}{r.Grouped(), r.Has("reserves"), professionals, each, mostColleagues}
	for _, link := range Rows[Link](r, "lists", layout) {
		if last := len(lists) - 1; last < 0 || lists[last][0].Name != link.Name {
			lists = append(lists, nil)
		}
		lists[len(lists)-1] = append(lists[len(lists)-1], link)
	}
	return lists
}

// Circles is a recipient's Δ-SGs: how many there are, and the IDs of the friends in them.
type Circles struct {
	Count   int
	Friends Texts
}

// Circles reads those of every recipient.
func (r *Reader) Circles() map[Person]Circles {
	circles := map[Person]Circles{}
	for _, row := range Rows[struct {
		Person
		Circles
	}](r, "circles", r.Grouped()) {
		circles[row.Person] = row.Circles
	}
	return circles
}
