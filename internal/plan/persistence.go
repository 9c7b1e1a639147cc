package plan

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/schema"
	"ssmpq/solver"
)

// Survival is how many of a plan's Δ-SGs could be followed to a later wave, and how many of those were still there.
type Survival struct {
	Wave              string
	Followed, Lasting int
}

// followWaves finds the Δ-SGs of the other waves.
func (r *Result) followWaves(ctx context.Context, maxSubgroups int) error {
	r.Exposure, r.Persistence = nil, nil
	isLater := false
	for i := range r.Network.Waves {
		wave := &r.Network.Waves[i]
		if wave.Graph == r.Census.Graph {
			r.Exposure, isLater = append(r.Exposure, r.Census.Count), true
			continue
		}
		census, err := Census(ctx, wave.Graph, r.Census.Delta, maxSubgroups)
		if err != nil {
			return fmt.Errorf("wave %s: %w", wave.Label, err)
		}
		r.Exposure = append(r.Exposure, census.Count)
		if isLater {
			r.Persistence = append(r.Persistence, r.survivalTo(wave, census))
		}
	}
	return nil
}

func (r *Result) survivalTo(wave *network.Wave, later *solver.Census) Survival {
	const lost = -1
	then := make([]solver.Person, r.Network.Len()) // each member's number in the later wave, which keeps their order
	for person := range solver.Person(len(then)) {
		if r.Census.Count[person] == 0 {
			continue
		}
		number, found := wave.Find(network.Name{Group: r.Network.Group(person), ID: r.Network.ID(person)})
		if !found || wave.Answers != nil && !wave.Answers.Answered[number] {
			number = lost
		}
		then[person] = number
	}
	s := Survival{Wave: wave.Label}
	for _, sg := range r.Census.Subgroups {
		same := solver.Subgroup{then[sg[0]], then[sg[1]], then[sg[2]]}
		if slices.Contains(same[:], lost) {
			continue
		}
		s.Followed++
		if _, lasts := slices.BinarySearchFunc(later.Subgroups, same, compareSubgroups); lasts {
			s.Lasting++
		}
	}
	return s
}

func compareSubgroups(a, b solver.Subgroup) int { return slices.Compare(a[:], b[:]) }

func (r *Result) persistence() Table {
	return schema.Persistence.Fill(len(r.Persistence),
		column.Texts("wave", func(row int) string { return r.Persistence[row].Wave }).As(r.Network.WaveType),
		count("sgs", func(row int) int { return r.Persistence[row].Followed }),
		count("lasting", func(row int) int { return r.Persistence[row].Lasting }),
	)
}
