package network

import (
	"context"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Why a row's end has no number. Builder.Renumber counts the rows by the lower of these.
const (
	offRoster solver.Person = -1 - iota
	noAnswer
	dropKinds = 2
)

// population is everyone in any wave or on the roster.
type population struct {
	People
	ofCode             []int32 // the person behind each code in the ties, or -1
	ofRosterRow        []int32
	enrolled, eligible []bool // nil without a roster
}

// Build numbers the people and builds the graph of each wave.
func (r *Reading) Build(ctx context.Context) (*Network, error) {
	waves, chosen, err := r.chooseWave()
	if err != nil {
		return nil, err
	}
	chosen.isPlanned = true
	everyone, err := r.identify()
	if err == nil && r.roster != nil {
		err = r.enrol(everyone)
	}
	if err != nil {
		return nil, err
	}
	n := &Network{Name: r.source.Name, Columns: wording.ColumnsRead(r.roles), Wave: chosen.label}
	planned, err := r.plannedWave(ctx, everyone, chosen, n)
	if err != nil {
		return nil, err
	}
	for _, rows := range waves {
		wave := planned
		if !rows.isPlanned {
			r.rows.OtherWave += rows.rows
			if wave, _, err = r.buildWave(ctx, everyone, rows, r.present(everyone, rows)); err != nil {
				return nil, err
			}
			wave.Present = slices.Repeat([]bool{true}, wave.Len())
		}
		n.Waves, n.WaveType = append(n.Waves, wave), r.waves.resultType()
	}
	if r.roster != nil {
		n.Listing = r.roster.Listing
		r.fitRoster(n)
	}
	n.Rows = r.countRows()
	n.Notices = r.Notices
	if n.Keys, err = n.keys(ctx); err != nil {
		return nil, err
	}
	n.Fingerprint, err = n.Graph.Fingerprint(ctx, n.Keys)
	return n, err
}

// countRows adds the rows that reached no wave.
func (r *Reading) countRows() Rows {
	if r.waves.unplaced > 0 {
		r.Notices.Add(notice.Warning("no-wave", "%s of %s left out for having no %s.",
			wording.Count(r.waves.unplaced, "row"), r.source.Name, r.Wave.Name))
	}
	r.rows.Missing += r.waves.unplaced
	r.rows.Read += r.rows.Filtered
	return r.rows
}

// plannedWave builds the wave that the network is about, in which the roster's isolates count too.
func (r *Reading) plannedWave(ctx context.Context, everyone *population, rows *waveRows, n *Network) (Wave, error) {
	present := r.present(everyone, rows)
	keep := present
	if r.roster != nil {
		if err := r.compareWithRoster(everyone, rows); err != nil {
			return Wave{}, err
		}
		keep = slices.Clone(present)
		for person, enrolled := range everyone.enrolled {
			keep[person] = keep[person] || enrolled
		}
	}
	wave, counts, err := r.buildWave(ctx, everyone, rows, keep)
	if r.inWaves() {
		wave.Present = pick(present, keep)
	}
	r.rows.Used, r.rows.Missing, r.rows.OffRoster, r.rows.Tally = counts.Used, counts.Missing, counts.OffRoster, counts.Tally
	n.People, n.Graph, n.Answers = wave.People, wave.Graph, wave.Answers
	n.Enrolled, n.Eligible = pick(everyone.enrolled, keep), pick(everyone.eligible, keep)
	return wave, err
}

// named marks the people who stand in a wave's rows.
func (p *population) named(rows *waveRows) []bool {
	named := make([]bool, p.Len())
	for code, person := range p.ofCode {
		if person >= 0 && (rows.named == nil || code < len(rows.named) && rows.named[code]) {
			named[person] = true
		}
	}
	return named
}

// present marks the people named in a wave, less those dropped for being off the roster.
func (r *Reading) present(everyone *population, rows *waveRows) []bool {
	present := everyone.named(rows)
	if r.spec.DropOffRoster {
		for person, enrolled := range everyone.enrolled {
			present[person] = present[person] && enrolled
		}
	}
	return present
}

func (r *Reading) buildWave(ctx context.Context, everyone *population, rows *waveRows, keep []bool) (Wave, Rows, error) {
	people, ofPerson := everyone.subset(keep)
	ofCode := make([]solver.Person, len(everyone.ofCode))
	for code, person := range everyone.ofCode {
		if ofCode[code] = noAnswer; person >= 0 {
			ofCode[code] = max(offRoster, ofPerson[person])
		}
	}
	var count answerCount
	if r.spec.DropOffRoster {
		count.noteDropped(&rows.builder, ofCode)
	}
	dropped, err := rows.builder.Renumber(ctx, ofCode, dropKinds)
	if err != nil {
		return Wave{}, Rows{}, err
	}
	isReviewed := rows.isPlanned && r.mentions.complete()
	if r.spec.Discount || r.spec.Mutual || isReviewed {
		count.noteNominations(&rows.builder)
	}
	if isReviewed {
		r.nominations = slices.Clone(count.nominations)
	}
	graph, tally, err := rows.builder.Build(ctx, people.Len())
	if err != nil {
		return Wave{}, Rows{}, err
	}
	counts := Rows{Used: int64(graph.Ties()), Missing: dropped[-1-noAnswer], OffRoster: dropped[-1-offRoster], Tally: tally}
	return Wave{People: people, Label: rows.label, Graph: graph, Answers: count.answers(graph, tally, r.spec)}, counts, nil
}
