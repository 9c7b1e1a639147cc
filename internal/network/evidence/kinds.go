package evidence

import (
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"ssmpq/internal/network/label"
)

// hostile matches the words for a tie that is no friendship. They settle what a few rows cannot.
var hostile = regexp.MustCompile(`(?i)dislik|enem|\bfoe|bull(y|ie)|avoid|reject|conflict|negativ|\bhate|least|not?[ _-]?(a )?friend|` +
	`feind|ablehn|nicht|ennemi|rejet|rechaz|inimig|nemic|vijand|враг|неприя|討厭|讨厌|不喜|敵|敌|霸凌|欺負|欺负|嫌い|苦手|싫|عدو`)

func isNumber(key string) bool {
	_, ok := label.Number(key)
	return ok
}

func isPositive(key string) bool {
	value, _ := label.Number(key)
	return value > 0
}

// mostKinds is the values of a scale from 0 to 10.
const mostKinds = 11

func (s *edgeSample) hostileValues(c Column) []string {
	levels := c.levels(mostKinds)
	found := slices.DeleteFunc(slices.Clone(levels), func(level string) bool { return !hostile.MatchString(level) })
	if len(found) == 0 || len(found) == len(levels) || len(levels) > mostKinds {
		return nil
	}
	return found
}

// judgeKinds looks at a column with a few values, which may say whether a pair is a tie or what kind it is.
func (s *edgeSample) judgeKinds(c Column, unused []Column) *Finding {
	levels := c.levels(mostKinds)
	if len(levels) == 0 || slices.ContainsFunc(levels, label.IsDate) || !s.describesPairs(c, unused) {
		return nil
	}
	// In a small clique of real friends every pair has a row too, so a rating needs more people than a yes or no.
	density, size := s.density()
	if density >= 0.8 && (size >= 8 || size >= 4 && isYesOrNo(levels)) {
		if len(levels) > mostKinds && !isNumber(levels[0]) {
			return nil
		}
		return &Finding{Column: c.Name, Role: PicksPairs, Values: c.levels(len(c.Keys)), Keep: s.likeliestTie(c, levels)}
	}
	if len(levels) > mostKinds {
		return nil
	}
	doubtful := s.hostileValues(c)
	if doubtful == nil {
		doubtful = s.unfriendlyValues(c, levels)
	}
	if doubtful == nil {
		return nil
	}
	friendly := slices.DeleteFunc(levels, func(level string) bool { return slices.Contains(doubtful, level) })
	finding := &Finding{Column: c.Name, Role: SortsTies, Values: doubtful}
	if len(friendly) == 1 {
		finding.Keep = friendly[0]
	}
	return finding
}

func isYesOrNo(levels []string) bool {
	return !slices.ContainsFunc(levels, func(level string) bool { return !isYes(level) && !isNo(level) })
}

// derived matches the names of columns that are worked out from the people or the ties.
var derived = regexp.MustCompile(`(?i)^same|recipro|mutual`)

// describesPairs is false for what describes one of the two people, and for what follows from that, such as
// whether they are of the same sex.
func (s *edgeSample) describesPairs(c Column, unused []Column) bool {
	from, to := func(t tie) int { return t.from }, func(t tie) int { return t.to }
	const slips = 0.05
	if s.variation(c, from) <= slips || s.variation(c, to) <= slips {
		return false
	}
	for _, trait := range s.traitsAmong(unused) {
		for _, other := range unused {
			if other.Name != c.Name && s.follows(c, func(i int) bool { return trait[s.ties[i].from] == other.Keys[s.rows[i]] }) {
				return false
			}
		}
	}
	return !derived.MatchString(c.Name)
}

// traitsAmong gives each nominator's value in the columns that have just one for each.
func (s *edgeSample) traitsAmong(unused []Column) []map[int]string {
	if s.traits != nil {
		return s.traits
	}
	s.traits = []map[int]string{}
	for _, c := range unused {
		if s.recurrence(c) > 0 {
			continue
		}
		trait := map[int]string{}
		for i, t := range s.ties {
			trait[t.from] = c.Keys[s.rows[i]]
		}
		s.traits = append(s.traits, trait)
	}
	return s.traits
}

// follows reports whether a column has one value where something holds of a tie, and one where it does not.
func (s *edgeSample) follows(c Column, holds func(i int) bool) bool {
	values := map[bool]string{}
	for i, row := range s.rows {
		held := holds(i)
		if value, seen := values[held]; seen && value != c.Keys[row] {
			return false
		}
		values[held] = c.Keys[row]
	}
	return true
}

// likeliestTie is a word for yes, or else the highest number, or else the rarest word: most pairs are no ties.
func (s *edgeSample) likeliestTie(c Column, levels []string) string {
	counts := map[string]int{}
	for _, row := range s.rows {
		counts[c.Keys[row]]++
	}
	if at := slices.IndexFunc(levels, isYes); at >= 0 && (len(levels) <= 2 || !isNumber(levels[at])) {
		return levels[at]
	}
	if len(levels) > 2 && isNumber(levels[0]) {
		return slices.MaxFunc(levels, func(a, b string) int {
			x, _ := label.Number(a)
			y, _ := label.Number(b)
			return int(math.Copysign(1, x-y))
		})
	}
	if len(levels) > 2 {
		return ""
	}
	return slices.MinFunc(levels, func(a, b string) int { return counts[a] - counts[b] })
}

// unfriendlyValues finds the values whose rows look much less like friendships than the others do. The
// less a value could be a friendship's strength, the less evidence it takes.
func (s *edgeSample) unfriendlyValues(c Column, levels []string) (found []string) {
	for _, level := range levels {
		var standardErrors float64
		switch {
		case len(levels) == 2 && level == "-1" && slices.Contains(levels, "1"): // a signed network
			return []string{level}
		case isNo(level), isNumber(level) && !isPositive(level):
			standardErrors = 1.6
		case isYes(level) && slices.ContainsFunc(levels, isNo):
			standardErrors = 3
		case !isNumber(level):
			standardErrors = 2.3
		case len(levels) == 2:
			standardErrors = 2.7
		default:
			continue // the low end of a rating is still a friendship
		}
		if s.shortfall(c, level) >= standardErrors {
			found = append(found, level)
		}
	}
	if len(found) == len(levels) {
		return nil
	}
	return found
}

// shortfall is by how many standard errors the support for one value's rows is below that for the others.
// It is 0 unless the gap is also wide, since a large sample makes any gap significant.
func (s *edgeSample) shortfall(c Column, level string) float64 {
	const leastRows, mostRatio = 3, 0.67
	support := s.support
	if s.follows(c, func(i int) bool { return s.isReturned(s.ties[i]) }) { // the column may say no more than that
		support = s.overlap
	}
	var these, others []float64
	for i, t := range s.ties {
		if c.Keys[s.rows[i]] == level {
			these = append(these, support(t))
		} else {
			others = append(others, support(t))
		}
	}
	if len(these) < leastRows || len(others) < leastRows {
		return 0
	}
	low, high := stat.Mean(these, nil), stat.Mean(others, nil)
	if low >= mostRatio*high {
		return 0
	}
	spread := stat.StdDev(slices.Concat(these, others), nil)
	return (high - low) / (spread * math.Sqrt(1/float64(len(these))+1/float64(len(others))))
}
