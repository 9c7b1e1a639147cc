package survey

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// Instrument is what is known of a questionnaire. Any part may be left out.
type Instrument struct {
	Min, Max *float64
	Cutoff   *float64           // a score at or above it is a case
	Bands    map[string]float64 // the lowest score of each severity band
}

// Score is one outcome of the panel.
type Score struct {
	Instrument
	Name   string
	Values []float64 // by row; NaN where missing
}

func orNaN(limit *float64) float64 {
	if limit == nil {
		return math.NaN()
	}
	return *limit
}

func (in Instrument) excludes(score float64) bool {
	return score < orNaN(in.Min) || score > orNaN(in.Max)
}

// Range is the valid scores in words, or "" when any number is one.
func (in Instrument) Range() string {
	switch {
	case in.Min != nil && in.Max != nil:
		return cells.Format(*in.Min) + " to " + cells.Format(*in.Max)
	case in.Min != nil:
		return cells.Format(*in.Min) + " or more"
	case in.Max != nil:
		return cells.Format(*in.Max) + " or less"
	}
	return ""
}

// instruments gives one for each score: the config's, changed by --cutoff and --range.
func (o Options) instruments(scores []string) ([]Instrument, error) {
	list := make([]Instrument, len(scores))
	for i, name := range scores {
		list[i] = o.Instruments[strings.ToLower(name)]
	}
	for _, flag := range []struct {
		name, example string
		pairs         []string
		set           func(*Instrument, string) bool
	}{{"range", "iad=0..100", o.Ranges, (*Instrument).setRange}, {"cutoff", "iad=40", o.Cutoffs, (*Instrument).setCutoff}} {
		for _, pair := range flag.pairs {
			name, value, err := cutPair(flag.name, pair, flag.example)
			if err != nil {
				return nil, err
			}
			at := slices.IndexFunc(scores, func(score string) bool { return strings.EqualFold(score, name) })
			if at < 0 {
				return nil, usage.Mark(notice.Errorf("%s names %s, which is not a score: the scores are %s",
					notice.Setting(flag.name), name, wording.And(scores)))
			}
			if !flag.set(&list[at], value) {
				return nil, usage.Mark(notice.Errorf("%s cannot be %q: give pairs such as %s",
					notice.Setting(flag.name), pair, flag.example))
			}
		}
	}
	for i, in := range list {
		if err := in.validate(); err != nil {
			return nil, usage.Mark(notice.Errorf("the instrument of %s %w: check {{range}}, {{cutoff}} and the "+
				"config's instruments", scores[i], err))
		}
	}
	return list, nil
}

func (in *Instrument) setCutoff(text string) bool {
	cutoff, ok := cells.Number(text)
	in.Cutoff = &cutoff
	return ok
}

func (in *Instrument) setRange(text string) bool {
	from, to, _ := strings.Cut(text, "..")
	least, hasLeast := cells.Number(from)
	most, hasMost := cells.Number(to)
	in.Min, in.Max = &least, &most
	return hasLeast && hasMost
}

func (in Instrument) validate() error {
	starts := slices.Sorted(maps.Values(in.Bands))
	switch {
	case orNaN(in.Min) > orNaN(in.Max):
		return fmt.Errorf("has a range that runs backwards, %s", in.Range())
	case in.excludes(orNaN(in.Cutoff)):
		return fmt.Errorf("has the cut-off %s outside its range, %s", cells.Format(*in.Cutoff), in.Range())
	case slices.ContainsFunc(starts, in.excludes):
		return fmt.Errorf("has a band that starts outside its range, %s", in.Range())
	case len(slices.Compact(starts)) < len(in.Bands):
		return fmt.Errorf("has two bands that start at the same score")
	}
	return nil
}

// A band's limits are NaN where it has none.
type band struct {
	Outcome, Band  string
	BandOrder      int
	AtLeast, Below float64
}

// bands are in order, with one more for any scores under the lowest, so that shares add up.
func (s Score) bands() []band {
	var list []band
	for name, start := range s.Bands {
		list = append(list, band{Band: name, AtLeast: start})
	}
	slices.SortFunc(list, func(a, b band) int { return cmp.Compare(a.AtLeast, b.AtLeast) })
	if len(list) > 0 && slices.ContainsFunc(s.Values, func(v float64) bool { return v < list[0].AtLeast }) {
		list = slices.Insert(list, 0, band{Band: "below " + cells.Format(list[0].AtLeast), AtLeast: math.NaN()})
	}
	for i := range list {
		list[i].Outcome, list[i].BandOrder, list[i].Below = s.Name, i+1, math.NaN()
		if i > 0 {
			list[i-1].Below = list[i].AtLeast
		}
	}
	return list
}
