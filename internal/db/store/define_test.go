package store_test

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"testing"

	"ssmpq/internal/db/catalog"
	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
)

func TestStructsAreStoredAndReadBackWithTheirNulls(t *testing.T) {
	type band struct {
		Outcome string
		Name    string `column:"band"`
		Order   *int   `column:"band_order"`
		AtLeast float64
	}
	db := memory(t)
	// Longer than a vector, and in two parts, so that they meet inside one.
	rows := slices.Repeat([]band{{"phq", "mild", new(2), 5}, {"", "none", nil, math.NaN()}}, 1500)
	whole := schema.Chain(schema.Rows(schema.Bands, rows[:2101]), schema.Rows(schema.Bands, rows[:0]), schema.Rows(schema.Bands, rows[2101:]))
	must(t, open(t, db).Replace(t.Context(), func(c *store.Change) error { return c.Put(t.Context(), whole) }))
	if got := value(t, db, "SELECT [count(outcome), count(band), count(band_order), count(at_least), count(below)] FROM ssmp.bands"); got != "[1500, 3000, 1500, 1500, 0]" {
		t.Errorf("the columns have %s values", got)
	}
	back, err := store.Load[band](t.Context(), open(t, db), schema.Bands)
	must(t, err)
	if !slices.EqualFunc(back, rows, func(a, b band) bool {
		return a.Outcome == b.Outcome && a.Name == b.Name && reflect.DeepEqual(a.Order, b.Order) && cmp.Compare(a.AtLeast, b.AtLeast) == 0
	}) {
		t.Errorf("%d rows came back, from %+v", len(back), back[:2])
	}
}

func TestAFailedChangeLeavesTheStoreAsItWas(t *testing.T) {
	s := solve(t, memory(t))
	err := s.Replace(t.Context(), func(c *store.Change) error {
		_, err := c.Drop(t.Context(), "curve")
		return cmp.Or(err, io.EOF)
	})
	if !errors.Is(err, io.EOF) || !s.Holds("curve") || altered(t, s.DB) != nil {
		t.Errorf("after %v, the store holds curve: %v", err, s.Holds("curve"))
	}
}

func TestAVeryWideTableKeepsItsCommentsInTheLedger(t *testing.T) {
	db, query := memory(t), "SELECT 1 AS participant_id"
	var comments []store.Comment
	for i := range 300 {
		name := fmt.Sprint("v", i)
		query, comments = query+", 0 AS "+name, append(comments, store.Comment{Column: name, Text: "About " + name})
	}
	must(t, open(t, db).Replace(t.Context(), func(c *store.Change) error { return c.DefineAs(t.Context(), schema.Panel, query, comments...) }))
	columns, err := catalog.Columns(t.Context(), db, catalog.Object{TableName: open(t, db).Table("panel"), Ours: true})
	must(t, err)
	if inCatalog := value(t, db, "SELECT count(comment) FROM duckdb_columns() WHERE table_name = 'panel'"); inCatalog != "1" || columns[300].Description != "About v299" {
		t.Errorf("the catalog has %s comments, and the last column is %+v", inCatalog, columns[300])
	}
}
