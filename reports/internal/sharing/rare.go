package sharing

import (
	"slices"

	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/page"
	"ssmpq/reports/internal/stored"
)

// mostCombined is the most columns whose every combination is tried. Of more, it tries each alone, and all together.
const mostCombined = 7

// Rarities finds the smallest sets of columns in which someone shares their values with fewer than four others.
// It takes a reader of the copy.
func (s *Shared) Rarities(r *stored.Reader) (found []page.Rarity) {
	study := r.Study()
	for _, columns := range combinations(s.traits) {
		includes := func(rare page.Rarity) bool {
			return !slices.ContainsFunc(rare.Columns, func(name string) bool { return !slices.Contains(columns, name) })
		}
		if slices.ContainsFunc(found, includes) {
			continue
		}
		for _, row := range stored.Rows[struct{ People int }](r, "rare", struct {
			Person  string
			Columns []string
			Fewest  int
		}{study.Person, columns, disclosure.Fewest}) {
			if row.People > 0 {
				found = append(found, page.Rarity{Columns: columns, People: row.People})
			}
		}
	}
	return found
}

// combinations come smallest first.
func combinations(columns []string) (all [][]string) {
	if len(columns) > mostCombined {
		return append(slices.Collect(slices.Chunk(columns, 1)), columns)
	}
	for set := 1; set < 1<<len(columns); set++ {
		var chosen []string
		for i, name := range columns {
			if set>>i&1 == 1 {
				chosen = append(chosen, name)
			}
		}
		all = append(all, chosen)
	}
	slices.SortStableFunc(all, func(a, b []string) int { return len(a) - len(b) })
	return all
}
