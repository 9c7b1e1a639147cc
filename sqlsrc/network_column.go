package sqlsrc

import (
	"fmt"
	"slices"
	"sync"

	"ssmpq/internal/duck"
	"ssmpq/internal/intern"
)

// labelColumn gives codes to the IDs, or the groups, of one source. NULL has the code 0.
type labelColumn struct {
	sqlType string
	text    bool // typed by people, so to be cleaned
	table   intern.Table
}

// answers are the values in a vector that are not NULL.
type answers struct {
	numbers []int64
	texts   []string
}

var spareAnswers = sync.Pool{New: func() any { return new(answers) }}

var integerTypes = []string{"TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER"}

func (c *labelColumn) isInteger() bool { return slices.Contains(integerTypes, c.sqlType) }

// selection is the SQL that delivers a column as codes expects it.
func (c *labelColumn) selection(column string) string {
	if c.isInteger() {
		return column + "::BIGINT"
	}
	return labelText(column, c.sqlType)
}

// labelText is the SQL for a value as text that casts back to it. The DOUBLE 7 is '7', like the integer.
func labelText(value, sqlType string) string {
	if isFloat(sqlType) {
		return fmt.Sprintf(`CASE WHEN isnan(%[1]s) THEN NULL WHEN %[1]s <> trunc(%[1]s) OR abs(%[1]s) >= 1e38 THEN %[1]s::VARCHAR
			WHEN abs(%[1]s) < 1e18 THEN %[1]s::BIGINT::VARCHAR ELSE %[1]s::HUGEINT::VARCHAR END`, value)
	}
	return value + "::VARCHAR"
}

// codes returns, in the memory of into, the codes of the n values of v from row first on.
func (c *labelColumn) codes(v duck.Vector, first, n int, into []int32) []int32 {
	into = slices.Grow(into[:0], n)[:n]
	if c.isInteger() && !v.MayHoldNull() {
		c.table.Numbers(duck.Values[int64](v)[first:first+n], into)
		return into
	}
	a := spareAnswers.Get().(*answers)
	defer spareAnswers.Put(a)
	var known int
	if c.isInteger() {
		a.numbers = a.numbers[:0]
		for i, id := range duck.Values[int64](v)[first : first+n] {
			if !v.IsNull(first + i) {
				a.numbers = append(a.numbers, id)
			}
		}
		known = len(a.numbers)
		c.table.Numbers(a.numbers, into[:known])
	} else {
		a.texts = a.texts[:0]
		for row := first; row < first+n; row++ {
			if !v.IsNull(row) {
				a.texts = append(a.texts, v.Text(row))
			}
		}
		known = len(a.texts)
		c.table.Texts(a.texts, into[:known])
		clear(a.texts) // they point into DuckDB's memory
	}
	for i := n - 1; known <= i; i-- { // spreads the codes back over the NULLs
		if v.IsNull(first + i) {
			into[i] = 0
		} else {
			known--
			into[i] = into[known]
		}
	}
	return into
}

// pairTable gives codes to pairs of a group's code and an ID's.
type pairTable struct{ table intern.Table }

func pairKey(group, id int32) int64 { return int64(group)<<32 | int64(id) }

func splitPair(key int64) (group, id int32) { return int32(key >> 32), int32(key) }

// recode replaces each ID's code by the pair's.
func (p *pairTable) recode(groups, ids []int32) {
	a := spareAnswers.Get().(*answers)
	defer spareAnswers.Put(a)
	a.numbers = a.numbers[:0]
	for i, id := range ids {
		a.numbers = append(a.numbers, pairKey(groups[i], id))
	}
	p.table.Numbers(a.numbers, ids)
}

// sorted returns the distinct pairs in order, and the place of each code among them.
func (p *pairTable) sorted() (keys []int64, ranks []int32) {
	var entries intern.Entries
	entries.Take(&p.table)
	d, ranks := entries.Sort()
	return d.Numbers, ranks
}
