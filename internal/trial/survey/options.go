// Package survey is the step that joins questionnaire scores, long or wide, to a plan as its panel. [Read] does this:
//
//  1. Sort the source's columns into ID, group, time, arm, scores and others (open.go).
//  2. Spell its people as the plan does, and leave out those who withdrew (people.go, withdrawn.go).
//  3. Stack a wide survey into a row for each person and time (wide.go).
//  4. Order the times (times.go), and check the scores against their ranges (scores.go, instrument.go).
//  5. Give each person their arm and unit, and compare the arms' dropout (arms.go, units.go, dropout.go).
//  6. Match the times to the network's waves, and find the baseline (waves.go).
//  7. Type the other columns, and rename those whose names the panel needs (others.go).
package survey

import (
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording/usage"
)

// Options say how to read a survey. Lists of pairs are as typed, such as iad=40.
type Options struct {
	ID, Group, Time, ArmColumn string // columns; "" to find them by name
	Unit                       string // the column of what was randomised, if ssmpq did not draw the arms
	Missing                    []string

	Scores, Wide []string
	Times        []string // in order, as labels or as label=number
	WaveTimes    []string // wave=time, or none
	Arms         []string // the order of the survey's own arms
	By           []string

	Instruments     Instruments // from the config
	Cutoffs, Ranges []string    // these beat the config
}

// Validate refuses what is wrong whatever the survey holds.
func (o Options) Validate() error {
	if len(o.Scores) > 0 && len(o.Wide) > 0 {
		return usage.Mark(notice.Errorf("{{scores}} is for a long survey and {{wide}} for a wide one: give one of them"))
	}
	for flag, list := range map[string][]string{"scores": o.Scores, "times": o.Times, "arms": o.Arms, "by": o.By} {
		for i, item := range list {
			if strings.TrimSpace(item) == "" || slices.Contains(list[:i], item) {
				return usage.Mark(notice.Errorf("%s %s has a blank or repeated item: list each once",
					notice.Setting(flag), strings.Join(list, ",")))
			}
		}
	}
	if _, numbers := o.listedTimes(); !slices.IsSorted(numbers) || len(slices.Compact(numbers)) < len(numbers) {
		return usage.Mark(notice.Errorf("{{times=%s}} has numbers that do not rise: list the times in order, "+
			"as in pre=0,2m=2", strings.Join(o.Times, ",")))
	}
	return nil
}

// listedTimes reads --times. numbers is nil unless each item is a different label with a number, since
// t=0,t=1 are labels as they stand.
func (o Options) listedTimes() (labels []string, numbers []float64) {
	var whole []string
	for _, item := range o.Times {
		whole = append(whole, plainTime(item))
		label, value, _ := cutPair("times", item, "") // an item that is no pair has no number
		if number, ok := cells.Number(value); ok && !slices.Contains(labels, plainTime(label)) {
			labels, numbers = append(labels, plainTime(label)), append(numbers, number)
		}
	}
	if len(labels) < len(whole) {
		return whole, nil
	}
	return labels, numbers
}

// cutPair splits name=value at its last equals sign, since a column's name may hold one.
func cutPair(flag, pair, example string) (name, value string, err error) {
	at := strings.LastIndex(pair, "=")
	if at < 1 || at == len(pair)-1 {
		return "", "", usage.Mark(notice.Errorf("%s cannot be %q: give pairs such as %s",
			notice.Setting(flag), pair, example))
	}
	return strings.TrimSpace(pair[:at]), strings.TrimSpace(pair[at+1:]), nil
}
