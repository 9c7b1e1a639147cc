package sqlsrc

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// slot is one place for a friend, which has a column in each wave.
type slot struct {
	name   string // as its columns' names, with {wave} for the wave: friend1_g{wave}
	byWave map[string]column.Column
}

// stackWaves turns a panel with every wave's friends in one row into a row for each person and wave.
// Its friends' columns are the slots, whose names --nominations matches as it stands.
func (t *tieTable) stackWaves() error {
	if !strings.Contains(t.Nominations, network.WaveMark) {
		return nil
	}
	t.WaveColumn = t.WaveName()
	if placeOf(t.names(), t.WaveColumn) >= 0 {
		return fmt.Errorf("%s in --nominations makes a column %s, and %s already has one: give the new one another name with --wave-column",
			network.WaveMark, wording.Quote(t.WaveColumn), t.Name)
	}
	slots, waves, matched, err := t.findSlots()
	if err != nil {
		return err
	}
	if err := t.refuseUncalculated(matched...); err != nil {
		return err
	}
	columns := slices.DeleteFunc(slices.Clone(t.Columns), func(c column.Column) bool { return slices.Contains(matched, c) })
	var shared []string
	for _, c := range columns {
		shared = append(shared, column.Ident(c.Name))
	}
	waveType := "VARCHAR"
	if !t.Text && !slices.ContainsFunc(waves, func(wave string) bool { _, ok := intern.PlainInteger(wave); return !ok }) {
		waveType = "BIGINT"
	}
	columns = append(columns, column.Column{Name: t.WaveColumn, Type: waveType})
	for _, s := range slots {
		columns = append(columns, column.Column{Name: s.name, Type: s.sqlType()})
		t.inheritCoding(s, waves)
	}
	var selections []string
	for _, wave := range waves {
		list := append(slices.Clone(shared), column.Literal(wave)+"::"+waveType+" AS "+column.Ident(t.WaveColumn))
		for _, s := range slots {
			list = append(list, s.value(wave)+" AS "+column.Ident(s.name))
		}
		selections = append(selections, "SELECT "+strings.Join(list, ", ")+" FROM "+t.SQL)
	}
	t.Columns, t.SQL = columns, "("+strings.Join(selections, " UNION ALL ")+")"
	t.kept = t.SQL
	return nil
}

// findSlots matches --nominations whole, since a question can hold a comma, and else as a list.
func (t *tieTable) findSlots() (slots []*slot, waves []string, matched []column.Column, err error) {
	patterns := []string{t.Nominations}
	if whole := wavePattern(t.Nominations); whole == nil || len(t.columnsWhere(whole.MatchString)) == 0 {
		patterns = strings.Split(t.Nominations, ",")
	}
	for _, pattern := range patterns {
		matcher := wavePattern(pattern)
		if matcher == nil {
			return nil, nil, nil, usage.Errorf("each pattern of --nominations needs %s once, as in 'friend*_g%[1]s', and %s does not have that", network.WaveMark, wording.Quote(pattern))
		}
		found := t.columnsWhere(matcher.MatchString)
		if len(found) == 0 {
			return nil, nil, nil, fmt.Errorf("no column of %s matches --nominations %s: it has %s. Put %s where the names give the wave",
				t.Name, wording.Quote(pattern), wording.Names(t.names()), network.WaveMark)
		}
		for _, c := range found {
			if slices.Contains(matched, c) {
				continue
			}
			at := matcher.FindStringSubmatchIndex(c.Name)
			wave, name := c.Name[at[2]:at[3]], c.Name[:at[2]]+network.WaveMark+c.Name[at[3]:]
			if placeOf(waves, wave) < 0 {
				waves = append(waves, wave)
			}
			place := slices.IndexFunc(slots, func(s *slot) bool { return strings.EqualFold(s.name, name) })
			if place < 0 {
				place, slots = len(slots), append(slots, &slot{name, map[string]column.Column{}})
			}
			slots[place].byWave[waves[placeOf(waves, wave)]] = c
			matched = append(matched, c)
		}
	}
	return slots, waves, matched, nil
}

// wavePattern matches names as any pattern of --nominations does, and captures the wave in as few
// characters as it can. It is nil unless the pattern has {wave} once.
func wavePattern(pattern string) *regexp.Regexp {
	if strings.Count(pattern, network.WaveMark) != 1 {
		return nil
	}
	wildcards := strings.NewReplacer(`\*`, `.*`, `\?`, `.`, regexp.QuoteMeta(network.WaveMark), `(.+?)`)
	return regexp.MustCompile(`(?is)^` + wildcards.Replace(regexp.QuoteMeta(strings.ToValidUTF8(label.Tidy(pattern), "?"))) + `$`)
}

// sqlType loses no ID of any wave. BOOLEAN is R's type for a column that nobody filled in.
func (s *slot) sqlType() string {
	var types []string
	for _, c := range s.byWave {
		if c.Type != "BOOLEAN" {
			types = append(types, c.Type)
		}
	}
	if len(types) == 0 {
		return "BOOLEAN"
	}
	return column.CommonIDType(types...)
}

func (s *slot) value(wave string) string {
	c, asked := s.byWave[wave]
	switch sqlType := s.sqlType(); {
	case !asked:
		return "NULL::" + sqlType
	case c.Type == sqlType:
		return column.Ident(c.Name)
	default:
		return column.CastID(column.Ident(c.Name), c.Type, sqlType)
	}
}

// inheritCoding gives a slot the value labels of its columns, so that a labelled code is still pointed out.
func (t *tieTable) inheritCoding(s *slot, waves []string) {
	var coding column.Coding
	for _, wave := range waves {
		coding.Values = append(coding.Values, t.Codebook[s.byWave[wave].Name].Values...)
	}
	if len(coding.Values) > 0 {
		t.Codebook[s.name] = coding
	}
}
