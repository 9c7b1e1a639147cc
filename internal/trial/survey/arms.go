package survey

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// readArms gives each row its person's arm: the allocation's, or else the survey's own.
func (r *reading) readArms() error {
	var err error
	armOf := r.stated
	if r.plan.Allocation != nil {
		armOf, err = r.drawnArms(maps.Clone(r.stated))
	} else {
		r.panel.Arms, err = r.orderArms()
	}
	if err != nil {
		return err
	}
	arm := cells.NewBuilder(column.Column{Name: "arm", Type: "VARCHAR"}, false)
	var armless []cells.Person
	listed := map[cells.Person]bool{}
	for row := range r.rows {
		person := r.people.At(row)
		if name, found := armOf[person]; found {
			arm.Add(name)
			continue
		}
		arm.AddNull()
		if !listed[person] {
			armless, listed[person] = append(armless, person), true
		}
	}
	r.panel.arm = arm.Column
	if n := len(armless); n > 0 && len(r.panel.Arms) > 0 {
		r.tell(notice.Warning("no-arm", "%s in %s %s no arm, and will be left out of any model of arms: %s.",
			wording.Count(n, "person"), r.name, wording.Pick(n, "has", "have"), cells.Examples(armless)))
	}
	if err := r.readUnits(armOf); err != nil {
		return err
	}
	// A whole arm can have withdrawn.
	maps.DeleteFunc(armOf, func(_ cells.Person, arm string) bool { return !slices.Contains(r.panel.Arms, arm) })
	r.measureArms(armOf)
	r.checkDropout(armOf)
	return nil
}

// readStatedArms reads the survey's own column. A person's arm may stand in only some of their rows.
func (r *reading) readStatedArms() error {
	r.stated = map[cells.Person]string{}
	if r.arm == nil {
		return nil
	}
	r.arm = r.answers(r.arm).Labels()
	r.labelArms()
	for row := range r.rows {
		person, arm := r.people.At(row), r.arm.At(row)
		if earlier, seen := r.stated[person]; seen && arm != "" && arm != earlier {
			return fmt.Errorf("%s has the arm %s, but an earlier row of theirs has %s: a person has one arm",
				r.place(row), wording.Quote(arm), wording.Quote(earlier))
		} else if arm != "" {
			r.stated[person] = arm
		}
	}
	return nil
}

func (r *reading) drawnArms(stated map[cells.Person]string) (map[cells.Person]string, error) {
	record, armOf := r.plan.Allocation, map[cells.Person]string{}
	r.panel.Arms = record.Arms
	if len(r.options.Arms) > 0 && !slices.Equal(r.options.Arms, record.Arms) {
		return nil, usage.Mark(notice.Errorf("{{arms}} is for a survey's own arms, but randomize drew %s: "+
			"leave it out. To compare with another arm, give model {{reference}} arm=NAME",
			wording.And(record.Arms)))
	}
	for row, place := range record.Places {
		armOf[record.People.At(row)] = record.Arms[place.Arm]
	}
	var examples []string
	for row := range r.rows {
		person := r.people.At(row)
		if own, drawn := stated[person], armOf[person]; own != "" && drawn != "" && own != drawn {
			examples = append(examples, fmt.Sprintf("%s (%s in the survey, %s in arms)", person, wording.Quote(own), wording.Quote(drawn)))
			delete(stated, person)
		}
	}
	if n := len(examples); n > 0 {
		return nil, fmt.Errorf("the column %s of %s disagrees with the allocation for %s: %s. Correct the column, or leave it out",
			r.arm.Name, r.name, wording.Count(n, "person"), wording.Examples(examples, n))
	}
	if r.plan.Delta != record.Delta || !record.DrawnOn(r.plan.Fingerprint) && !r.plan.IsLater {
		r.tell(notice.Warning("other-network", "The arms were drawn on another network, or at another Δ, than "+
			"the plan. The panel's cluster_id is the one that was drawn."))
	}
	return armOf, nil
}

var namesArm = regexp.MustCompile(`(?i)\barm\b`)

func (r *reading) orderArms() ([]string, error) {
	listed := r.options.Arms
	if r.arm == nil || len(r.arm.Distinct()) == 0 {
		if len(listed) > 0 {
			r.tell(notice.Warning("unused-arms", "There is no allocation, and %s gives no arms, so {{arms}} does nothing.", r.name).
				Advise("{{arm-column}} names the survey's column."))
		} else if namesArm.MatchString(r.plan.Eligible) {
			r.tell(notice.Warning("arms-missed", "The plan was made for %s, but there is no allocation here and %s "+
				"gives no arms, so no model will compare them.", r.plan.Eligible, r.name).
				Advise("Plan in the database that randomize wrote to, or name the survey's own arms with {{arm-column}}."))
		}
		return nil, nil
	}
	found := r.arm.Levels()
	for i := 1; i < len(found); i++ {
		if strings.EqualFold(found[i-1], found[i]) {
			return nil, fmt.Errorf("the column %s of %s has both %s and %s: spell each arm one way",
				r.arm.Name, r.name, wording.Quote(found[i-1]), wording.Quote(found[i]))
		}
	}
	if r.labelledArms != nil {
		found = r.labelledArms
	}
	if len(listed) == 0 {
		r.tell(notice.Note("own-arms", "The arms are the survey's own, and the reference is %s.", found[0]).
			Advise("{{arms}} states another order."))
		return found, nil
	}
	if !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(found))) {
		return nil, usage.Mark(notice.Errorf("{{arms}} lists %s, but %s has %s: list those, the reference first",
			wording.Names(listed), r.name, wording.Names(found)))
	}
	return listed, nil
}

// An armSize counts those who were given an arm, whether or not they are in the survey.
type armSize struct{ clusters, people, recipients, declined, withdrawn int32 }

// measureArms also warns if the plan helps people in every arm.
func (r *reading) measureArms(armOf map[cells.Person]string) {
	sizes, counted, withdrawn := make([]armSize, len(r.panel.Arms)), map[int32]bool{0: true}, r.panel.withdrawn()
	for person, arm := range armOf {
		size := &sizes[slices.Index(r.panel.Arms, arm)]
		size.people++
		if r.plan.valueOf(r.plan.role, person) == "recipient" {
			size.recipients++
		}
		if r.plan.valueOf(r.plan.declined, person) == "true" {
			size.declined++
		}
		if withdrawn[person] {
			size.withdrawn++
		}
		if cluster := r.panel.clusterOf(person); !counted[cluster] {
			counted[cluster] = true
			size.clusters++
		}
	}
	var recipients []int
	for _, size := range sizes {
		recipients = append(recipients, int(size.recipients))
	}
	r.panel.armSizes = sizes
	r.tell(allocation.WarnOfHelpedControls(r.panel.Arms, recipients))
}
