package statfile

import (
	"fmt"
	"math"

	"ssmpq/internal/column"
	"ssmpq/internal/wording"
)

// Batch is some rows, by variable. Text, dates and times are in Texts, where "" is a missing value,
// and the rest in Numbers, where NaN is.
type Batch struct {
	Rows    int
	Numbers [][]float64
	Texts   [][]string
}

// IsNumber reports whether the variable's values are in a batch's Numbers.
func (v Variable) IsNumber() bool { return column.IsInteger(v.Type) || column.IsFloat(v.Type) }

func (b *Batch) empty() {
	b.Rows = 0
	for i := range b.Numbers {
		b.Numbers[i], b.Texts[i] = b.Numbers[i][:0], b.Texts[i][:0]
	}
}

// fill adds raw rows to a batch. So many of the file's rows come before them.
func (t *Table) fill(b *Batch, rows rawRows, before int64) error {
	first := b.Rows
	b.Rows += rows.count
	for i, f := range t.dict.fields {
		v := &t.Variables[i]
		if !f.isText() {
			b.Numbers[i] = t.dict.numbers(f, rows, b.Numbers[i])
		}
		if v.IsNumber() {
			continue
		}
		for row := range rows.count {
			var text string
			var err error
			if f.isText() {
				text, err = t.decode(t.dict.text(f, rows.cell(f, row)))
			} else if value := b.Numbers[i][first+row]; !math.IsNaN(value) {
				text = f.clock.spell(value, v.Type)
			}
			if err != nil {
				return fmt.Errorf("%s, row %d, variable %s: %w", t.source.Name, before+int64(row)+1, wording.Quote(v.Name), err)
			}
			b.Texts[i] = append(b.Texts[i], text)
		}
	}
	return nil
}
