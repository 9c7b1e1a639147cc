package survey

import (
	"fmt"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
)

// Plan is the stored plan to which a survey is matched, and the record of its trial.
type Plan struct {
	Schema          string
	Participants    *cells.Table // their IDs, role, cluster_id and declined
	Group, Eligible string       // as solve was told them
	Waves           []string     // as exposure's, cast to text; nil without waves
	Wave            string       // the one that was planned on
	Delta           int
	Fingerprint     string

	Allocation *allocation.Record // nil if the plan follows none
	IsLater    bool               // the plan is not on the network of the draw
	Roles      *allocation.Roles  // nil if nobody has a planned_role
	Withdrawn  []Withdrawal       // by earlier surveys
}

// plan finds people in a Plan.
type plan struct {
	Plan
	people         cells.People
	rows           map[cells.Person]int
	role, declined *cells.Column
	cluster        []float64
	strata         int
}

func newPlan(given Plan) (*plan, error) {
	t := given.Participants
	if t.Find("participant_id") == nil || t.Find("role") == nil || t.Find("cluster_id") == nil {
		return nil, fmt.Errorf("%s.participants has lost some of its columns: run ssmpq solve again", given.Schema)
	}
	p := &plan{
		Plan: given, people: cells.PeopleIn(t), rows: map[cells.Person]int{},
		role: t.Find("role"), declined: t.Find("declined"), cluster: t.Find("cluster_id").Numbers(),
	}
	for row := range p.people.Len() {
		p.rows[p.people.At(row)] = row
	}
	if p.Allocation == nil {
		return p, nil
	}
	p.strata = p.Allocation.Strata()
	if (p.Allocation.People.Groups != nil) != p.grouped() {
		return nil, notice.Errorf("only one of the plan and the allocation in %s was made with {{group}}, so their people "+
			"cannot be matched: give solve the {{group}} that randomize had", p.Schema)
	}
	return p, nil
}

func (p *plan) grouped() bool { return p.people.Groups != nil }

func (p *plan) stratified() bool { return p.strata > 0 }

// valueOf is a person's cell in a column of participants, or "".
func (p *plan) valueOf(c *cells.Column, person cells.Person) string {
	if row, found := p.rows[person]; found {
		return c.At(row)
	}
	return ""
}

// everyone is the people of the plan and of the allocation.
func (p *plan) everyone() []cells.People {
	if p.Allocation == nil {
		return []cells.People{p.people}
	}
	return []cells.People{p.people, p.Allocation.People}
}

// clusterOf is what was randomised or, if that is not known, the person's cluster in the plan; 0 for none.
func (p *Panel) clusterOf(person cells.Person) int32 {
	if p.plan.Allocation != nil {
		place, _ := p.plan.Allocation.Place(person)
		return place.Cluster
	}
	if p.units != nil {
		return p.units[person]
	}
	if row, found := p.plan.rows[person]; found && p.plan.cluster[row] > 0 {
		return int32(p.plan.cluster[row])
	}
	return 0
}
