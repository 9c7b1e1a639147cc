package power

import (
	"math"
	"math/rand/v2"
	"slices"

	"ssmpq/internal/trial/contrast"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

// A panel has a row for each enrolled person and time. Only its arms and scores differ from trial to trial.
type panel struct {
	contrast.Data
	people []int // by their place in the network
	times  int
}

func (s *Simulation) newPanel() *panel {
	times, a := s.times(), s.Allocation
	p := &panel{times: len(times)}
	p.Time, p.Person, p.Cluster = &lmm.Column{Name: "time"}, &lmm.Column{Name: "person"}, &lmm.Column{Name: "cluster_id"}
	strata := lmm.Column{}
	for person, cluster := range a.Cluster {
		if cluster == 0 {
			continue
		}
		for _, time := range times {
			p.Time.Values, p.Person.Values = append(p.Time.Values, time), append(p.Person.Values, float64(len(p.people)))
			p.Cluster.Values = append(p.Cluster.Values, float64(cluster))
			strata.Values = append(strata.Values, float64(a.Draw.Clusters[cluster].Stratum))
		}
		p.people = append(p.people, person)
	}
	if strata = strata.AsFactor(); len(strata.Levels) > 1 {
		strata.Name, p.Stratum = "stratum", &strata
	}
	p.Visit = new(p.Time.AsFactor())
	p.Times, p.Units, p.AdjustBaseline = p.Visit.Levels, a.Draw.Units, len(s.Adjust) > 0
	return p
}

// byRow repeats a value for each person in all their rows.
func (p *panel) byRow(value func(person int) float64) []float64 {
	values := make([]float64, 0, len(p.people)*p.times)
	for _, person := range p.people {
		for v, time := value(person), 0; time < p.times; time++ {
			values = append(values, v)
		}
	}
	return values
}

// noise makes up scores with no effect in them. Each is its cluster's part plus its person's, and of each part some
// lasts and the rest is drawn anew at every time. Someone who drops out is as likely to go before one time as another.
func (s *Simulation) noise(p *panel, dropout Share, random *rand.Rand) []float64 {
	course := func(variance float64, scores []float64) {
		lasting, fresh := math.Sqrt(variance*float64(s.Stability))*random.NormFloat64(), math.Sqrt(variance*float64(1-s.Stability))
		for time := range scores {
			scores[time] += lasting + fresh*random.NormFloat64()
		}
	}
	shared := make([]float64, len(s.Allocation.Draw.Clusters)*p.times)
	for scores := range slices.Chunk(shared, p.times) {
		course(float64(s.ICC), scores)
	}
	scores := make([]float64, len(p.people)*p.times)
	for i, person := range p.people {
		own := scores[i*p.times:][:p.times]
		copy(own, shared[int(s.Allocation.Cluster[person])*p.times:])
		course(float64(1-s.ICC), own)
		if chance := random.Float64() / float64(dropout); chance < 1 {
			for time := 1 + int(chance*float64(p.times-1)); time < p.times; time++ {
				own[time] = math.NaN()
			}
		}
	}
	if s.Disturb != nil {
		more := s.Disturb(random)
		for row := range scores {
			scores[row] += more(p.people[row/p.times], row%p.times)
		}
	}
	return scores
}

// draw is the allocation that randomize would make from another seed or, under balance, another of the best tenth.
func (s *Simulation) draw(number int, random *rand.Rand) study.Draw {
	d := s.Allocation.Draw
	if d.Candidates == nil {
		d.Seed = random.Int64()
		return d
	}
	first := number % len(d.Candidates)
	d.Candidates = slices.Concat(d.Candidates[first:], d.Candidates[:first])
	return d
}
