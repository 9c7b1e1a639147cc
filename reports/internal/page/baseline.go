package page

import (
	"fmt"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

// A makeUp is one arm's people in the survey, and their place in the network.
type makeUp struct {
	Arm, People, Clusters  int
	InNetwork, InSubgroups int
	Mean, SD               float64 // of their numbers of friends
}

// A rowAdder adds a row that has a value for each arm.
type rowAdder func(label string, value func(a arm) string)

// baselineTable has a column for each arm. It has no tests, since any difference between arms that were drawn is chance.
func (s survey) baselineTable(scores []score) table {
	t := newTable(1, "")
	for _, a := range s.arms {
		t.Head = append(t.Head, a.Name)
	}
	add := func(label string, value func(a arm) string) {
		row := []string{label}
		for _, a := range s.arms {
			row = append(row, value(a))
		}
		t.add(row...)
	}
	add("People", func(a arm) string { return unlessSmall(a.People, wording.Number(a.People)) })
	if s.reader.HasColumn("panel", "degree") && s.reader.HasColumn("panel", "sgs_before") && s.reader.Has("summary") {
		s.addNetwork(add)
	}
	scores = slices.DeleteFunc(slices.Clone(scores), func(sc score) bool { return len(sc.answered) == 0 })
	if len(scores) > 0 {
		scores[0].addTraits(add)
	}
	for _, sc := range scores {
		sc.addBaseline(add)
	}
	return t
}

func (s survey) addNetwork(add rowAdder) {
	of := map[int]makeUp{}
	for _, m := range stored.Rows[makeUp](s.reader, "baseline", s.Study) {
		of[m.Arm] = m
	}
	if s.Randomized {
		add("Clusters", func(a arm) string { return unlessSmall(a.People, wording.Number(of[a.Order].Clusters)) })
	}
	if s.LaterPlan { // the panel's friends were counted after the draw
		return
	}
	add("Friends: mean (SD)", func(a arm) string {
		m := of[a.Order]
		return meanAndSD(disclosure.Mean{Mean: m.Mean, SD: m.SD, Shown: m.InNetwork >= disclosure.Fewest})
	})
	add("In a Δ-SG", func(a arm) string {
		m := of[a.Order]
		return unlessSmall(m.InNetwork, unlessSmall(m.InSubgroups, share(m.InSubgroups, m.InNetwork)))
	})
}

// addTraits adds a row for each value of each column that splits the figures, among those who have this score at baseline.
func (s score) addTraits(add rowAdder) {
	size := func(g disclosure.Group) int { return s.Cases[disclosure.Before][g].Of }
	for by, parts := range s.Parts {
		for i, part := range parts {
			add(s.By[by]+": "+part, func(a arm) string {
				sizes := make([]int, len(parts))
				for k, other := range parts {
					sizes[k] = size(disclosure.Group{Arm: a.Order, By: by, Part: other})
				}
				if disclosure.Parts(sizes)[i] {
					return dagger
				}
				whole := size(disclosure.Group{Arm: a.Order})
				return unlessSmall(whole, share(sizes[i], whole))
			})
		}
	}
}

func (s score) addBaseline(add rowAdder) {
	add(fmt.Sprintf("%s at %s: mean (SD)", s.Name, s.timeName(s.before)), func(a arm) string { return meanAndSD(s.meanAt(s.before, a)) })
	if s.Cutoff == nil {
		return
	}
	add(fmt.Sprintf("%s of %s or more", s.Name, exactly(*s.Cutoff)), func(a arm) string {
		if c := s.Cases[disclosure.Before][disclosure.Group{Arm: a.Order}]; c.Shown {
			return share(c.People, c.Of)
		}
		return dagger
	})
}

func meanAndSD(m disclosure.Mean) string {
	if !m.Shown {
		return dagger
	}
	decimals := decimalsFor(m.SD)
	return fmt.Sprintf("%s (%s)", decimal(m.Mean, decimals), decimal(m.SD, decimals))
}

func share(part, whole int) string {
	if whole == 0 {
		return "0"
	}
	return fmt.Sprintf("%s (%s)", wording.Number(part), wording.Percent(part, whole))
}

func unlessSmall(people int, text string) string {
	if disclosure.TooFew(people) {
		return dagger
	}
	return text
}
