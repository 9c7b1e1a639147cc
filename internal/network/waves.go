package network

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// maxWaves stops a column of timestamps from making a network of each.
const maxWaves = 1000

// waveRows are the rows of one wave.
type waveRows struct {
	label     string
	builder   solver.Builder
	rows      int64
	isPlanned bool
	named     []bool // by person's code; nil when there are no waves, and so everyone is
}

// waveSet sorts rows into their waves.
type waveSet struct {
	LabelType
	mutual     bool
	byLabel    map[string]*waveRows
	bySpelling map[string]*waveRows // nil for no answer
	unplaced   int64                // rows with no wave
}

// only is the wave of a network that has none.
func (s *waveSet) only() *waveRows { return s.named("") }

func (s *waveSet) named(label string) *waveRows {
	if s.byLabel == nil {
		s.byLabel, s.bySpelling = map[string]*waveRows{}, map[string]*waveRows{}
	}
	if s.byLabel[label] == nil {
		s.byLabel[label] = &waveRows{label: label, builder: solver.Builder{Mutual: s.mutual}}
	}
	return s.byLabel[label]
}

func (s *waveSet) spelled(spelling string) *waveRows {
	wave, known := s.bySpelling[spelling]
	if known {
		return wave
	}
	spelling = strings.Clone(spelling)
	name := spelling
	if s.Raw {
		name = label.Clean([]string{spelling})[0]
	}
	if label.NewMissing(nil).Has(name) {
		return nil
	}
	wave = s.named(name)
	s.bySpelling[spelling] = wave
	return wave
}

// sort appends the wave of each of n rows: nil for no answer.
func (s *waveSet) sort(waves []*waveRows, labels *input.Cells, n int) ([]*waveRows, error) {
	var wave *waveRows
	for row := range n {
		if row == 0 || !labels.Repeats(row) {
			wave = s.spelled(labels.Text(row))
		}
		if len(s.byLabel) > maxWaves {
			return nil, notice.Errorf("the wave column has more than the limit of %s values: give {{wave-column}} one that numbers the waves", wording.Number(maxWaves))
		}
		waves = append(waves, wave)
	}
	return waves, nil
}

func (s *waveSet) add(waves []*waveRows, ends []int32, tied bool) {
	for i, wave := range waves {
		if wave != nil {
			wave.add(ends[2*i], ends[2*i+1], tied)
		} else if tied {
			s.unplaced++
		}
	}
}

func (w *waveRows) add(from, to int32, tied bool) {
	if short := int(max(from, to)) + 1 - len(w.named); short > 0 {
		w.named = append(w.named, make([]bool, short)...)
	}
	w.named[from], w.named[to] = true, true
	if tied {
		w.builder.Add(solver.Person(from), solver.Person(to))
		w.rows++
	}
}

// onDate finds a wave by its date as a workbook shows it, such as 01/09/2024, unless that could mean two waves.
func (s *waveSet) onDate(shown string) (found *waveRows) {
	for _, dayFirst := range []bool{true, false} {
		date, ok := label.ReadDate(shown, dayFirst)
		wave := s.byLabel[date.Format(time.DateOnly)]
		if !ok || wave == nil {
			continue
		}
		if found != nil && found != wave {
			return nil
		}
		found = wave
	}
	return found
}

// resultType is the SQL type of the wave in the result tables.
func (s *waveSet) resultType() string {
	if !s.Raw {
		return s.Declared()
	}
	sqlType := "INTEGER"
	for name := range s.byLabel {
		value, err := strconv.ParseFloat(name, 64)
		if err != nil || strconv.FormatFloat(value, 'f', -1, 64) != name {
			return "VARCHAR"
		}
		if value != math.Trunc(value) || math.Abs(value) > math.MaxInt32 {
			sqlType = "DOUBLE"
		}
	}
	return sqlType
}

// chooseWave returns the waves in order, and the one to plan on.
func (r *Reading) chooseWave() (waves []*waveRows, chosen *waveRows, err error) {
	if !r.inWaves() {
		return nil, r.waves.only(), nil
	}
	waves, evident := r.waves.ordered()
	var names []string
	for _, wave := range waves {
		names = append(names, wave.label)
	}
	listed := wording.Names(names)
	switch {
	case len(waves) == 0:
		return nil, nil, notice.Errorf("the column %s of %s is empty in every row: check {{wave-column}}", r.Wave.Name, r.source.Name)
	case r.spec.Wave == "" && !evident:
		return nil, nil, notice.Errorf("the labels of the waves in %s (%s) do not show which came first: name the one to plan on with {{wave}}", r.source.Name, listed)
	case r.spec.Wave == "":
		return waves, waves[0], nil
	}
	chosen = cmp.Or(r.waves.byLabel[r.spec.Wave], r.waves.byLabel[label.Clean([]string{r.spec.Wave})[0]], r.waves.onDate(r.spec.Wave))
	if chosen == nil {
		return nil, nil, notice.Errorf("%s has no wave %q: give {{wave}} one of %s", r.source.Name, r.spec.Wave, listed)
	}
	return waves, chosen, nil
}
