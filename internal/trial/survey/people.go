package survey

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// matchPeople spells the survey's people as the plan does. Someone who is not in the plan stays,
// unless the plan's type would change their ID: as a BIGINT, 007 would become person 7.
func (r *reading) matchPeople() error {
	r.people = r.people.Match(r.plan.everyone()...)
	if r.plan.grouped() {
		r.leaveOut(r.people.Groups.IsNull, "having no "+r.people.Groups.Name)
	}
	r.leaveOut(r.people.IDs.IsNull, "having no ID")
	matched := false
	for row := range r.rows {
		if _, matched = r.plan.rows[r.people.At(row)]; matched {
			break
		}
	}
	if !matched {
		return notice.Errorf("nobody in %s is in the plan: its column %s has %s, and the plan has "+
			"%s. Check {{id}}, and that both spell IDs alike",
			r.name, r.people.IDs.Name, examplesOf(r.people), examplesOf(r.plan.people))
	}
	if err := r.leaveOutAltered(r.people.IDs, r.plan.people.IDs.Type); err != nil || !r.plan.grouped() {
		return err
	}
	return r.leaveOutAltered(r.people.Groups, r.plan.people.Groups.Type)
}

func (r *reading) leaveOutAltered(c *cells.Column, sqlType string) error {
	altered, err := r.altered(sqlType, c.Distinct())
	if err != nil {
		return err
	}
	names := slices.DeleteFunc(slices.Clone(c.Distinct()), func(value string) bool { return !altered[value] })
	r.leaveOut(func(row int) bool { return altered[c.At(row)] },
		fmt.Sprintf("a value of %s that is not in the plan and does not fit its type, %s: %s", c.Name, sqlType, wording.Examples(names, len(names))))
	return nil
}

func examplesOf(people cells.People) string {
	var names []string
	for row := 0; row < people.IDs.Len() && len(names) < 3; row++ {
		if name := wording.Quote(people.At(row).String()); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if names == nil {
		return "no IDs"
	}
	return strings.Join(names, ", ")
}

// compareSides counts and names the people who are only in the survey, or only in the plan.
func (r *reading) compareSides() error {
	surveyed := map[cells.Person]bool{}
	var strangers, absent []cells.Person
	for row := range r.rows {
		person := r.people.At(row)
		if _, planned := r.plan.rows[person]; !planned && !surveyed[person] {
			strangers = append(strangers, person)
		}
		surveyed[person] = true
	}
	withdrawn := r.panel.withdrawn()
	for row := range r.plan.people.Len() {
		if person := r.plan.people.At(row); !surveyed[person] && !withdrawn[person] {
			absent = append(absent, person)
		}
	}
	r.panel.People, r.panel.OnlyInSurvey, r.panel.OnlyInPlan = len(surveyed), len(strangers), len(absent)
	if n := len(strangers); n > 0 {
		r.tell(notice.Warning("only-in-survey", "%s in %s %s not in the plan: %s. They are in the panel, with a NULL role.%s",
			wording.Count(n, "person"), r.name, wording.Pick(n, "is", "are"), cells.Examples(strangers), lookAlikes(strangers, absent)))
	}
	if n := len(absent); n > 0 {
		r.tell(notice.Warning("only-in-plan", "%s in the plan %s no row in %s: %s.",
			wording.Count(n, "person"), wording.Pick(n, "has", "have"), r.name, cells.Examples(absent)))
	}
	return nil
}

// lookAlikes points out a stranger whose ID differs from an absent person's only in case, spaces or leading zeros.
func lookAlikes(strangers, absent []cells.Person) string {
	fold := func(p cells.Person) cells.Person {
		return cells.Person{Group: strings.ToLower(label.Tidy(p.Group)), ID: strings.TrimLeft(strings.ToLower(label.Tidy(p.ID)), "0")}
	}
	folded := map[cells.Person]cells.Person{}
	for _, person := range absent {
		folded[fold(person)] = person
	}
	for _, stranger := range strangers {
		if twin, found := folded[fold(stranger)]; found {
			return fmt.Sprintf(" If %s is the plan's %s, spell them alike.", wording.Quote(stranger.String()), wording.Quote(twin.String()))
		}
	}
	return ""
}
