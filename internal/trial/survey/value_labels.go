package survey

import (
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// labelArms shows the survey's arms by their labels, unless the allocation calls them by their codes.
func (r *reading) labelArms() {
	coding, codes := r.codebook[r.arm.Name], r.arm.Distinct()
	if len(coding.Values) == 0 {
		return
	}
	shown, levels := r.arm.ShowLabels(coding)
	if drawn := r.plan.Allocation; drawn != nil && areAll(codes, drawn.Arms) && !areAll(levels, drawn.Arms) {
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
		r.tell(notice.Note("times-by-label", "The codes of %s put its labels out of order (%s), so the "+
			"labels are taken as the times.", r.time.Name, wording.Names(labels)))
		r.time, _ = r.time.ShowLabels(coding)
	case doubtful:
		r.tell(notice.Warning("time-order", "The codes of %s put its times in the order %s.",
			r.time.Name, wording.Names(labels)).
			Advise("If that is wrong, list the labels in order with {{times}}."))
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
