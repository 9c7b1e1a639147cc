package survey

import (
	"context"
	"fmt"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
)

// plan is what a survey is matched to.
type plan struct {
	people         cells.People
	rows           map[cells.Person]int
	role           *cells.Column
	cluster        []float64
	groupColumn    string             // as solve was told it
	eligible       string             // likewise
	waves          []string           // as exposure's cast to text; nil without waves
	wave           string             // the one that was planned on
	allocation     *allocation.Record // nil if the plan follows none
	fitsAllocation bool               // both are of one network and Δ

	hasAnswered, hasPlannedRole bool // as columns: release 0.1.0 had neither
}

func loadPlan(ctx context.Context, s *store.Store) (*plan, error) {
	table, err := cells.ReadTable(ctx, s.DB, "(SELECT COLUMNS('^(group_id|participant_id|role|cluster_id|answered|planned_role)$') FROM "+s.Table("participants").String()+")")
	if err != nil {
		return nil, err
	}
	if table["participant_id"] == nil || table["role"] == nil || table["cluster_id"] == nil {
		return nil, fmt.Errorf("%s.participants has lost some of its columns: run ssmpq solve again", s.Schema)
	}
	p := &plan{people: cells.PeopleIn(table), rows: map[cells.Person]int{}, role: table["role"], cluster: table["cluster_id"].Numbers()}
	p.hasAnswered, p.hasPlannedRole = table["answered"] != nil, table["planned_role"] != nil
	for row := range p.cluster {
		p.rows[p.people.At(row)] = row
	}
	var delta int
	var fingerprint string
	err = s.DB.QueryRow(ctx, "SELECT coalesce(settings->>'group', ''), coalesce(settings->>'eligible', ''), "+
		"coalesce(wave::VARCHAR, ''), delta, fingerprint FROM "+s.Table("summary").String()).
		Scan(&p.groupColumn, &p.eligible, &p.wave, &delta, &fingerprint)
	if err != nil {
		return nil, err
	}
	if p.wave != "" {
		p.waves, err = duck.List[string](ctx, s.DB, "SELECT wave::VARCHAR FROM "+s.Table("exposure").String()+" GROUP BY wave ORDER BY wave")
		if err != nil {
			return nil, err
		}
	}
	p.allocation, err = allocation.OfPlan(ctx, s)
	if err != nil || p.allocation == nil {
		return p, err
	}
	if (p.allocation.People.Groups != nil) != p.grouped() {
		return nil, fmt.Errorf("only one of the plan and the allocation in %s was made with --group, so their people cannot be matched: "+
			"give solve the --group that randomize had", s.Schema)
	}
	p.fitsAllocation = delta == p.allocation.Delta && fingerprint == p.allocation.Fingerprint
	return p, nil
}

func (p *plan) grouped() bool { return p.people.Groups != nil }

func (p *plan) stratified() bool { return p.allocation != nil && p.allocation.Strata != nil }

// stratumOf is "" for someone who was not allocated.
func (p *plan) stratumOf(person cells.Person) string {
	if place, found := p.allocation.Places[person]; found {
		return p.allocation.Strata[place.Stratum]
	}
	return ""
}

func (p *plan) isRecipient(person cells.Person) bool {
	row, found := p.rows[person]
	return found && p.role.At(row) == "recipient"
}

// everyone is the people of the plan and of the allocation.
func (p *plan) everyone() []cells.People {
	if p.allocation == nil {
		return []cells.People{p.people}
	}
	return []cells.People{p.people, p.allocation.People}
}

// clusterOf is the cluster that was randomised or, without an allocation, the plan's; 0 for none.
func (p *plan) clusterOf(person cells.Person) int32 {
	if p.allocation != nil {
		return p.allocation.Places[person].Cluster
	}
	if row, found := p.rows[person]; found && p.cluster[row] > 0 {
		return int32(p.cluster[row])
	}
	return 0
}
