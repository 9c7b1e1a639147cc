package sqlsrc

import (
	"fmt"
	"slices"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/intern"
)

// labelColumn gives codes to the IDs, or the groups, of one source. NULL has the code 0.
type labelColumn struct {
	sqlType string
	text    bool // typed by people, so to be cleaned
	table   intern.Table
}

var integerTypes = []string{"TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER"}

func (c *labelColumn) isInteger() bool { return slices.Contains(integerTypes, c.sqlType) }

// selection is the SQL that delivers a column as enqueue expects it.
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

// enqueue puts n values from each vector in the queue, a row at a time, from row first on.
func (c *labelColumn) enqueue(q *intern.Queue, first, n int, vectors ...duck.Vector) {
	start, step := q.Extend(n*len(vectors)), len(vectors)
	for k := range vectors {
		v, isInteger := &vectors[k], c.isInteger()
		if isInteger && !v.MayHoldNull(first, n) {
			q.Numbers(duck.Values[int64](*v)[first:first+n], start+k, step)
			continue
		}
		for row, place := first, start+k; row < first+n; row, place = row+1, place+step {
			switch {
			case v.IsNull(row):
			case isInteger:
				q.Number(duck.Values[int64](*v)[row], place)
			default:
				q.Text(v.Text(row), place)
			}
		}
	}
}

// pairTable gives codes to pairs of a group's code and an ID's.
type pairTable struct{ table intern.Table }

func pairKey(group, id int32) int64 { return int64(group)<<32 | int64(id) }

func splitPair(key int64) (group, id int32) { return int32(key >> 32), int32(key) }

// codes gives the code of each ID's pair. Each group stands for perGroup IDs in a row.
func (p *pairTable) codes(q *intern.Queue, groups, ids []int32, perGroup int) []int32 {
	q.Extend(len(ids))
	for i, id := range ids {
		q.Number(pairKey(groups[i/perGroup], id), i)
	}
	return q.Flush(&p.table)
}

// sorted returns the distinct pairs in order, and the place of each code among them.
func (p *pairTable) sorted() (keys []int64, ranks []int32) {
	var entries intern.Entries
	entries.Take(&p.table)
	d, ranks := entries.Sort()
	return d.Numbers, ranks
}
