package statfile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile/expansion"
)

// describe turns the dictionary into variables, now that the whole file has been seen.
// Its errors read on from the file's name.
func (t *Table) describe(found *findings) error {
	d := t.dict
	err := cmp.Or(d.longTexts.settle(found.longTextUses, expansion.Limit(t.source.Size)), d.checkLabelCount())
	if err != nil {
		return err
	}
	found.addDictionary(d)
	t.decode, err = t.source.Charset(d.encoding, found.examples)
	if err != nil {
		return err
	}
	for i, f := range d.fields {
		name, err := t.decode(f.name)
		if err != nil {
			return fmt.Errorf("has a name, that of variable %d, in which %w", i+1, err)
		}
		v := Variable{Column: column.Column{Name: name, Type: t.typeOf(f, name, found.span(i))}}
		v.Label, v.Values = t.decodeLabel(f.label), f.valueLabels(t.decodeLabel)
		t.Variables = append(t.Variables, v)
	}
	if len(t.undecoded) > 0 {
		t.Notices.Add(notice.Warning("encoding", "has %s not in the encoding that it was read in, such as %s",
			wording.Count(len(t.undecoded), "label"), wording.Quote(t.undecoded[0])).Advise("Check {{encoding}}."))
	}
	return nil
}

// decodeLabel does not let one bad label, which is nobody's ID, make a whole file unreadable.
func (t *Table) decodeLabel(raw string) string {
	text, err := t.decode(raw)
	if err != nil {
		text = strings.ReplaceAll(strings.ToValidUTF8(raw, "?"), "\x00", "")
		t.undecoded = append(t.undecoded, text)
	}
	return text
}

func (d *dictionary) checkLabelCount() error {
	count := 0
	for _, f := range d.fields {
		count += len(f.labels)
	}
	if count > MaxValueLabels {
		return errTooManyLabels
	}
	return nil
}

var errTooManyLabels = fmt.Errorf("has more than %s value labels, which is the limit: save only the variables that you need", wording.Number(MaxValueLabels))

func (found *findings) addDictionary(d *dictionary) {
	for _, f := range d.fields {
		found.addExample(f.name)
		found.addExample(f.label)
		for _, l := range f.labels {
			found.addExample(l.label)
		}
	}
	for _, text := range slices.Sorted(maps.Values(d.longTexts.byKey)) {
		found.addExample(text)
	}
}

// typeOf is the narrowest type that holds a field's values. SPSS and SAS store every number as a
// double, and an ID of 7 should not become 7.0.
func (t *Table) typeOf(f *field, name string, s *span) string {
	if f.isText() {
		return "VARCHAR"
	}
	if c := f.clock; c != nil {
		switch covered := s.isEmpty() || c.covers(s.low) && c.covers(s.high); {
		case covered && s.midday:
			return "TIMESTAMP"
		case covered:
			return c.sqlType
		case c != timeOfDay: // a longer time is a duration, in seconds
			t.Notices.Add(notice.Warning("dates-out-of-range",
				"shows %s as dates, but some lie outside the years 1 to 9999, so it was read as numbers", wording.Quote(name)))
		}
	}
	// Past these sizes a float skips whole numbers. The type then says so, and IDs get a warning.
	exact, inexact := float64(1<<53), "DOUBLE"
	if f.storage == stataFloat {
		exact, inexact = 1<<24, "FLOAT"
	}
	switch size := max(-s.low, s.high); {
	case s.fractions || size > exact:
		return inexact
	case size > math.MaxInt32:
		return "BIGINT"
	}
	return "INTEGER"
}

// valueLabels lists a field's labels in the order of their codes. A code's first label stands.
func (f *field) valueLabels(decode func(string) string) (values []column.ValueLabel) {
	labels := slices.Clone(f.labels)
	slices.SortStableFunc(labels, func(a, b rawLabel) int { return cmp.Or(cmp.Compare(a.number, b.number), cmp.Compare(a.text, b.text)) })
	for _, l := range labels {
		v := column.ValueLabel{Code: decode(l.text), Label: decode(l.label), Missing: l.tagged || slices.Contains(f.missingTexts, l.text)}
		if !f.isText() && !l.tagged {
			v.Code, v.Missing = strconv.FormatFloat(l.number+0, 'f', -1, 64), f.declaresMissing(l.number)
		}
		if v.Label != "" && (len(values) == 0 || values[len(values)-1].Code != v.Code) {
			values = append(values, v)
		}
	}
	return values
}
