package call

import (
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

// warningsOf warns, as solve does, of unused columns that may change what a row means. Each has at most
// one warning: that of its name, which is the more exact, or else that of its cells.
func warningsOf(spec network.Spec, used []string, header *column.Vector, row int) (warnings []string) {
	s := sampleIn(header, used, row)
	var warned []string
	for _, d := range doubtsIn(new(header.Field(3)), row) {
		if isOurs(d.name) || placeOf(used, d.name) >= 0 || s.clears(d.name) {
			continue
		}
		if warning := d.warning(spec); warning != "" {
			warnings, warned = append(warnings, warning), append(warned, d.name)
		}
	}
	flags := evidence.Flags{Source: spec.Source, From: s.From.Name, To: s.To.Name, Group: s.Group.Name}
	for _, finding := range s.Unused(s.unused) {
		if !slices.Contains(warned, finding.Column) {
			warnings = append(warnings, flags.Warning(finding))
		}
	}
	return warnings
}

// doubt is what all the rows show of a column whose name is suspect.
type doubt struct {
	name       string
	varies     bool
	weightless int64 // rows
}

func doubtsIn(list *column.Vector, row int) (doubts []doubt) {
	items, first, n := list.List(row)
	names, varies, weightless := items.Field(0), items.Field(1), items.Field(2)
	for i := first; i < first+n; i++ {
		d := doubt{name: textAt(&names, i), varies: !varies.IsNull(i) && column.Values[bool](varies)[i]}
		if !weightless.IsNull(i) {
			d.weightless = column.Values[int64](weightless)[i]
		}
		doubts = append(doubts, d)
	}
	return doubts
}

func (d doubt) warning(spec network.Spec) string {
	switch {
	case heading.MayWeigh(d.name):
		if d.weightless > 0 {
			return heading.Weightless(spec.Source, d.name, d.weightless)
		}
	case d.varies && heading.IsWave(d.name):
		return heading.UnusedWaves(spec.Source, d.name)
	case d.varies && spec.Group == "" && heading.IsGroup(d.name):
		return heading.UnusedGroups(spec.Source, d.name)
	}
	return ""
}

// sample is the ties' first rows. It is empty if they have no unused column.
type sample struct {
	evidence.Edges
	unused []evidence.Column
	whole  bool // there are no more rows
}

func sampleIn(header *column.Vector, used []string, row int) (s sample) {
	names := textsAt(new(header.Field(0)), row)
	lists, first, n := new(header.Field(4)).List(row)
	if n == 0 {
		return s
	}
	unused := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return isOurs(name) || placeOf(used, name) >= 0 })
	unused = unused[:min(len(unused), evidence.MostUnused)]
	most := evidence.RowsFor(len(used) + len(unused))
	rows := lists.TextLists(first, min(n, most))
	sampled := func(name string) evidence.Column {
		at, cells := placeOf(names, name), make([]string, len(rows))
		for i, row := range rows {
			cells[i] = row[at]
		}
		return evidence.NewColumn(names[at], cells, label.Missing{})
	}
	s.From, s.To, s.whole = sampled(used[0]), sampled(used[1]), n < most
	if len(used) > 2 {
		s.Group = sampled(used[2])
	}
	for _, name := range unused {
		s.unused = append(s.unused, sampled(name))
	}
	return s
}

// clears reports whether a column's cells show that its name need worry nobody.
func (s sample) clears(name string) bool {
	at := slices.IndexFunc(s.unused, func(c evidence.Column) bool { return c.Name == name })
	return s.whole && at >= 0 && heading.IsGroup(name) && s.IsHarmlessGroup(s.unused[at])
}
