package demo

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"ssmpq/internal/plan"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
	"ssmpq/solver"
	"ssmpq/study"
)

//go:embed config.yaml
var config []byte

const (
	firstID  = 1001
	returned = 0.8 // the share of ties that both people name
)

// Trial is a simulated cohort and the effect planted in its scores.
type Trial struct {
	Seed    int64
	Effect  float64
	cohort  *study.Cohort
	genders []string
}

// WriteInputs leaves the network, the roster, the config and the script.
func (t *Trial) WriteInputs(ctx context.Context, f *Folder, script string) error {
	random := rand.New(rand.NewPCG(uint64(t.Seed), 0))
	t.cohort = study.SimulateCohort(t.Seed)
	roster, err := t.roster(ctx, random)
	if err != nil {
		return err
	}
	return errors.Join(f.write(friendsFile, t.friends(random), 0o600), f.write(rosterFile, roster, 0o600),
		f.write(configFile, config, 0o600), f.write(scriptFile, []byte(script), 0o700))
}

// friends lists nominations, most of which are returned.
func (t *Trial) friends(random *rand.Rand) []byte {
	text := []byte("src,dst,wave\n")
	for wave, ties := range t.cohort.Waves {
		var named [][2]solver.Person
		for _, tie := range ties {
			first := random.IntN(2)
			named = append(named, [2]solver.Person{tie[first], tie[1-first]})
			if random.Float64() < returned {
				named = append(named, [2]solver.Person{tie[1-first], tie[first]})
			}
		}
		slices.SortFunc(named, func(a, b [2]solver.Person) int { return slices.Compare(a[:], b[:]) })
		for _, pair := range named {
			text = fmt.Appendf(text, "%d,%d,%d\n", firstID+pair[0], firstID+pair[1], wave+1)
		}
	}
	return text
}

// roster gives each cluster one site, so that there is something to stratify by.
func (t *Trial) roster(ctx context.Context, random *rand.Rand) ([]byte, error) {
	graph, err := solver.NewGraph(t.cohort.People, t.cohort.Waves[0])
	if err != nil {
		return nil, err
	}
	census, err := solver.TakeCensus(ctx, graph, plan.DefaultDelta, 0)
	if err != nil {
		return nil, err
	}
	text, sites := []byte("id,gender,site\n"), []string{"North", "South", "West"}
	for p, cluster := range census.Cluster {
		site := int(cluster) % len(sites)
		if cluster == 0 {
			site = random.IntN(len(sites))
		}
		t.genders = append(t.genders, []string{"female", "male"}[random.IntN(2)])
		text = fmt.Appendf(text, "%d,%s,%s\n", firstID+p, t.genders[p], sites[site])
	}
	return text, nil
}

// WriteScores simulates the questionnaires of a cohort that was allocated so.
func (t *Trial) WriteScores(f *Folder, record *allocation.Record) error {
	var drawn study.Allocation
	for p := range t.cohort.People {
		place, _ := record.Place(cells.Person{ID: strconv.Itoa(firstID + p)})
		drawn.Arm, drawn.Cluster = append(drawn.Arm, place.Arm), append(drawn.Cluster, place.Cluster)
	}
	cell := func(score float64) string {
		if math.IsNaN(score) {
			return ""
		}
		return cells.Format(score)
	}
	text := []byte("id,week,iad,depression,gender\n")
	for _, r := range study.SimulateScores(&drawn, t.Effect, t.Seed) {
		text = fmt.Appendf(text, "%d,%d,%s,%s,%s\n", firstID+r.Person, r.Week, cell(r.IAD), cell(r.Depression), t.genders[r.Person])
	}
	return f.write(scoresFile, text, 0o600)
}
