package survey

import (
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

var (
	panelColumns = strings.Fields("participant_id arm role cluster_id degree sgs_before sgs_after sgs answered planned_role")
	groupColumns = strings.Fields("group_id person")
	// viewColumns are the views' own, beside which the time and --by columns must stand.
	viewColumns = strings.Fields(`outcome value is_case people missing mean std_dev cutoff cases share band band_order in_band time_before time_after
		change mean_before mean_after mean_change cases_before cases_after share_before share_after in_sgs sgs_per_person ratio`)
)

// readOthers types the remaining columns, finds those of --by, and settles every name.
func (r *reading) readOthers() error {
	for _, c := range r.others {
		answers := r.answers(c)
		typed := answers.Typed()
		if typed.IsNumeric() {
			r.tell(answers.DoubtCommas()...)
		}
		r.panel.others = append(r.panel.others, typed)
	}
	if len(r.coded) > 0 {
		r.tell(notice.Note("missing-codes", "Cells that held a {{missing}} code are NULL: %s.", wording.Examples(r.coded, len(r.coded))))
	}
	by, err := r.findBy()
	if err != nil {
		return err
	}
	r.labelOthers(by)
	r.settleNames(by)
	for _, c := range by {
		r.panel.By = append(r.panel.By, c.Name)
		r.doubtSplit(c)
	}
	return nil
}

// doubtSplit warns of a --by column that moves people between the views' rows, as one asked only at baseline does.
func (r *reading) doubtSplit(c *cells.Column) {
	const reported = -1
	first := map[cells.Person]int32{}
	var movers []cells.Person
	for row, code := range c.Codes {
		person := r.people.At(row)
		if earlier, seen := first[person]; !seen {
			first[person] = code
		} else if earlier != code && earlier != reported {
			movers, first[person] = append(movers, person), reported
		}
	}
	if len(movers) > 0 {
		r.tell(notice.Warning("by-varies", "%s differs, or is blank, between the rows of %s (%s). The views "+
			"count each row under its own value.",
			c.Name, wording.Count(len(movers), "person"), cells.Examples(movers)))
	}
}

// findBy looks among the survey's columns, and then among those that the plan adds.
func (r *reading) findBy() (by []*cells.Column, err error) {
	choices := slices.Clone(r.panel.others)
	fromPlan := []string{"role", "planned_role", "degree", "sgs_before"}
	if r.plan.grouped() {
		fromPlan = append(fromPlan, "group_id")
	}
	if r.plan.stratified() {
		fromPlan = append(fromPlan, "stratum")
	}
	for _, name := range fromPlan {
		c := new(cells.Column)
		c.Name, choices = name, append(choices, c)
	}
	var names []string
	for _, c := range choices {
		names = append(names, c.Name)
	}
	for _, name := range r.options.By {
		if r.plan.grouped() && strings.EqualFold(name, r.people.Groups.Name) {
			name = "group_id"
		}
		at := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
		if at < 0 && !strings.EqualFold(name, "arm") {
			return nil, usage.Mark(notice.Errorf("{{by}} cannot be %s: the views are always split by time and "+
				"arm, and can also be by %s",
				wording.Quote(name), wording.Names(names)))
		} else if at >= 0 && !slices.Contains(by, choices[at]) {
			by = append(by, choices[at])
		}
	}
	return by, nil
}

// settleNames puts survey_ before a name that the panel or a view needs for itself.
func (r *reading) settleNames(by []*cells.Column) {
	taken := slices.Clone(panelColumns)
	if r.plan.grouped() {
		taken = append(taken, groupColumns...)
	}
	if r.plan.Waves != nil {
		taken = append(taken, "wave_degree")
	}
	if r.plan.stratified() {
		taken = append(taken, "stratum")
	}
	if isLabel(r.time) {
		taken = append(taken, "time_number")
	}
	isTaken := map[string]bool{}
	for _, name := range taken {
		isTaken[name] = true
	}
	var renamed []string
	settle := func(name *string, inViews bool) {
		given := *name
		for isTaken[strings.ToLower(*name)] || inViews && slices.Contains(viewColumns, strings.ToLower(*name)) {
			*name = "survey_" + *name
		}
		isTaken[strings.ToLower(*name)] = true
		r.panel.codebook[*name] = r.codebook[given]
		if *name != given {
			renamed = append(renamed, given+" is "+*name)
		}
	}
	settle(&r.time.Name, true)
	for i := range r.panel.Scores {
		settle(&r.panel.Scores[i].Name, false)
	}
	for _, c := range r.panel.others {
		settle(&c.Name, slices.Contains(by, c))
	}
	if len(renamed) > 0 {
		r.tell(notice.Note("renamed", "Some of the survey's names were taken, so in the panel %s.", wording.And(renamed)))
	}
}
