package sqlsrc

import (
	"context"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
)

// finding is an unused column whose cells are worth a warning.
type finding struct {
	column  column.Column
	warning string
}

// judgeUnused tests the columns of an edge list that no flag uses against a sample of its ties.
func (t *tieTable) judgeUnused(ctx context.Context, from, to column.Column) error {
	unused := slices.DeleteFunc(t.columnsBesides(t.used), func(c column.Column) bool { return t.people != "" && c.Name == fileColumn })
	if unused = unused[:min(len(unused), evidence.MostUnused)]; len(unused) == 0 || t.Matrix {
		return nil
	}
	s, err := t.takeSample(ctx, t.db, t.kept, slices.Concat(t.used, unused), evidence.SampleRows)
	if err != nil {
		return err
	}
	edges := evidence.Edges{Setting: t.settingIn(s), From: s.columns[from], To: s.columns[to]}
	var columns []evidence.Column
	for _, c := range unused {
		columns = append(columns, s.labels(c))
		if s.whole && heading.IsGroup(c.Name) && edges.IsHarmlessGroup(s.labels(c)) {
			t.cleared = append(t.cleared, c)
		}
		if !s.whole && s.labels(c).IsConstant() {
			t.later = append(t.later, t.doubtLaterRows(ctx, s, c, from, to))
		}
	}
	for _, found := range edges.Unused(columns) {
		if found.Role != evidence.Separates && refersTo(t.Where, found.Column) {
			continue // the user has chosen among its values
		}
		c := t.Columns[placeOf(t.names(), found.Column)]
		t.findings = append(t.findings, finding{c, t.warningOf(found, from, to)})
	}
	return nil
}

// doubtLaterRows is for a large file sorted by a column, whose first rows then show one value of it. If the
// scan of the ties meets another, those rows are sampled too.
func (t *tieTable) doubtLaterRows(ctx context.Context, first sample, c, from, to column.Column) doubt {
	condition := column.LabelText(column.Ident(c.Name), c.Type) + " <> " + column.Literal(slices.Max(first.columns[c].Cells))
	return doubt{column: c, condition: condition, warning: func(int64) string {
		columns := append(slices.Clone(t.used), c)
		later, err := t.takeSample(ctx, t.db, "(FROM "+t.kept+" WHERE "+condition+")", columns, evidence.SampleRows)
		if err != nil {
			return "" // the same rows have just been read
		}
		for _, one := range columns {
			later.columns[one] = first.columns[one].Then(later.columns[one])
		}
		edges := evidence.Edges{Setting: t.settingIn(later), From: later.columns[from], To: later.columns[to]}
		for _, found := range edges.Unused([]evidence.Column{later.labels(c)}) {
			if found.Role == evidence.Separates || !refersTo(t.Where, c.Name) {
				return t.warningOf(found, from, to)
			}
		}
		return ""
	}}
}

func (t *tieTable) warningOf(f evidence.Finding, from, to column.Column) string {
	flags := t.flags()
	flags.From, flags.To = from.Name, to.Name
	return flags.Warning(f)
}

func (t *tieTable) flags() evidence.Flags {
	return evidence.Flags{Source: t.Name, Group: t.group.Name, WaveColumn: t.WaveColumn, Where: t.Where}
}
