package network

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
)

// unusedColumns is what is known of the columns that play no part, and so may change what a row means.
// They are judged by their cells in a sample, and those whose names are suspect are watched in every row.
type unusedColumns struct {
	weight   column.Column // the third column of a list with no header
	sample   input.Sample
	findings []evidence.Finding
	watches  []*watch
}

// watch follows one column through the scan of the ties.
type watch struct {
	column.Column
	weighs     bool         // it may hold the ties' weights
	weightless atomic.Int64 // the rows of zero or less, if so

	ifVaried notice.Notice // what its name suggests, if it has several values
	unjudged bool          // the sample shows just one value, as in a large file that is sorted by it
	first    atomic.Pointer[string]
	varies   atomic.Bool
}

func (u *unusedColumns) watched() (columns []column.Column) {
	for _, w := range u.watches {
		columns = append(columns, w.Column)
	}
	return columns
}

func (u *unusedColumns) watch(columns []input.Cells, rows int) {
	for i, w := range u.watches {
		if w.weighs {
			w.weightless.Add(countWeightless(&columns[i], rows))
		}
		if w.unjudged || w.ifVaried.Code != "" {
			w.compare(&columns[i], rows)
		}
	}
}

func countWeightless(cells *input.Cells, rows int) (count int64) {
	for row := range rows {
		if weight, isNumber := cells.Number(row); isNumber && weight <= 0 {
			count++
		}
	}
	return count
}

func (w *watch) compare(cells *input.Cells, rows int) {
	for row := 0; row < rows && !w.varies.Load(); row++ {
		if cells.IsNull(row) || row > 0 && cells.Repeats(row) {
			continue
		}
		if w.first.Load() == nil {
			w.first.CompareAndSwap(nil, new(strings.Clone(cells.Text(row))))
		}
		if cells.Text(row) != *w.first.Load() {
			w.varies.Store(true)
		}
	}
}

// judgeEdgeColumns tests the unused columns of an edge list against a sample of its ties.
func (r *Reading) judgeEdgeColumns(ctx context.Context) (err error) {
	unused := r.source.Besides(r.All())
	if r.source.Present != nil { // a graph file's name says nothing of its ties
		unused = slices.DeleteFunc(unused, func(c column.Column) bool { return slices.Contains(r.source.Derived, c.Name) })
	}
	if len(unused) == 0 {
		return nil
	}
	if len(unused) > evidence.MostUnused { // past those, only a suspect name earns a column a look
		isPlain := func(c column.Column) bool {
			return !heading.MayWeigh(c.Name) && !heading.IsWave(c.Name) && !heading.IsGroup(c.Name)
		}
		unused = append(unused[:evidence.MostUnused], slices.DeleteFunc(unused[evidence.MostUnused:], isPlain)...)
	}
	sample, err := r.source.Sample(ctx, slices.Concat(r.All(), unused), evidence.SampleRows)
	if err != nil {
		return err
	}
	edges := r.edgesIn(sample)
	var judged []evidence.Column
	for _, c := range unused {
		cells := sample.Labels(c)
		judged = append(judged, cells)
		r.keepWatch(&watch{
			Column:   c,
			weighs:   !input.RefersTo(r.spec.Where, c.Name) && (c == r.unused.weight || heading.MayWeigh(c.Name)),
			ifVaried: r.suspicionOf(cells, func() bool { return sample.Whole && edges.IsHarmlessGroup(cells) }),
			unjudged: !sample.Whole && cells.IsConstant(),
		})
	}
	r.unused.sample, r.unused.findings = sample, edges.Unused(judged)
	return nil
}

func (r *Reading) keepWatch(w *watch) {
	if w.weighs || w.unjudged || w.ifVaried.Code != "" {
		r.unused.watches = append(r.unused.watches, w)
	}
}

// suspicionOf is the warning for a column that is named like one of waves or groups, unless its cells clear it.
func (r *Reading) suspicionOf(c evidence.Column, onlyDescribes func() bool) notice.Notice {
	switch {
	case !r.inWaves() && heading.IsWave(c.Name) && !c.IsClock():
		return r.unusedWaves(c.Name)
	case !r.grouped() && heading.IsGroup(c.Name) && !onlyDescribes():
		return r.unusedGroups(c.Name)
	}
	return notice.Notice{}
}

func (r *Reading) settingIn(s input.Sample) evidence.Setting {
	return evidence.Setting{Group: s.Labels(r.Group), Wave: s.Labels(r.Wave)}
}

func (r *Reading) edgesIn(s input.Sample) evidence.Edges {
	return evidence.Edges{Setting: r.settingIn(s), From: s.IDs(r.Person), To: s.IDs(r.Friends[0])}
}

// warnOfUnused gives each column at most one warning: that of its name, which is the more exact, or else that of
// its cells.
func (r *Reading) warnOfUnused(ctx context.Context) error {
	findings := r.unused.findings
	var warned []string
	for _, w := range r.unused.watches {
		switch {
		case w.weightless.Load() > 0:
			r.Notices.Add(r.weightless(w.Name, w.weightless.Load()))
			warned = append(warned, w.Name)
		case w.varies.Load() && w.ifVaried.Code != "":
			r.Notices.Add(w.ifVaried)
			warned = append(warned, w.Name)
		case w.varies.Load():
			later, err := r.judgeLaterRows(ctx, w.Column)
			if err != nil {
				return err
			}
			findings = append(findings, later...)
		}
	}
	for _, f := range findings {
		isChosen := f.Role != evidence.Separates && input.RefersTo(r.spec.Where, f.Column)
		if !isChosen && !slices.Contains(warned, f.Column) {
			r.Notices.Add(r.warningOf(f))
			warned = append(warned, f.Column)
		}
	}
	return nil
}

// judgeLaterRows adds to the sample the first rows in which a column has another value.
func (r *Reading) judgeLaterRows(ctx context.Context, c column.Column) ([]evidence.Finding, error) {
	seen := slices.Max(r.unused.sample.Cells(c))
	differs := func(b input.Batch, row int) bool { return !b.Columns[0].IsNull(row) && b.Columns[0].Text(row) != seen }
	later, err := r.source.SampleWhere(ctx, append([]column.Column{c}, r.All()...), evidence.SampleRows, differs)
	if err != nil {
		return nil, err
	}
	both := r.unused.sample.Then(later)
	return r.edgesIn(both).Unused([]evidence.Column{both.Labels(c)}), nil
}
