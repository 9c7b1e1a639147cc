package analysis

import (
	"context"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/trial/cells"
)

// labelled shows a factor by its value labels, in the order of their codes. Any other is sorted as R
// sorts it. The study's times stay as they are, since the contrasts go by them.
func (d *data) labelled(c *cells.Column) (shown *cells.Column, levels []string) {
	if coding := d.table.Codebook[c.Name]; len(coding.Values) > 0 && c.Name != d.design.time {
		return c.ShowLabels(coding)
	}
	if order := d.orders[c.Name]; order != nil {
		return c, slices.DeleteFunc(slices.Clone(order), func(level string) bool { return !slices.Contains(c.Distinct(), level) })
	}
	return c, c.Levels()
}

// noteOrder keeps the order of the labels that survey gave to a column of --by.
func (d *data) noteOrder(ctx context.Context, c column.Column) (err error) {
	if column.IsEnum(c.Type) && (d.source == "" || d.readsPanel) {
		d.orders[c.Name], err = duck.List[string](ctx, d.store.DB, "SELECT unnest(enum_range(NULL::"+c.Type+"))::VARCHAR")
	}
	return err
}

// borrowCodebook gives a query of the panel the labels of the columns that it has left as they were.
func (d *data) borrowCodebook(ctx context.Context) error {
	if !d.readsPanel || d.table.Codebook != nil {
		return nil
	}
	d.table.Codebook = column.Codebook{}
	for name, coding := range d.panel.table.Codebook {
		if !d.has(name) || !d.has(d.design.person) {
			continue
		}
		pairs := "SELECT " + column.Ident(d.design.person) + "::VARCHAR, " + column.Ident(name) + "::VARCHAR FROM "
		changed, err := duck.List[bool](ctx, d.store.DB, "SELECT true FROM ("+pairs+d.table.SQL+" EXCEPT "+pairs+d.panel.table.SQL+") LIMIT 1")
		if err != nil {
			return err
		}
		if len(changed) == 0 {
			d.table.Codebook[name] = coding
		}
	}
	return nil
}
