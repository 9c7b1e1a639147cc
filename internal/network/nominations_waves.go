package network

import (
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// Stack says how a panel with every wave's friends in one row becomes a row for each person and wave.
type Stack struct {
	Shared []column.Column // repeated in each wave
	Wave   column.Column
	Waves  []string
	Slots  []Slot // whose names the setting nominations matches as it stands
}

// Slot is one place for a friend. It is named as its columns are, with {wave} for the wave: friend1_g{wave}.
type Slot struct {
	column.Column
	ByWave map[string]column.Column
}

// Columns lists those of the stacked table.
func (s *Stack) Columns() []column.Column {
	columns := append(slices.Clone(s.Shared), s.Wave)
	for _, slot := range s.Slots {
		columns = append(columns, slot.Column)
	}
	return columns
}

// FindStack is nil unless the nominations have the [WaveMark].
func FindStack(source *input.Source, shape Shape) (*Stack, error) {
	if !strings.Contains(shape.Nominations, WaveMark) {
		return nil, nil
	}
	s := &Stack{Shared: source.Columns, Wave: column.Column{Name: shape.WaveName(), Type: "VARCHAR"}}
	if source.Has(s.Wave.Name) {
		return nil, notice.Errorf("%s in {{nominations}} makes a column %s, and %s already has one: "+
			"give the new one another name with {{wave-column}}", WaveMark, wording.Quote(s.Wave.Name), source.Name)
	}
	patterns := []string{shape.Nominations} // whole, since a question can hold a comma, and else as a list
	if whole := wavePattern(shape.Nominations); whole == nil || len(source.Where(whole.MatchString)) == 0 {
		patterns = strings.Split(shape.Nominations, ",")
	}
	for _, pattern := range patterns {
		if err := s.addSlots(source, pattern); err != nil {
			return nil, err
		}
	}
	isText := func(wave string) bool { _, isInteger := intern.PlainInteger(wave); return !isInteger }
	if !source.Text && !slices.ContainsFunc(s.Waves, isText) {
		s.Wave.Type = "BIGINT"
	}
	for i := range s.Slots {
		s.Slots[i].Type = s.Slots[i].commonType()
	}
	return s, nil
}

func (s *Stack) addSlots(source *input.Source, pattern string) error {
	matcher := wavePattern(pattern)
	if matcher == nil {
		return usage.Mark(notice.Errorf("each pattern of {{nominations}} needs %s once, as in 'friend*_g%[1]s', and %s does not have that",
			WaveMark, wording.Quote(pattern)))
	}
	found := source.Where(matcher.MatchString)
	if len(found) == 0 {
		return notice.Errorf("no column of %s matches {{nominations}} %s: it has %s. Put %s where the names give the wave",
			source.Name, wording.Quote(pattern), source.Choices(), WaveMark)
	}
	for _, c := range found {
		if !slices.Contains(s.Shared, c) { // an earlier pattern has it
			continue
		}
		at := matcher.FindStringSubmatchIndex(c.Name)
		wave, name := c.Name[at[2]:at[3]], c.Name[:at[2]]+WaveMark+c.Name[at[3]:]
		if input.PlaceOf(s.Waves, wave) < 0 {
			s.Waves = append(s.Waves, wave)
		}
		place := slices.IndexFunc(s.Slots, func(slot Slot) bool { return strings.EqualFold(slot.Name, name) })
		if place < 0 {
			place, s.Slots = len(s.Slots), append(s.Slots, Slot{column.Column{Name: name}, map[string]column.Column{}})
		}
		s.Slots[place].ByWave[s.Waves[input.PlaceOf(s.Waves, wave)]] = c
	}
	s.Shared = input.Without(s.Shared, found)
	return source.RefuseUncalculated(found...)
}

// wavePattern matches names as any pattern of nominations does, and captures the wave in as few characters as it
// can. It is nil unless the pattern has the WaveMark once.
func wavePattern(pattern string) *regexp.Regexp {
	if strings.Count(pattern, WaveMark) != 1 {
		return nil
	}
	wildcards := strings.NewReplacer(`\*`, `.*`, `\?`, `.`, regexp.QuoteMeta(WaveMark), `(.+?)`)
	return regexp.MustCompile(`(?is)^` + wildcards.Replace(regexp.QuoteMeta(strings.ToValidUTF8(label.Tidy(pattern), "?"))) + `$`)
}

// commonType loses no ID of any wave. BOOLEAN is R's type for a column that nobody filled in.
func (s Slot) commonType() string {
	var types []string
	for _, c := range s.ByWave {
		if c.Type != "BOOLEAN" {
			types = append(types, c.Type)
		}
	}
	if len(types) == 0 {
		return "BOOLEAN"
	}
	return column.CommonIDType(types...)
}

// Of stacks rows that are at hand, without copying them.
func (s *Stack) Of(wide input.Memory) input.Memory {
	stacked := input.Memory{Columns: s.Columns()}
	for _, wave := range s.Waves {
		columns := append(slices.Clone(s.Shared), column.Column{})
		for _, slot := range s.Slots {
			columns = append(columns, slot.ByWave[wave])
		}
		for _, b := range wide.Batches {
			b = wide.Pick(b, columns)
			b.Columns[len(s.Shared)] = input.TextCells(slices.Repeat([]string{wave}, b.Rows))
			stacked.Batches = append(stacked.Batches, b)
		}
	}
	return stacked
}
