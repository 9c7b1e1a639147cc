package network

import (
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
)

// labels are the distinct IDs, or groups, of the ties and the roster together.
type labels struct {
	*intern.Dictionary
	ranks   [][]int32 // for each column, by code; -1 for no answer
	rounded string    // one that has lost digits, if any
}

// resolveLabels cleans and orders the columns' values. Blank, NA and the codes are no answer.
func resolveLabels(codes []string, columns ...*labelColumn) labels {
	var l labels
	var entries intern.Entries
	starts, sizes := make([]int, len(columns)), make([]int, len(columns))
	for _, text := range []bool{true, false} {
		for i, c := range columns {
			if c.Raw == text {
				sizes[i] = c.table.Len()
				starts[i] = entries.Take(&c.table)
			}
		}
		if text { // together, so that an ID is cleaned alike wherever it stands
			l.rounded = label.FirstRounded(entries.Texts)
			entries.Texts = label.NewMissing(codes).Clean(entries.Texts)
		}
	}
	dictionary, ranks := entries.Sort()
	dropNoAnswer(dictionary, ranks, codes)
	l.Dictionary = dictionary
	for i := range columns {
		l.ranks = append(l.ranks, ranks[starts[i]:starts[i]+sizes[i]])
	}
	return l
}

// firstText is the least label of the first column that is no integer, or "".
func (l labels) firstText() string {
	if len(l.Texts) == 0 {
		return ""
	}
	least := l.Len()
	for _, rank := range l.ranks[0] {
		if int(rank) >= len(l.Numbers) {
			least = min(least, int(rank))
		}
	}
	if least == l.Len() {
		return ""
	}
	return l.Text(least)
}

// dropNoAnswer takes the missing codes out of the dictionary, and gives them the rank -1.
func dropNoAnswer(d *intern.Dictionary, ranks []int32, codes []string) {
	missing := label.NewMissing(codes)
	var gone []int
	for _, code := range codes {
		if rank, found := d.Rank(label.Clean([]string{code})[0]); found && rank < len(d.Numbers) {
			gone = append(gone, rank)
		}
	}
	for i, text := range d.Texts {
		if missing.Has(text) {
			gone = append(gone, len(d.Numbers)+i)
		}
	}
	if len(gone) == 0 {
		return
	}
	moved := make([]int32, d.Len())
	for _, rank := range gone {
		moved[rank] = -1
	}
	kept := intern.Dictionary{Numbers: d.Numbers[:0], Texts: d.Texts[:0]}
	for rank := range moved {
		if moved[rank] < 0 {
			continue
		}
		moved[rank] = int32(kept.Len())
		if rank < len(d.Numbers) {
			kept.Numbers = append(kept.Numbers, d.Numbers[rank])
		} else {
			kept.Texts = append(kept.Texts, d.Texts[rank-len(d.Numbers)])
		}
	}
	*d = kept
	for code, rank := range ranks {
		if rank >= 0 {
			ranks[code] = moved[rank]
		}
	}
}

// resultType is the SQL type that these labels get in the result tables.
func (c *labelColumn) resultType(d *intern.Dictionary) string {
	if c.Raw && len(d.Texts) == 0 {
		return "BIGINT"
	}
	if c.Raw {
		return "VARCHAR"
	}
	return c.Declared()
}
