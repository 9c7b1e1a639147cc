// Package power is the step that says how often a trial would find an effect. Each simulated trial takes the real one's
// steps: it draws the arms as randomize does, plans for each as solve does, makes up scores (scores.go), and compares
// the arms as model does.
//
// A trial's seed is its number, so the result does not depend on how many run at once. All the budgets and effects of
// one trial share its arms and its noise, which is quicker, and makes their differences less a matter of chance.
package power

import (
	"errors"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/wording"
)

// Who gets the effect.
const (
	Reached  = "reached"
	Everyone = contrast.Everyone
)

// Assumptions are what a simulation takes for granted. A score has a variance of 1 at every time.
type Assumptions struct {
	Effects   Effects
	EffectOn  string
	Times     []string // as survey takes them: numbers, labels, or label=number
	ICC       Share    // the clusters' share of the variance
	Stability Share    // the share of the clusters' variance, and of the people's, that lasts
	Dropout   Share    // who have left by the last time
	Trials    int
	Adjust    []string // baseline, or nothing
}

// Defaults are modest guesses for a school trial.
func Defaults() Assumptions {
	return Assumptions{
		Effects: []float64{0.2, 0.3, 0.5}, EffectOn: Reached, Times: []string{"0", "1", "2"},
		ICC: 0.05, Stability: 0.5, Dropout: 0.15, Trials: 1000,
	}
}

// Effects are benefits, each at every later time. They are a flag's value.
type Effects []float64

// Set leaves the range to Validate.
func (e *Effects) Set(text string) error {
	*e = nil
	for item := range strings.SplitSeq(text, ",") {
		effect, ok := cells.Number(item)
		if !ok {
			return errors.New("give numbers, such as 0.2,0.3")
		}
		*e = append(*e, effect)
	}
	return nil
}

func (e *Effects) String() string { return strings.Join(formatAll(*e), ",") }

// Type names the value in help.
func (*Effects) Type() string { return "numbers" }

func formatAll(numbers []float64) (texts []string) {
	for _, number := range numbers {
		texts = append(texts, cells.Format(number))
	}
	return texts
}

// A Share is written as 0.15 or as 15%. It is a flag's value.
type Share float64

// Set leaves the range to Validate.
func (s *Share) Set(text string) error {
	digits, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	value, ok := cells.Number(digits)
	if !ok {
		return errors.New("give a share, such as 0.15 or 15%")
	}
	if isPercent {
		value /= 100
	}
	*s = Share(value)
	return nil
}

func (s *Share) String() string { return cells.Format(float64(*s)) }

// Type names the value in help.
func (*Share) Type() string { return "share" }

// The limits keep a slip of the finger from running for days.
const (
	mostEffect, mostEffects  = 10, 50
	fewestTrials, mostTrials = 10, 1_000_000
)

// Validate reports the first assumption that is out of range.
func (a Assumptions) Validate() error {
	for i, share := range []Share{a.ICC, a.Stability, a.Dropout} {
		if !(share >= 0 && share < 1) {
			return notice.Errorf("%s is %g: give a share from 0 to under 1, such as 0.15 or 15%%",
				notice.Setting([]string{"icc", "stability", "dropout"}[i]), share)
		}
	}
	times := a.times()
	switch stray := slices.IndexFunc(a.Effects, func(effect float64) bool { return !(effect >= 0 && effect <= mostEffect) }); {
	case stray >= 0:
		return notice.Errorf("{{effect}} has %g: give benefits from 0 to %d standard deviations, such as 0.3, "+
			"whichever way the score runs", a.Effects[stray], mostEffect)
	case len(a.Effects) > mostEffects:
		return notice.Errorf("{{effect}} lists %d effects: give at most %d", len(a.Effects), mostEffects)
	case a.EffectOn != Reached && a.EffectOn != Everyone:
		return notice.Errorf("{{effect-on}} is %s: give %s or %s", wording.Quote(a.EffectOn), Reached, Everyone)
	case len(times) < 2 || len(times) > contrast.MostTimes || !slices.IsSorted(times) || len(slices.Compact(times)) < len(a.Times):
		return notice.Errorf("{{times}} is %s: give from 2 to %d rising times, the baseline first, such as 0,6,12",
			wording.Quote(strings.Join(a.Times, ",")), contrast.MostTimes)
	case a.Trials < fewestTrials || a.Trials > mostTrials:
		return notice.Errorf("{{trials}} is %d: give from %d to %s", a.Trials, fewestTrials, wording.Number(mostTrials))
	case slices.ContainsFunc(a.Adjust, func(name string) bool { return name != contrast.Baseline }):
		return notice.Errorf("{{adjust}} is %s, but simulated scores depend on no column: give {{adjust=baseline}}, or leave it out",
			strings.Join(a.Adjust, ","))
	}
	return nil
}

// times puts labels at 0, 1, 2, … unless each has a number.
func (a Assumptions) times() []float64 {
	numbers, places := make([]float64, len(a.Times)), make([]float64, len(a.Times))
	labels := 0
	for i, time := range a.Times {
		number, ok := cells.Number(time[strings.LastIndex(time, "=")+1:])
		if !ok {
			labels++
		}
		numbers[i], places[i] = number, float64(i)
	}
	switch labels {
	case 0:
		return numbers
	case len(a.Times):
		return places
	}
	return nil
}

// effects start with 0, which gives the error rate.
func (a Assumptions) effects() []float64 {
	effects := append([]float64{0}, a.Effects...)
	for i := range effects {
		effects[i] = math.Abs(effects[i]) // -0
	}
	slices.Sort(effects)
	return slices.Compact(effects)
}
