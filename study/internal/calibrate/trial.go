package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"ssmpq/solver"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

const delta = 4

// A trial has a network, an allocation and scores of its own, which its seed decides.
type trial struct {
	seed    int64
	effect  float64
	formula string

	census  *solver.Census
	strata  []int32 // for each person; nil without strata
	drawn   *study.Allocation
	measure study.Measures
}

// A result is what one analysis made of one trial.
type result struct {
	analysis string
	reported bool // ssmpq gives this result, and so it must be right
	truth    float64
	lmm.Effect
}

// misses is 1 if the 95% interval misses the truth or, for a test with no estimate, p < 0.05. Otherwise it is 0.
func (r result) misses() float64 {
	if r.truth < r.Low || r.truth > r.High || math.IsNaN(r.Estimate) && r.P < nominal {
		return 1
	}
	return 0
}

// allocate draws two arms on a network.
func (t *trial) allocate(ctx context.Context, people int, ties [][2]solver.Person) error {
	graph, err := solver.NewGraph(people, ties)
	if err != nil {
		return err
	}
	t.census, err = solver.TakeCensus(ctx, graph, delta, 0)
	if err != nil {
		return err
	}
	t.drawn, err = study.Allocate(ctx, study.Trial{Census: t.census, Strata: t.strata, Arms: 2, Seed: t.seed})
	return err
}

// allocateCohort draws the arms on a network like the demo's.
func (t *trial) allocateCohort(ctx context.Context) error {
	cohort := study.SimulateCohort(t.seed)
	return t.allocate(ctx, cohort.People, cohort.Waves[0])
}

// allocateSchools draws the arms within schools. Each has the given number of large clusters, of 15
// to 75 people, and that of small ones, of 1 to 6. A cluster is a strip of triangles.
func (t *trial) allocateSchools(ctx context.Context, schools, large, small int) error {
	random := t.random(0)
	var ties [][2]solver.Person
	for school := range int32(schools) {
		for cluster := range large + small {
			size := []int{1, 1, 1, 1, 3, 4, 6}[random.IntN(7)]
			if cluster < large {
				size = 15 + random.IntN(61)
			}
			first := len(t.strata)
			for p := first; p < first+size; p++ {
				for friend := max(first, p-2); friend < p; friend++ {
					ties = append(ties, [2]solver.Person{solver.Person(friend), solver.Person(p)})
				}
				t.strata = append(t.strata, school)
			}
		}
	}
	return t.allocate(ctx, len(t.strata), ties)
}

func (t *trial) random(purpose uint64) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(t.seed), purpose))
}

// score simulates a straight line for each person around one for their cluster, and adds shift to it.
func (t *trial) score(weeks int, shift func(person, week int) float64) {
	random := t.random(1)
	clusters := map[int32][2]float64{}
	var responses []study.Response
	for p, cluster := range t.drawn.Cluster {
		if _, known := clusters[cluster]; !known {
			clusters[cluster] = [2]float64{1.8 * random.NormFloat64(), 0.22 * random.NormFloat64()}
		}
		level, trend := clusters[cluster][0]+2.4*random.NormFloat64(), clusters[cluster][1]+0.42*random.NormFloat64()
		for week := range weeks {
			score := 12 + level + trend*float64(week) + shift(p, week) + 1.6*random.NormFloat64()
			responses = append(responses, study.Response{Person: solver.Person(p), Week: week, Depression: score})
		}
	}
	t.collect(responses)
}

func (t *trial) collect(responses []study.Response) {
	column := func(name string, value func(r study.Response) float64) *lmm.Column {
		c := &lmm.Column{Name: name}
		for _, r := range responses {
			c.Values = append(c.Values, value(r))
		}
		return c
	}
	t.measure = study.Measures{
		Score:   column("depression", func(r study.Response) float64 { return r.Depression }),
		Time:    column("week", func(r study.Response) float64 { return float64(r.Week) }),
		Person:  column("participant_id", func(r study.Response) float64 { return float64(r.Person) }),
		Arm:     column("arm", func(r study.Response) float64 { return float64(t.drawn.Arm[r.Person]) }),
		Cluster: column("cluster_id", func(r study.Response) float64 { return float64(t.drawn.Cluster[r.Person]) }),
	}
	t.measure.Arm.Levels = []string{"Ctrl", "Exp"}
	if t.strata != nil {
		strata := column("stratum", func(r study.Response) float64 { return float64(t.strata[r.Person]) }).AsFactor()
		strata.Name = "stratum"
		t.measure.Stratum = &strata
	}
}

// among is the measures with the scores of other people left out.
func (t *trial) among(keep func(person int) bool) study.Measures {
	m := t.measure
	m.Score = &lmm.Column{Name: m.Score.Name, Values: slices.Clone(m.Score.Values)}
	for row, person := range m.Person.Values {
		if !keep(int(person)) {
			m.Score.Values[row] = math.NaN()
		}
	}
	return m
}

// reached marks the recipients and peers of each arm's own plan.
func (t *trial) reached(ctx context.Context) ([]bool, error) {
	reached, options := make([]bool, len(t.drawn.Arm)), solver.DefaultOptions()
	options.Budget, options.Algorithm = 30, solver.ESGR
	for arm := range int32(2) {
		eligible, linked := make([]bool, len(reached)), make([]bool, len(reached))
		for p := range eligible {
			eligible[p] = t.drawn.Arm[p] == arm
		}
		plan, err := solver.Solve(ctx, solver.Problem{Census: t.census, Eligible: eligible}, options)
		if err != nil {
			return nil, err
		}
		for _, r := range plan.Recipients {
			linked[r.Person] = true
		}
		for _, m := range t.census.Subgroups {
			if linked[m[0]] || linked[m[1]] || linked[m[2]] {
				reached[m[0]], reached[m[1]], reached[m[2]] = true, true, true
			}
		}
	}
	return reached, nil
}

func fit(ctx context.Context, text string, m study.Measures) (*lmm.Model, error) {
	formula, err := lmm.ParseFormula(text)
	if err != nil {
		return nil, err
	}
	var data []lmm.Column
	for _, c := range []*lmm.Column{m.Score, m.Time, m.Person, m.Arm, m.Cluster, m.Stratum, m.TimeNumber} {
		if c != nil {
			data = append(data, *c)
		}
	}
	return lmm.Fit(ctx, formula, data)
}

// trend is the arms' difference in slope, by a formula or, if that is "", by the default model.
func trend(ctx context.Context, m study.Measures, formula string) (lmm.Effect, error) {
	if formula == "" {
		formula, _ = m.DefaultFormula()
	}
	model, err := fit(ctx, formula, m)
	if err != nil {
		return lmm.Effect{}, err
	}
	effect, estimable := model.Contrast(map[string]float64{"week:armExp": 1})
	if !estimable {
		return effect, fmt.Errorf("%s has no term week:armExp", formula)
	}
	return effect, nil
}

// average is the headline: the arms' difference in change from baseline, over the later times.
func average(ctx context.Context, m study.Measures) (lmm.Effect, error) {
	formula, _ := m.ContrastFormula()
	model, err := fit(ctx, formula, m)
	if err != nil {
		return lmm.Effect{}, err
	}
	time := m.Time.Name
	if m.Time.Levels == nil {
		time = lmm.Factor(time)
	}
	differences := study.Differences(model, time, m.Arm.Name, model.Levels[time])
	if differences == nil {
		return lmm.Effect{}, errors.New("the arms cannot be compared")
	}
	return differences[len(differences)-1].Effect, nil
}

// redraw is p_randomized, as an effect with no estimate. Everyone must have a score at every time.
func (t *trial) redraw(ctx context.Context) (lmm.Effect, error) {
	draw := study.Draw{Clusters: make([]study.Cluster, slices.Max(t.drawn.Cluster)), Arms: 2, Seed: t.seed}
	changes := make(study.Changes, len(draw.Clusters))
	weeks := len(t.measure.Score.Values) / len(t.drawn.Arm)
	for p, cluster := range t.drawn.Cluster {
		c, scores := &draw.Clusters[cluster-1], t.measure.Score.Values[p*weeks:][:weeks]
		c.People, c.Arm, c.Stratum = c.People+1, t.drawn.Arm[p], t.strata[p]
		changes[cluster-1].People++
		changes[cluster-1].Sum += stat.Mean(scores[1:], nil) - scores[0]
	}
	for _, members := range t.census.Subgroups {
		draw.Clusters[t.census.Cluster[members[0]]-1].Subgroups++
	}
	p, err := draw.Test(ctx, []study.Changes{changes}, 0)
	if err != nil {
		return lmm.Effect{}, err
	}
	return lmm.Effect{Estimate: math.NaN(), P: p[0][1]}, nil
}
