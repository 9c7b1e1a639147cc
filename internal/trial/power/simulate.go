package power

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/contrast"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

// Simulation is a trial's design, and what is assumed of its scores.
type Simulation struct {
	Assumptions
	Allocation *study.Allocation // any one draw of the design
	Arms       []string          // the reference first
	Treated    int32             // the arm that has the effect
	Budgets    []int
	// Reach marks the recipients and peers of each arm's own plan, given each person's arm. Many goroutines call it.
	Reach func(ctx context.Context, arms []int32, budget int) ([]bool, error)

	// The calibration sets these. Disturb gives what one trial adds to each person's score at each time, and Redraw asks
	// for p_randomized.
	Disturb func(random *rand.Rand) func(person, time int) float64
	Redraw  bool
}

var populations = [...]string{contrast.Everyone, contrast.Planned}

// An outcome is what one trial found, with one budget.
type outcome struct {
	reached, treated int // in the treated arm
	findings         [len(populations)]finding
	pRandomized      float64
}

// A finding is the average difference in one population.
type finding struct {
	people  int
	effects []lmm.Effect // for each effect, with no estimate if its fit failed; nil if they all did
	failure error        // why some did
}

// Run simulates the trials on all cores, and tells progress how many are done. The rows have no design filled in.
func (s *Simulation) Run(ctx context.Context, progress func(done int)) ([]Row, notice.List, error) {
	p := s.newPanel()
	if err := s.rehearse(ctx, p); err != nil {
		return nil, nil, err
	}
	rows := s.newRows()
	var done atomic.Int64
	const batch = 2000 // the trials whose outcomes are held at once
	for first := 0; first < s.Trials; first += batch {
		outcomes := make([][]outcome, min(batch, s.Trials-first))
		group, ctx := errgroup.WithContext(ctx)
		group.SetLimit(runtime.GOMAXPROCS(0))
		for i := range outcomes {
			group.Go(func() (err error) {
				outcomes[i], err = s.simulate(ctx, p, first+i, s.Dropout)
				progress(int(done.Add(1)))
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return nil, nil, err
		}
		for _, trial := range outcomes {
			rows.add(trial)
		}
	}
	return rows.finish(), rows.notices(), nil
}

// rehearse refuses a design that could not be analysed even if nobody dropped out.
func (s *Simulation) rehearse(ctx context.Context, p *panel) error {
	outcomes, err := s.simulate(ctx, p, 0, 0)
	if err != nil {
		return err
	}
	for _, o := range outcomes {
		if everyone := o.findings[0]; everyone.effects == nil {
			return notice.Errorf("this design cannot be analysed, because %w", everyone.failure)
		}
	}
	if s.EffectOn == Reached && !slices.ContainsFunc(outcomes, func(o outcome) bool { return o.findings[1].people > 0 }) {
		return notice.Errorf("the plan reaches nobody, so nobody would have the effect: raise {{delta}} or {{budget}}, " +
			"or give {{effect-on=everyone}}")
	}
	return nil
}

// A trial is one simulated trial's arms, and its scores before any effect.
type trial struct {
	*Simulation
	panel *panel
	data  contrast.Data
	arms  []int32 // of each person in the network
}

// simulate gives a trial's outcome with each budget.
func (s *Simulation) simulate(ctx context.Context, p *panel, number int, dropout Share) ([]outcome, error) {
	random := rand.New(rand.NewPCG(uint64(s.Allocation.Draw.Seed), uint64(number)*0x9e3779b97f4a7c15))
	draw := s.draw(number, random)
	drawn, err := draw.Redraw(ctx, 0)
	if err != nil {
		return nil, err
	}
	t := trial{Simulation: s, panel: p, data: p.Data, arms: slices.Repeat([]int32{study.NoArm}, len(s.Allocation.Cluster))}
	for _, person := range p.people {
		t.arms[person] = drawn[s.Allocation.Cluster[person]]
	}
	t.data.Arm = &lmm.Column{Name: "arm", Levels: s.Arms, Values: p.byRow(func(person int) float64 { return float64(t.arms[person]) })}
	t.data.Score = &lmm.Column{Name: "score", Values: s.noise(p, dropout, random)}
	outcomes := make([]outcome, len(s.Budgets))
	for i, budget := range s.Budgets {
		var same *finding
		if i > 0 && s.EffectOn == Everyone { // then the budget changes only who is planned for
			same = &outcomes[0].findings[0]
		}
		if outcomes[i], err = t.run(ctx, budget, same); err != nil {
			return nil, err
		}
	}
	if s.Redraw {
		outcomes[0].pRandomized, err = t.redraw(ctx, draw, drawn)
	}
	return outcomes, errors.Join(err, ctx.Err())
}

// run plans with one budget, and analyses both populations. everyone is that finding, if it is known already.
func (t trial) run(ctx context.Context, budget int, everyone *finding) (o outcome, err error) {
	reached, err := t.Reach(ctx, t.arms, budget)
	if err != nil {
		return o, err
	}
	shift, planned := make([]float64, len(t.data.Score.Values)), 0
	for i, person := range t.panel.people {
		isTreated := t.arms[person] == t.Treated
		o.treated, o.reached, planned = o.treated+count(isTreated), o.reached+count(isTreated && reached[person]), planned+count(reached[person])
		for time := 1; time < t.panel.times && isTreated && (reached[person] || t.EffectOn == Everyone); time++ {
			shift[i*t.panel.times+time] = 1
		}
	}
	if everyone == nil {
		everyone = new(t.analyse(ctx, t.data, shift, len(t.panel.people)))
	}
	among := t.data.Among(func(row int) bool { return reached[t.panel.people[row/t.panel.times]] })
	o.findings = [...]finding{*everyone, t.analyse(ctx, among, shift, planned)}
	return o, nil
}

func count(is bool) int {
	if is {
		return 1
	}
	return 0
}

var (
	errNotConverged = errors.New("the model did not converge")
	errNoScores     = errors.New("the treated arm or the reference arm had no scores")
)

func (t trial) analyse(ctx context.Context, data contrast.Data, shift []float64, people int) finding {
	comparison, err := data.Prepare()
	if err != nil {
		return finding{people: people, failure: err}
	}
	results, err := comparison.FitShifted(ctx, shift, t.effects())
	if err != nil {
		return finding{people: people, failure: err}
	}
	f := finding{people: people}
	for _, result := range results {
		average, found := result.Average(t.Arms[t.Treated])
		if !found || result.Reference != t.Arms[0] {
			return finding{people: people, failure: errNoScores}
		}
		if !result.Model.Converged {
			average, f.failure = lmm.Effect{Estimate: math.NaN()}, errNotConverged
		}
		f.effects = append(f.effects, average)
	}
	return f
}

// redraw is p_randomized with no effect.
func (t trial) redraw(ctx context.Context, draw study.Draw, arms []int32) (float64, error) {
	draw.Clusters = slices.Clone(draw.Clusters)
	for i, arm := range arms {
		draw.Clusters[i].Arm = arm
	}
	changes := t.data.Changes(t.data.Times, len(arms), func(cluster float64) (int, bool) { return int(cluster), true })
	p, err := draw.Test(ctx, []study.Changes{changes}, 0)
	if err != nil {
		return 0, err
	}
	return p[0][t.Treated], nil
}
