package page

import (
	"fmt"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/stored"
)

// A makeUp is one arm's people in the survey, and their place in the network.
type makeUp struct {
	arm, people, clusters int
	degrees               cell // of those who are in the network
	inSubgroups           int
}

// baselineTable has a column for each arm. It has no tests, since any difference between arms that were drawn is chance.
func (s survey) baselineTable(scores []score) table {
	arms := slices.DeleteFunc(slices.Clone(s.arms), func(a arm) bool { return a.order == 0 })
	if len(arms) < 2 {
		return table{}
	}
	t := newTable(1, "")
	for _, a := range arms {
		t.Head = append(t.Head, a.Name)
	}
	add := func(label string, value func(arm int) string) {
		row := []string{label}
		for _, a := range arms {
			row = append(row, value(a.order))
		}
		t.add(row...)
	}
	byArm := map[int]makeUp{}
	for _, m := range stored.All(s.reader, "baseline", s.Study, func(m *makeUp) []any {
		return []any{&m.arm, &m.people, &m.clusters, &m.degrees.people, &m.degrees.mean, &m.degrees.sd, &m.inSubgroups}
	}) {
		byArm[m.arm] = m
	}
	add("People", func(arm int) string { return unlessSmall(byArm[arm].people, wording.Number(byArm[arm].people)) })
	if s.Randomized {
		add("Clusters", func(arm int) string { return unlessSmall(byArm[arm].people, wording.Number(byArm[arm].clusters)) })
	}
	add("Friends: mean (SD)", func(arm int) string { return byArm[arm].degrees.meanAndSD() })
	add("In a Δ-SG", func(arm int) string {
		m := byArm[arm]
		return unlessSmall(m.degrees.people, unlessSmall(m.inSubgroups, share(m.inSubgroups, m.degrees.people)))
	})
	scores = slices.DeleteFunc(slices.Clone(scores), func(sc score) bool { return len(sc.answered) == 0 })
	if len(scores) > 0 {
		scores[0].addTraits(add)
	}
	for _, sc := range scores {
		sc.addBaseline(add)
	}
	return t
}

// addTraits adds a row for each value of each --by column, among those who have this score at baseline.
func (s score) addTraits(add func(label string, value func(arm int) string)) {
	for _, by := range s.By {
		all := s.cells("cells", by)
		for _, part := range all.parts(&figure{}) {
			add(by+": "+part, func(arm int) string {
				c := all.at(s.before.order, arm, part)
				if c.hidden && c.people > 0 {
					return dagger
				}
				whole := s.whole.at(s.before.order, arm, "").people
				return unlessSmall(whole, share(c.people, whole))
			})
		}
	}
}

func (s score) addBaseline(add func(label string, value func(arm int) string)) {
	at := func(arm int) cell { return s.whole.at(s.before.order, arm, "") }
	add(fmt.Sprintf("%s at %s: mean (SD)", s.name, s.timeName(s.before)), func(arm int) string { return at(arm).meanAndSD() })
	if s.cutoff == nil {
		return
	}
	add(fmt.Sprintf("%s of %s or more", s.name, exactly(*s.cutoff)), func(arm int) string {
		if c := at(arm); !casesTell(c.cases, c.people) {
			return share(c.cases, c.people)
		}
		return dagger
	})
}

func (c cell) meanAndSD() string {
	if c.hidden || c.people < fewest {
		return dagger
	}
	decimals := decimalsFor(c.sd)
	return fmt.Sprintf("%s (%s)", decimal(c.mean, decimals), decimal(c.sd, decimals))
}

func share(part, whole int) string {
	if whole == 0 {
		return "0"
	}
	return fmt.Sprintf("%s (%s)", wording.Number(part), wording.Percent(part, whole))
}

func unlessSmall(people int, text string) string {
	if tooFew(people) {
		return dagger
	}
	return text
}
