package network

import (
	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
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

// Declared is the type in the results of labels that need no cleaning. A factor is text there.
func (t LabelType) Declared() string {
	if column.IsEnum(t.SQLType) || t.SQLType == column.NullType {
		return "VARCHAR"
	}
	return t.SQLType
}

// enqueue puts n values from each column in the queue, a row at a time.
func enqueue(q *intern.Queue, n int, columns ...*input.Cells) {
	start, step := q.Extend(n*len(columns)), len(columns)
	for k, cells := range columns {
		if integers := cells.Integers(n); integers != nil {
			q.Numbers(integers, start+k, step)
			continue
		}
		for row, place := 0, start+k; row < n; row, place = row+1, place+step {
			if number, isInteger := cells.Integer(row); isInteger {
				q.Number(number, place)
			} else if text := cells.Text(row); text != "" {
				q.Text(text, place)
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
