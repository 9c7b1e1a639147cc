package sqlsrc

import (
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// heldValues lists the distinct answers in some columns of a relation, as their codes are spelled.
// A failure comes again when the rows are read.
func (t *Table) heldValues(ctx context.Context, db *duck.DB, from string, columns ...column.Column) []string {
	var cells []string
	for _, c := range columns {
		cells = append(cells, column.LabelText(column.Ident(c.Name), c.Type))
	}
	held, _ := duck.List[string](ctx, db,
		"SELECT DISTINCT cell FROM (SELECT unnest(["+strings.Join(cells, ", ")+"]) AS cell FROM "+from+") WHERE cell IS NOT NULL")
	return slices.DeleteFunc(held, t.missing.Has)
}

// warnOfLabelledIDs points out a code such as 98, for "more than 12 classmates", that the file labels
// but does not declare missing. It would count as a popular pupil.
func (t *tieTable) warnOfLabelledIDs(ctx context.Context, ids []column.Column) {
	var labelled []column.Column
	var coding column.Coding
	seen := map[string]bool{}
	for _, c := range ids {
		values := t.Codebook[c.Name].Values
		if len(values) == 0 {
			continue
		}
		labelled = append(labelled, c)
		for _, v := range values {
			if !v.Missing && !seen[v.Code] {
				seen[v.Code], coding.Values = true, append(coding.Values, v)
			}
		}
	}
	if len(labelled) == 0 {
		return
	}
	held := t.heldValues(ctx, t.db, t.kept, labelled...)
	slices.SortFunc(held, column.CompareCodes)
	var codes []column.ValueLabel
	labels := coding.Labels()
	for _, value := range held {
		if labels[value] != "" {
			codes = append(codes, column.ValueLabel{Code: value, Label: labels[value]})
		}
	}
	if len(codes)*2 > len(held) { // the labels are people's names
		codes = coding.OffScale(held)
	}
	if n := len(codes); n > 0 {
		t.notify(notice.Warning("labelled-ids", "%s labels %s among its IDs, but does not declare %s missing, so %s.",
			t.Name, describeCodes(codes), wording.Pick(n, "it", "them"), wording.Pick(n, "it counts as a person", "they count as people")).
			Advise("If that is wrong, add {{missing=%s}}.", network.CodeList(append(t.missing.Codes(), codesOf(codes)...))))
	}
}

// warnOfLabelledWaves is for a plan on the first wave, which has the lowest code, though that may stand for post.
func (t *tieTable) warnOfLabelledWaves(ctx context.Context, wave column.Column) {
	coding := t.Codebook[wave.Name]
	if len(coding.Values) == 0 {
		return
	}
	held, _ := duck.List[string](ctx, t.db, "SELECT DISTINCT "+labelOf(wave)+" FROM "+t.kept) // a failure comes again when the rows are read
	held = slices.DeleteFunc(held, func(code string) bool { return code == "" })
	if wrong, doubtful := label.DoubtCodedTimes(coding.LabelsOf(held)); wrong || doubtful {
		t.notify(notice.Warning("labelled-waves", "The waves of %s are %s, and the lowest code is taken for the first.",
			t.Name, describeCodes(coding.Levels(held))).Advise("If it is not, give {{wave}} the code of the one to plan on."))
	}
}

// warnOfLabelledCodesKept points out the 99, labelled "refused", that passes depression >= 10.
func (t *Table) warnOfLabelledCodesKept(ctx context.Context, db *duck.DB, kept, condition, setting string, spared []column.Column) {
	for _, c := range t.Columns {
		coding := t.Codebook[c.Name]
		if len(coding.Values) == 0 || slices.Contains(spared, c) || !refersTo(condition, c.Name) {
			continue
		}
		passing := t.heldValues(ctx, db, kept, c)
		codes := slices.DeleteFunc(coding.OffScale(t.heldValues(ctx, db, t.SQL, c)), func(v column.ValueLabel) bool {
			return !slices.Contains(passing, v.Code) || refersTo(condition, v.Code)
		})
		if len(codes) > 0 {
			t.notify(notice.Warning("labelled-codes-kept", "%s sees %s in the column %s of %s as a number, and lets those rows pass.",
				notice.Setting(setting), describeCodes(codes), wording.Quote(c.Name), t.Name).
				Advise("If it means no answer, add AND %s NOT IN (%s).", column.Ident(c.Name), strings.Join(codesOf(codes), ", ")))
		}
	}
}

// warnOfLabelledCodesWeighed points out the 99, labelled "refused", that would give someone the highest priority.
func (r *fieldReader) warnOfLabelledCodesWeighed(ctx context.Context) {
	roster, expression := r.study.Roster, r.sources.Weight
	for _, c := range roster.Columns {
		coding := roster.Codebook[c.Name]
		if !coding.MayBeOffScale() || slices.Contains(roster.Keys, c) || !refersTo(expression, c.Name) {
			continue
		}
		for _, v := range coding.OffScale(roster.heldValues(ctx, r.db, roster.SQL, c)) {
			if !refersTo(expression, v.Code) {
				r.Notices.Add(notice.Warning("labelled-codes-weighed", "{{weight}} sees %s in the column %s of %s as a number.", v, wording.Quote(c.Name), roster.Name).
					Advise("If it means no answer, write coalesce(nullif(%s, %s), 0).", column.Ident(c.Name), v.Code))
			}
		}
	}
}

func describeCodes(codes []column.ValueLabel) string {
	var described []string
	for _, v := range codes[:min(len(codes), 5)] {
		described = append(described, v.String())
	}
	return wording.Examples(described, len(codes))
}

func codesOf(values []column.ValueLabel) (codes []string) {
	for _, v := range values {
		codes = append(codes, v.Code)
	}
	return codes
}
