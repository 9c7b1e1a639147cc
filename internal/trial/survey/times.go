package survey

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// Time is one value of the time column.
type Time struct {
	Value     string
	Wave      string  // the network's at that time, or ""
	Baseline  bool    // the network was planned on then or, without waves, it is the first
	Reference bool    // models measure change from it
	Number    float64 // a label's place on a line; NaN for a number or a date
}

// isLabel is true of times such as pre and post, which are neither numbers nor dates.
func isLabel(time *cells.Column) bool { return time.Type == "VARCHAR" || time.Type == "BOOLEAN" }

var midnight = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[ T]00:00:00(\.0+)?(Z| UTC|\+00:00)?$`)

// DateOf turns a midnight, which is how pandas and R often write a date, into that date. It leaves other text as it is.
func DateOf(text string) string { return midnight.ReplaceAllString(text, "$1") }

// plainTime spells equal times alike: 04, 4.0 and 4,0 are 4, and a midnight is its date.
func plainTime(text string) string {
	if value, ok := cells.Number(text); ok {
		return cells.Format(value)
	}
	return DateOf(label.Tidy(text))
}

// readTimes types the time column, and puts its values in order.
func (r *reading) readTimes() error {
	if r.time == nil {
		only := cells.NewBuilder(column.Column{Name: "time"}, true)
		for range r.rows {
			only.Add("0")
		}
		r.time = only.Column
		r.note("%s has no time column, so every row is at time 0. --time names one.", r.name)
	}
	r.labelTimes()
	// Whatever its type in the source, time is a number if it reads as one: a model needs it so.
	r.time = r.time.Map(func(cell string) (string, bool) { return plainTime(cell), !label.Missing{}.Has(cell) })
	listed, numbers := r.options.listedTimes()
	if numbers != nil { // whatever they look like, they are labels for those numbers
		r.time.Type = "VARCHAR"
	} else if !strings.HasPrefix(r.time.Type, "TIMESTAMP") {
		r.time.Type, r.time.Raw = "VARCHAR", true
		r.time = r.time.Typed()
	}
	r.leaveOut(r.time.IsNull, "having no "+r.time.Name)
	if len(r.rows) == 0 {
		return fmt.Errorf("the column %s of %s is empty in every row: check --time", r.time.Name, r.name)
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
	if at := slices.IndexFunc(times, func(time string) bool { return !slices.Contains(listed, time) }); len(listed) > 0 && at >= 0 {
		return nil, usage.Errorf("%s has the %s %s, which --times does not list: add it, or leave its rows out. "+
			"If --times gives numbers, as in pre=0,post=6, every time needs one", r.name, r.time.Name, wording.Quote(times[at]))
	}
	switch {
	case r.time.IsNumeric():
		label.SortBy(times, cells.Number)
	case r.time.Type != "VARCHAR":
		slices.Sort(times)
	case len(listed) > 0:
		label.SortBy(times, func(time string) (float64, bool) { return float64(slices.Index(listed, time)), true })
	case !label.SortBy(times, momentOf) && !label.SortTimes(times) && len(times) > 1:
		r.warn("The labels in %s do not show their order, so they are taken as they first appear: %s. --times states the order.",
			r.time.Name, wording.Names(times))
	}
	if len(listed) > 0 && slices.Contains(times, listed[0]) {
		times = slices.Insert(slices.DeleteFunc(times, func(time string) bool { return time == listed[0] }), 0, listed[0])
	}
	return times, nil
}

// momentOf ranks dates with a time of day, as R and pandas write them.
func momentOf(text string) (float64, bool) {
	if len(text) == len(time.DateOnly) {
		text += " 00:00:00"
	}
	at, err := time.Parse(time.DateTime, strings.Replace(strings.TrimSuffix(text, "Z"), "T", " ", 1))
	return float64(at.UnixMilli()), err == nil
}

// refuseRepeats is what lets every later join keep one row for each person and time.
func (r *reading) refuseRepeats() error {
	type key struct {
		person cells.Person
		time   int32
	}
	first := make(map[key]int, len(r.rows))
	var examples []string
	repeats := 0
	for row := range r.rows {
		k := key{r.people.At(row), r.time.Codes[row]}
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
	return fmt.Errorf("%s has %s of a person and time: %s. Keep one row for each, or check --id and --time",
		r.name, wording.Count(repeats, "duplicate"), wording.Examples(examples, repeats))
}
