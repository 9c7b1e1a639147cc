package network

import (
	"ssmpq/internal/column"
	"ssmpq/internal/network/intern"
)

// LabelType describes a column of IDs, groups or waves.
type LabelType struct {
	SQLType string
	Raw     bool // typed into a text file or a workbook, and so to be cleaned
}

// labelColumn gives codes to the IDs, or the groups, of one source. NULL has the code 0.
type labelColumn struct {
	LabelType
	table intern.Table
}

func (t LabelType) isInteger() bool { return column.IsInteger(t.SQLType) }

// Selection is the SQL that delivers a column of IDs or groups as a Reading expects it: as BIGINT or VARCHAR.
func (t LabelType) Selection(value string) string {
	if t.isInteger() {
		return value + "::BIGINT"
	}
	return column.LabelText(value, t.SQLType)
}

// enqueue puts n values from each vector in the queue, a row at a time, from row first on.
func (c *labelColumn) enqueue(q *intern.Queue, first, n int, vectors ...column.Vector) {
	start, step := q.Extend(n*len(vectors)), len(vectors)
	for k := range vectors {
		v, isInteger := &vectors[k], c.isInteger()
		if isInteger && !v.MayHoldNull(first, n) {
			q.Numbers(column.Values[int64](*v)[first:first+n], start+k, step)
			continue
		}
		for row, place := first, start+k; row < first+n; row, place = row+1, place+step {
			switch {
			case v.IsNull(row):
			case isInteger:
				q.Number(column.Values[int64](*v)[row], place)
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
