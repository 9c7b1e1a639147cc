package survey

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// Time is one value of the time column.
type Time struct {
	Value     string
	Wave      string  // the network's at that time, or ""
	Baseline  bool    // see findBaseline
	Reference bool    // models measure change from it
	Number    float64 `column:"time_number"` // a label's place on a line; NaN for a number or a date
}

// isLabel is true of times such as pre and post, which are neither numbers nor dates.
func isLabel(time *cells.Column) bool { return time.Type == "VARCHAR" || time.Type == "BOOLEAN" }

// plainTime spells equal times alike: 04, 4.0 and 4,0 are 4, and a midnight is its date.
func plainTime(text string) string {
	if value, ok := cells.Number(text); ok {
		return cells.Format(value)
	}
	return cells.PlainMoment(label.Tidy(text))
}

// readTimes types the time column, and puts its values in order.
func (r *reading) readTimes() error {
	if r.time == nil {
		only := cells.NewBuilder(column.Column{Name: "time"}, true)
		for range r.rows {
			only.Add("0")
		}
		r.time = only.Column
		r.tell(notice.Note("no-time", "%s has no time column, so every row is at time 0.", r.name).
			Advise("{{time}} names one."))
	}
	r.labelTimes()
	// Whatever its type in the source, time is a number or a moment if it reads as one: a model needs it so.
	listed, numbers := r.options.listedTimes()
	if numbers != nil || !strings.HasSuffix(r.time.Type, "TIME ZONE") {
		r.time = r.time.Map(func(cell string) (string, bool) { return plainTime(cell), !label.Missing{}.Has(cell) })
	}
	if numbers != nil { // whatever they look like, they are labels for those numbers
		r.time.Type = "VARCHAR"
	} else if !strings.HasPrefix(r.time.Type, "TIMESTAMP") {
		r.time.Type, r.time.Raw = "VARCHAR", true
		r.time = r.time.Typed().Map(func(cell string) (string, bool) { return cells.PlainMoment(cell), true })
	}
	r.leaveOut(r.time.IsNull, "having no "+r.time.Name)
	if len(r.rows) == 0 {
		return notice.Errorf("the column %s of %s is empty in every row: check {{time}}", r.time.Name, r.name)
	}
	ordered, err := r.orderTimes(slices.Clone(r.time.Distinct()), listed)
	for place, value := range ordered {
		time := Time{Value: value, Number: math.NaN()}
		if numbers != nil {
			time.Number = numbers[slices.Index(listed, value)]
		} else if isLabel(r.time) {
			time.Number = float64(place)
		}
		r.panel.Times = append(r.panel.Times, time)
	}
	return err
}

// orderTimes sorts numbers and dates by value, and labels as --times lists them or as their spelling
// suggests. The first of --times comes first in any case, since it is the models' reference.
func (r *reading) orderTimes(times, listed []string) ([]string, error) {
	if at := slices.IndexFunc(times, func(time string) bool { return !slices.Contains(listed, plainTime(time)) }); len(listed) > 0 && at >= 0 {
		return nil, usage.Mark(notice.Errorf("%s has the %s %s, which {{times}} does not list: add it, or "+
			"leave its rows out. If {{times}} gives numbers, as in pre=0,post=6, every time needs one",
			r.name, r.time.Name, wording.Quote(times[at])))
	}
	switch {
	case r.time.IsNumeric():
		label.SortBy(times, cells.Number)
	case r.time.Type != "VARCHAR":
		slices.Sort(times)
	case len(listed) > 0:
		label.SortBy(times, func(time string) (float64, bool) { return float64(slices.Index(listed, time)), true })
	case !label.SortTimes(times) && len(times) > 1:
		r.tell(notice.Warning("time-order", "The labels in %s do not show their order, so they are taken as "+
			"they first appear: %s.",
			r.time.Name, wording.Names(times)).
			Advise("{{times}} states the order."))
	}
	if at := slices.IndexFunc(times, func(time string) bool { return len(listed) > 0 && plainTime(time) == listed[0] }); at > 0 {
		times = slices.Concat(times[at:at+1], times[:at], times[at+1:])
	}
	return times, nil
}

// A visit is a person at a time.
type visit struct {
	person cells.Person
	time   int32
}

func (r *reading) visitOf(row int) visit { return visit{r.people.At(row), r.time.Codes[row]} }

// leaveOutBlankRepeats drops the rows that repeat a visit and hold no score, as REDCap's do for a repeating form.
func (r *reading) leaveOutBlankRepeats() {
	isBlank := func(row int) bool {
		return !slices.ContainsFunc(r.scores, func(c *cells.Column) bool { return !(label.Missing{}).Has(c.At(row)) })
	}
	kept := make(map[visit]int, len(r.rows))
	for row := range r.rows {
		if earlier, seen := kept[r.visitOf(row)]; !seen || isBlank(earlier) && !isBlank(row) {
			kept[r.visitOf(row)] = row
		}
	}
	if len(kept) < len(r.rows) {
		r.leaveOut(func(row int) bool { return kept[r.visitOf(row)] != row && isBlank(row) },
			"repeating a person and time with no score")
	}
}

// refuseRepeats is what lets every later join keep one row for each person and time.
func (r *reading) refuseRepeats() error {
	r.leaveOutBlankRepeats()
	first := make(map[visit]int, len(r.rows))
	var examples []string
	repeats := 0
	for row := range r.rows {
		k := r.visitOf(row)
		earlier, seen := first[k]
		if !seen {
			first[k] = row
			continue
		}
		repeats++
		if repeats <= 3 {
			examples = append(examples, fmt.Sprintf("person %s at %s %s (data rows %d and %d)", k.person, r.time.Name, r.time.At(row), r.rows[earlier], r.rows[row]))
		}
	}
	if repeats == 0 {
		return nil
	}
	return notice.Errorf("%s has %s of a person and time: %s. Keep one row for each, or check "+
		"{{id}} and {{time}}",
		r.name, wording.Count(repeats, "duplicate"), wording.Examples(examples, repeats))
}
