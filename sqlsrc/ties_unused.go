package sqlsrc

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/datafile/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// finding is an unused column whose cells are worth a warning.
type finding struct {
	column  column.Column
	warning string
}

// mostUnused bounds the work on a very wide edge list.
const mostUnused = 100

// judgeUnused tests the columns of an edge list that no flag uses against a sample of its ties.
func (t *tieTable) judgeUnused(ctx context.Context, from, to column.Column) error {
	unused := slices.DeleteFunc(t.columnsBesides(t.used), func(c column.Column) bool { return t.people != "" && c.Name == fileColumn })
	if unused = unused[:min(len(unused), mostUnused)]; len(unused) == 0 || t.Matrix {
		return nil
	}
	s, err := t.takeSample(ctx, t.db, t.kept, slices.Concat(t.used, unused), sampleRows)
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
		later, err := t.takeSample(ctx, t.db, "(FROM "+t.kept+" WHERE "+condition+")", columns, sampleRows)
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
	return fmt.Sprintf("%s has a column %s that no flag uses, %s", t.Name, wording.Quote(f.Column), t.explain(f, from, to))
}

func (t *tieTable) explain(f evidence.Finding, from, to column.Column) string {
	values := wording.QuotedExamples(f.Values)
	switch f.Role {
	case evidence.Separates:
		return fmt.Sprintf("and the same IDs stand under several of its values (%s). All were merged into one network. %s",
			values, t.separatingFlags(f.Column, f.Values[0]))
	case evidence.PicksPairs:
		return fmt.Sprintf("and a row for nearly every pair of people. Every row counts as a tie: if that column (%s) says which pairs are ties, give %s or the like.",
			values, t.whereFlag(keeping(f)))
	case evidence.SortsTies:
		return fmt.Sprintf("and its rows with %s do not look like friendships. Every row counts as a tie: to leave these out, give %s.",
			values, t.whereFlag(keeping(f)))
	}
	return fmt.Sprintf("and which names people too. If each row is one person and their friends, give --id %s --nominations %s, with any further columns of friends.",
		wording.ShellWord(from.Name), wording.ShellWord(to.Name+","+f.Column))
}

// separatingFlags offers the flags that are still free for a column that parts the rows.
func (t *tieTable) separatingFlags(name, value string) string {
	word := wording.ShellWord(name)
	advice := "If IDs restart in each, give --group " + word
	if t.Group != "" {
		advice = "If IDs restart in each, join it to " + wording.Label(t.group.Name) + " in a query, and give --group that column"
	}
	if t.WaveColumn == "" {
		advice += "; if they are waves, --wave-column " + word
	}
	return advice + "; to keep one, " + t.whereFlag(heading.InSQL(name)+" = "+column.Literal(value)) + "."
}

// keeping is a condition for the rows that look like ties.
func keeping(f evidence.Finding) string {
	name := heading.InSQL(f.Column)
	isZeroOrLess := func(value string) bool { number, ok := label.Number(value); return ok && number <= 0 }
	switch {
	case slices.ContainsFunc(f.Values, isZeroOrLess):
		return name + " > 0"
	case f.Keep != "":
		return name + " = " + column.Literal(f.Keep)
	case f.Role == evidence.PicksPairs:
		return name + " = " + column.Literal(f.Values[0])
	}
	list := column.Literal(f.Values[0])
	for _, value := range f.Values[1:] {
		list += ", " + column.Literal(value)
	}
	return name + " NOT IN (" + list + ")"
}

// whereFlag keeps the condition that the user already gave.
func (t *tieTable) whereFlag(condition string) string {
	if t.Where != "" {
		condition = "(" + t.Where + ") AND " + condition
	}
	return "--where " + wording.ShellWord(condition)
}
