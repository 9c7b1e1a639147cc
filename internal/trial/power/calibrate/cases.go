package main

import (
	"context"
	"math"
	"math/rand/v2"

	"ssmpq/internal/trial/power"
	"ssmpq/solver"
	"ssmpq/study"
)

// A scenario is a design, and what moves its scores besides the simulator's own noise.
type scenario struct {
	name, about string
	people      func(*rand.Rand) population
	times       []string

	units, strata, trends func(pupil) int32 // each is nil where there is none. Trends go to those of one number
	balanced, adjusted    bool
	isWarnedOf            bool // model says to trust p_randomized alone
}

// A pupil's school, class and circle are numbered from 1.
type pupil struct {
	school, class, circle int32
	poverty               float64 // their school's, which has their scores worsen
}

func school(p pupil) int32 { return p.school }
func class(p pupil) int32  { return p.class }
func circle(p pupil) int32 { return p.circle }

var (
	two  = []string{"0", "1"}
	four = []string{"2019", "2020", "2021", "2023"}
)

var cases = []scenario{
	{name: "circles", about: "300 circles with trends of their own", people: circles(1, 0, 300), times: four, trends: circle},
	{name: "prepost", about: "the same at two times", people: circles(1, 0, 300), times: two, trends: circle},
	{name: "adjusted", about: "300 circles, adjusted for baseline", people: circles(1, 0, 300), times: four, trends: circle, adjusted: true},
	{name: "strata", about: "circles within five schools that have trends", people: circles(5, 0, 60), times: four, strata: school, trends: school},
	{name: "few", about: "six large circles and 30 small ones", people: circles(1, 6, 30), times: four, trends: circle, isWarnedOf: true},
	{name: "schools-8", about: "8 whole schools of 12 to 400", people: schools(8), times: four, units: school, trends: school},
	{name: "schools-20", about: "20 whole schools of 12 to 400", people: schools(20), times: four, units: school, trends: school},
	{name: "classes", about: "whole classes within 8 schools", people: schools(8), times: four, units: class, strata: school, trends: school},
	{name: "balance", about: "20 whole schools, balanced in poverty", people: schools(20), times: four, units: school, balanced: true},
	{name: "schools-adjusted", about: "8 whole schools, adjusted for baseline", people: schools(8), times: two, units: school, adjusted: true},
}

type population struct {
	pupils []pupil
	ties   [][2]solver.Person
}

// addCircle makes a strip of triangles.
func (p *population) addCircle(size int, like pupil) {
	first := len(p.pupils)
	like.circle = int32(first + 1)
	for person := first; person < first+size; person++ {
		for friend := max(first, person-2); friend < person; friend++ {
			p.ties = append(p.ties, [2]solver.Person{solver.Person(friend), solver.Person(person)})
		}
		p.pupils = append(p.pupils, like)
	}
}

// circles gives each of some schools large circles, of 15 to 75 people, and small ones, of 1 to 6.
func circles(schools, large, small int) func(*rand.Rand) population {
	return func(random *rand.Rand) (p population) {
		for i := range schools * (large + small) {
			size := []int{1, 1, 1, 1, 3, 4, 6}[random.IntN(7)]
			if i%(large+small) < large {
				size = 15 + random.IntN(61)
			}
			p.addCircle(size, pupil{school: int32(1 + i/(large+small))})
		}
		return p
	}
}

// schools are of very unequal sizes, in classes of up to 24.
func schools(count int) func(*rand.Rand) population {
	return func(random *rand.Rand) (p population) {
		var like pupil
		for i := range count {
			like.school, like.poverty = int32(i+1), random.NormFloat64()
			for circle := range int(3 * math.Pow(100.0/3, float64(i)/float64(count-1))) {
				if circle%6 == 0 {
					like.class++
				}
				p.addCircle(4, like)
			}
		}
		return p
	}
}

func (p population) numbers(of func(pupil) int32) (numbers []int32) {
	for i := 0; of != nil && i < len(p.pupils); i++ {
		numbers = append(numbers, of(p.pupils[i]))
	}
	return numbers
}

func (c scenario) run(ctx context.Context, trials int, seed int64) ([]power.Row, error) {
	p := c.people(rand.New(rand.NewPCG(uint64(seed), 0)))
	graph, err := solver.NewGraph(len(p.pupils), p.ties)
	if err != nil {
		return nil, err
	}
	trial := study.Trial{Units: p.numbers(c.units), Strata: p.numbers(c.strata), Arms: 2, Seed: seed}
	trial.Census, err = solver.TakeCensus(ctx, graph, 4, 0)
	if err != nil {
		return nil, err
	}
	if c.balanced {
		trial.Balance = make([]study.Trait, 1)
		for _, pupil := range p.pupils {
			trial.Balance[0].Values = append(trial.Balance[0].Values, pupil.poverty)
		}
	}
	s := power.Simulation{
		Assumptions: power.Defaults(), Arms: []string{"Ctrl", "Exp"}, Treated: 1, Budgets: []int{60},
		Reach: reach(trial.Census), Disturb: c.disturb(p, trial.Census), Redraw: true,
	}
	s.Effects, s.Times, s.Trials = nil, c.times, trials
	if c.adjusted {
		s.Adjust = []string{"baseline"}
	}
	s.Allocation, err = study.Allocate(ctx, trial)
	if err == nil {
		err = s.Validate()
	}
	if err != nil {
		return nil, err
	}
	rows, _, err := s.Run(ctx, func(int) {})
	return rows, err
}

// disturb has people in Δ-SGs and in poor schools worsen, whatever their arm, and adds the scenario's trends.
func (c scenario) disturb(p population, census *solver.Census) func(*rand.Rand) func(person, time int) float64 {
	return func(random *rand.Rand) func(person, time int) float64 {
		trends := make([]float64, len(p.pupils)+1)
		for i := range trends {
			trends[i] = 0.1 * random.NormFloat64()
		}
		return func(person, time int) float64 {
			trend := 0.05*p.pupils[person].poverty + 0.05*float64(min(census.Count[person], 1))
			if c.trends != nil {
				trend += trends[c.trends(p.pupils[person])]
			}
			return trend * float64(time)
		}
	}
}

// reach plans for each arm by the paper's greedy method, which is quick.
func reach(census *solver.Census) func(context.Context, []int32, int) ([]bool, error) {
	return func(ctx context.Context, arms []int32, budget int) ([]bool, error) {
		linked, reached, options := make([]bool, len(arms)), make([]bool, len(arms)), solver.DefaultOptions()
		options.Budget, options.Algorithm = budget, solver.ESGR
		for arm := range int32(2) {
			eligible := make([]bool, len(arms))
			for p := range eligible {
				eligible[p] = arms[p] == arm
			}
			plan, err := solver.Solve(ctx, solver.Problem{Census: census, Eligible: eligible}, options)
			if err != nil {
				return nil, err
			}
			for _, r := range plan.Recipients {
				linked[r.Person] = true
			}
		}
		for _, m := range census.Subgroups {
			if linked[m[0]] || linked[m[1]] || linked[m[2]] {
				reached[m[0]], reached[m[1]], reached[m[2]] = true, true, true
			}
		}
		return reached, nil
	}
}
