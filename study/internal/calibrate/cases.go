package main

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/floats"

	"ssmpq/study"
	"ssmpq/study/lmm"
)

// A scenario is a kind of trial, with the analyses that are tried on it.
type scenario struct {
	name, about string
	run         func(context.Context, trial) ([]result, error)
}

var cases = []scenario{
	{"none", "the demo's cohort and scores, with no effect", func(ctx context.Context, t trial) ([]result, error) { return weekly(ctx, t, 0) }},
	{"effect", "the same with an effect", func(ctx context.Context, t trial) ([]result, error) { return weekly(ctx, t, t.effect) }},
	{"strata", "five schools with trends of their own, and no effect", schoolTrends},
	{"few", "six large clusters and a few small ones, and no effect", fewClusters},
	{"prepost", "the times pre and post, and a benefit", prePost},
	{"fading", "a benefit that fades", fading},
	{"labels", "five times that are labels, and no effect", labels},
	{"years", "times that are calendar years, and no effect", years},
	{"planned", "circles that worsen, and a benefit only for those whom the plan reaches", planned},
}

// A sheet collects a trial's results, and their errors.
type sheet struct {
	results []result
	err     error
}

// ours returns a function that records a result which ssmpq reports.
func (s *sheet) ours(analysis string, truth float64) func(lmm.Effect, error) {
	return s.record(result{analysis: analysis, reported: true, truth: truth})
}

// other returns one that records a result which is there for comparison.
func (s *sheet) other(analysis string, truth float64) func(lmm.Effect, error) {
	return s.record(result{analysis: "(" + analysis + ")", truth: truth})
}

func (s *sheet) record(r result) func(lmm.Effect, error) {
	return func(e lmm.Effect, err error) {
		r.Effect = e
		s.results, s.err = append(s.results, r), errors.Join(s.err, err)
	}
}

func noShift(int, int) float64 { return 0 }

func weekly(ctx context.Context, t trial, effect float64) ([]result, error) {
	if err := t.allocateCohort(ctx); err != nil {
		return nil, err
	}
	t.collect(study.SimulateScores(t.drawn, effect, t.seed))
	var s sheet
	s.ours("the average", effect*study.SimulatedWeeks/2)(average(ctx, t.measure))
	s.ours("the trend", effect)(trend(ctx, t.measure, t.formula))
	if effect == 0 {
		const flatClusters = "depression ~ week * arm + (1 + week | participant_id) + (1 | cluster_id)"
		s.other("the trend, if clusters have none of their own", 0)(trend(ctx, t.measure, flatClusters))
	}
	return s.results, s.err
}

func schoolTrends(ctx context.Context, t trial) ([]result, error) {
	const schools = 5
	if err := t.allocateSchools(ctx, schools, 1, 35); err != nil {
		return nil, err
	}
	random, trends := t.random(2), make([]float64, schools)
	for i := range trends {
		trends[i] = 0.6 * random.NormFloat64()
	}
	t.score(4, func(person, week int) float64 { return trends[t.strata[person]] * float64(week) })
	var s sheet
	s.ours("the average", 0)(average(ctx, t.measure))
	s.ours("p_randomized", 0)(t.redraw(ctx))
	t.measure.Stratum = nil
	s.other("the average, without the strata", 0)(average(ctx, t.measure))
	return s.results, s.err
}

func fewClusters(ctx context.Context, t trial) ([]result, error) {
	if err := t.allocateSchools(ctx, 1, 6, 30); err != nil {
		return nil, err
	}
	// Large clusters differ more than the model, which learns mostly from the small ones, expects.
	random, trends := t.random(2), map[int32]float64{}
	for cluster := range int32(6) {
		trends[cluster+1] = 0.3 * random.NormFloat64()
	}
	t.score(4, func(person, week int) float64 { return trends[t.drawn.Cluster[person]] * float64(week) })
	var s sheet
	s.ours("p_randomized", 0)(t.redraw(ctx))
	s.other("the model's average, which comes with a warning", 0)(average(ctx, t.measure))
	return s.results, s.err
}

// label turns the weeks into labels, and keeps their numbers.
func (t *trial) label(names ...string) {
	t.measure.TimeNumber = &lmm.Column{Name: "time_number", Values: t.measure.Time.Values}
	t.measure.Time.Levels = names
}

func prePost(ctx context.Context, t trial) ([]result, error) {
	const benefit = -2.2
	if err := t.allocateCohort(ctx); err != nil {
		return nil, err
	}
	t.score(2, func(person, week int) float64 { return benefit * float64(week) * float64(t.drawn.Arm[person]) })
	t.label("pre", "post")
	var s sheet
	s.ours("the change from pre to post", benefit)(average(ctx, t.measure))
	return s.results, s.err
}

func fading(ctx context.Context, t trial) ([]result, error) {
	benefits := []float64{0, -2, -1.5, -0.5, 0, 0}
	if err := t.allocateCohort(ctx); err != nil {
		return nil, err
	}
	t.score(len(benefits), func(person, week int) float64 { return benefits[week] * float64(t.drawn.Arm[person]) })
	var s sheet
	s.ours("the average", -0.8)(average(ctx, t.measure))
	s.other("the trend, as a test of no harm", 0)(trend(ctx, t.measure, ""))
	return s.results, s.err
}

func labels(ctx context.Context, t trial) ([]result, error) {
	if err := t.allocateCohort(ctx); err != nil {
		return nil, err
	}
	t.score(5, noShift)
	t.label("start", "early", "middle", "late", "end")
	var s sheet
	s.ours("the average", 0)(average(ctx, t.measure))
	t.measure.TimeNumber = nil
	s.other("the average, without slopes", 0)(average(ctx, t.measure))
	return s.results, s.err
}

func years(ctx context.Context, t trial) ([]result, error) {
	if err := t.allocateCohort(ctx); err != nil {
		return nil, err
	}
	t.score(3, noShift)
	floats.AddConst(2019, t.measure.Time.Values)
	var s sheet
	s.ours("the average", 0)(average(ctx, t.measure))
	return s.results, s.err
}

// planned has everyone in a Δ-SG worsen by 0.3 points a week, whatever their arm. Those whom Exp's plan
// reaches gain 0.5 a week, which is 1 on average over weeks 1 to 3.
func planned(ctx context.Context, t trial) ([]result, error) {
	if err := t.allocateCohort(ctx); err != nil {
		return nil, err
	}
	reached, err := t.reached(ctx)
	if err != nil {
		return nil, err
	}
	t.score(4, func(person, week int) (shift float64) {
		if t.census.Cluster[person] != 0 {
			shift += 0.3 * float64(week)
		}
		if reached[person] && t.drawn.Arm[person] == 1 {
			shift -= 0.5 * float64(week)
		}
		return shift
	})
	var s sheet
	s.ours("the average among the planned", -1)(average(ctx, t.among(func(person int) bool { return reached[person] })))
	s.other("those reached, against all controls", -1)(average(ctx, t.among(func(person int) bool { return reached[person] || t.drawn.Arm[person] == 0 })))
	s.other("the average for everyone, which is diluted", -1)(average(ctx, t.measure))
	return s.results, s.err
}
