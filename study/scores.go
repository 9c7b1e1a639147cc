package study

import (
	"math"
	"math/rand/v2"

	"ssmpq/solver"
)

// SimulatedWeeks is the number of simulated surveys: one before the trial, in week 0, and eight during it.
const SimulatedWeeks = 9

const (
	weeklyDropout = 0.02 // the chance of leaving for good
	skippedScore  = 0.01 // the chance of leaving one questionnaire blank
)

// Response is one person's simulated answers in one week. A questionnaire left blank is NaN.
type Response struct {
	Person          solver.Person
	Week            int
	IAD, Depression float64
}

// A scale is how one questionnaire's scores arise, in points and in points a week.
type scale struct {
	mean, most      float64
	cluster, person spread
	noise           float64
}

// A spread holds the standard deviations of straight lines.
type spread struct{ level, trend float64 }

type line struct{ level, trend float64 }

var (
	iadScale        = scale{mean: 38, most: 100, cluster: spread{5, 0.35}, person: spread{7, 0.5}, noise: 4}
	depressionScale = scale{mean: 12, most: 45, cluster: spread{1.8, 0.14}, person: spread{2.4, 0.2}, noise: 1.6}
)

// SimulateScores makes weekly Internet addiction (0 to 100) and depression (0 to 45) scores for the
// people with an arm. Each person has a level and a trend, and shares another with their cluster.
// Outside the first arm, both scores change by a further effect points a week. Nothing else about
// the network or the plan affects them. Scores are whole numbers within their range, and about 15%
// of people drop out, at random.
func SimulateScores(a *Allocation, effect float64, seed int64) []Response {
	random := stream(seed, scoreStream)
	shared := map[int32][2]line{}
	var responses []Response
	for p, arm := range a.Arm {
		if arm == NoArm {
			continue
		}
		cluster, known := shared[a.Cluster[p]]
		if !known {
			cluster = [2]line{iadScale.cluster.around(line{}, random), depressionScale.cluster.around(line{}, random)}
			shared[a.Cluster[p]] = cluster
		}
		iad, depression := iadScale.person.around(cluster[0], random), depressionScale.person.around(cluster[1], random)
		if arm > 0 {
			iad.trend += effect
			depression.trend += effect
		}
		for week := 0; week < SimulatedWeeks && (week == 0 || random.Float64() >= weeklyDropout); week++ {
			responses = append(responses, Response{solver.Person(p), week,
				iadScale.score(iad, week, random), depressionScale.score(depression, week, random)})
		}
	}
	return responses
}

// around draws a line near centre. Those who start higher tend to fall a little faster.
func (s spread) around(centre line, random *rand.Rand) line {
	const correlation = -0.2
	level := random.NormFloat64()
	trend := correlation*level + math.Sqrt(1-correlation*correlation)*random.NormFloat64()
	return line{centre.level + s.level*level, centre.trend + s.trend*trend}
}

func (s scale) score(l line, week int, random *rand.Rand) float64 {
	if random.Float64() < skippedScore {
		return math.NaN()
	}
	return min(s.most, max(0, math.Round(s.mean+l.level+l.trend*float64(week)+s.noise*random.NormFloat64())))
}
