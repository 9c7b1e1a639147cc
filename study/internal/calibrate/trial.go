package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"ssmpq/solver"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

const (
	delta  = 4
	tested = "week:armExp"
)

// A trial has a cohort, an allocation and scores of its own.
type trial struct {
	seed    int64
	effect  float64
	formula string
}

type outcome struct {
	lmm.Effect
	singular, converged bool
}

func (t trial) run(ctx context.Context) (outcome, error) {
	allocation, err := t.allocate(ctx)
	if err != nil {
		return outcome{}, err
	}
	data := t.panel(allocation)
	standard, _ := study.Measures{Score: &data[0], Time: &data[1], Person: &data[2], Arm: &data[3], Cluster: &data[4]}.DefaultFormula()
	formula, err := lmm.ParseFormula(cmp.Or(t.formula, standard))
	if err != nil {
		return outcome{}, err
	}
	model, err := lmm.Fit(ctx, formula, data)
	if err != nil {
		return outcome{}, err
	}
	at := slices.IndexFunc(model.Effects, func(e lmm.Effect) bool { return e.Term == tested })
	if at < 0 {
		return outcome{}, fmt.Errorf("the model has no term %s", tested)
	}
	return outcome{model.Effects[at], model.Singular, model.Converged}, nil
}

func (t trial) allocate(ctx context.Context) (*study.Allocation, error) {
	cohort := study.SimulateCohort(t.seed)
	graph, err := solver.NewGraph(cohort.People, cohort.Waves[0])
	if err != nil {
		return nil, err
	}
	census, err := solver.TakeCensus(ctx, graph, delta, 0)
	if err != nil {
		return nil, err
	}
	return study.Allocate(ctx, study.Trial{Census: census, Arms: 2, Seed: t.seed})
}

func (t trial) panel(a *study.Allocation) []lmm.Column {
	data := []lmm.Column{
		{Name: "depression"}, {Name: "week"}, {Name: "participant_id"},
		{Name: "arm", Levels: []string{"Ctrl", "Exp"}}, {Name: "cluster_id"},
	}
	for _, r := range study.SimulateScores(a, t.effect, t.seed) {
		for i, value := range []float64{r.Depression, float64(r.Week), float64(r.Person), float64(a.Arm[r.Person]), float64(a.Cluster[r.Person])} {
			data[i].Values = append(data[i].Values, value)
		}
	}
	return data
}
