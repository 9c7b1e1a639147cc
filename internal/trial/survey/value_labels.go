package survey

import (
	"context"
	"database/sql"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/network/label"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// valueLabels is the table of the labels whose codes the panel holds. Most surveys have none, and no such table.
const valueLabels = "value_labels"

// labelArms shows the survey's arms by their labels, unless the allocation calls them by their codes.
func (r *reading) labelArms() {
	coding, codes := r.codebook[r.arm.Name], r.arm.Distinct()
	if len(coding.Values) == 0 {
		return
	}
	shown, levels := r.arm.ShowLabels(coding)
	if drawn := r.plan.allocation; drawn != nil && areAll(codes, drawn.Arms) && !areAll(levels, drawn.Arms) {
		return
	}
	if listed := r.options.Arms; areAll(listed, codes) && !areAll(listed, levels) {
		r.options.Arms = nil
		for _, code := range listed {
			r.options.Arms = append(r.options.Arms, shown.At(r.arm.FirstRow(func(value string) bool { return value == code })))
		}
	}
	r.arm, r.labelledArms = shown, levels
}

func areAll(values, of []string) bool {
	return !slices.ContainsFunc(values, func(value string) bool { return !slices.Contains(of, value) })
}

// labelTimes keeps the codes of labelled times, which may be weeks, unless --times lists the labels or
// these show that the codes are out of order.
func (r *reading) labelTimes() {
	coding := r.codebook[r.time.Name]
	labels := coding.LabelsOf(r.time.Labels().Distinct())
	if labels == nil {
		return
	}
	listed, _ := r.options.listedTimes()
	switch wrong, doubtful := label.DoubtCodedTimes(labels); {
	case len(listed) > 0:
		if slices.ContainsFunc(listed, func(time string) bool { return slices.Contains(labels, time) }) {
			r.time, _ = r.time.ShowLabels(coding)
		}
	case wrong:
		r.note("The codes of %s put its labels out of order (%s), so the labels are taken as the times.", r.time.Name, wording.Names(labels))
		r.time, _ = r.time.ShowLabels(coding)
	case doubtful:
		r.warn("The codes of %s put its times in the order %s. If that is wrong, list the labels in order with --times.",
			r.time.Name, wording.Names(labels))
	}
}

// labelOthers makes each labelled column of --by an ENUM of its labels, which sorts in the order of the codes.
// The other columns keep their codes.
func (r *reading) labelOthers(by []*cells.Column) {
	for _, c := range r.panel.others {
		coding := r.codebook[c.Name]
		switch {
		case len(coding.Values) == 0 || len(c.Distinct()) == 0:
			coding.Values = nil
		case slices.Contains(by, c):
			shown, levels := c.ShowLabels(coding)
			for i, level := range levels {
				levels[i] = column.Literal(level)
			}
			shown.Type = "ENUM(" + strings.Join(levels, ", ") + ")"
			*c, coding.Values = *shown, nil
		default:
			coding.Values = coding.Levels(c.Labels().Distinct())
		}
		r.codebook[c.Name] = coding
	}
}

// codingOf is what a wide survey's columns for one score have in common.
func (r *reading) codingOf(p *pattern, times []string) (merged column.Coding) {
	labels := map[string]bool{}
	for _, time := range times {
		if c := p.columns[time]; c != nil {
			merged, _ = merged.Merge(r.codebook[c.Name])
			labels[r.codebook[c.Name].Label] = true
		}
	}
	if len(labels) > 1 {
		merged.Label = ""
	}
	return merged
}

func (p *Panel) saveValueLabels(ctx context.Context, c *store.Change) error {
	var names []string
	var values []column.ValueLabel
	for _, other := range p.others {
		for _, v := range p.codebook[other.Name].Values {
			names, values = append(names, other.Name), append(values, v)
		}
	}
	if len(values) == 0 {
		return nil
	}
	if err := c.Define(ctx, "study/"+valueLabels+".sql", nil); err != nil {
		return err
	}
	return c.Append(ctx, valueLabels, len(values),
		column.Texts("column_name", func(row int) string { return names[row] }),
		column.Texts("code", func(row int) string { return values[row].Code }),
		column.Texts("label", func(row int) string { return values[row].Label }))
}

// Codebook reads the value labels of the stored panel.
func Codebook(ctx context.Context, s *store.Store) (column.Codebook, error) {
	if found, err := s.Has(ctx, valueLabels); err != nil || !found {
		return nil, err
	}
	book := column.Codebook{}
	return book, s.DB.Query(ctx, "SELECT column_name, code, label FROM "+s.Table(valueLabels).String(), func(rows *sql.Rows) error {
		var name string
		var v column.ValueLabel
		err := rows.Scan(&name, &v.Code, &v.Label)
		book[name] = column.Coding{Values: append(book[name].Values, v)}
		return err
	})
}
