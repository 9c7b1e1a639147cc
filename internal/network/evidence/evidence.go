// Package evidence lets a table's cells say what its columns are, whatever their names and in any language.
// It works on a sample, and answers four questions:
//
//  1. Which column of a nomination table is the respondent's ID? ([Nominations.Respondent])
//  2. Which column of a roster or a survey holds people who are already known? ([Setting.Known])
//  3. Is there a column of tick boxes for each classmate? ([Nominations.Ticks])
//  4. Would a column that no flag uses change the network? ([Edges.Unused], [Nominations.FurtherSlots])
//
// The first and the last rest on what sets friendships apart from other pairs of people: they are often
// returned, and friends share friends. Names only break ties.
package evidence

import (
	"strconv"

	"ssmpq/internal/network/label"
)

// Column is a sample of one column. The samples of one table have the same rows.
type Column struct {
	Name  string
	Cells []string // as they are spelled; "" for NULL
	Keys  []string // the same, in a form that other spellings share; "" for no answer
}

// NewColumn keeps the cells.
func NewColumn(name string, cells []string, missing label.Missing) Column {
	c := Column{Name: name, Cells: cells, Keys: make([]string, len(cells))}
	for row, cell := range cells {
		c.Keys[row] = missing.Key(cell)
	}
	return c
}

// key is "" in the zero Column, which stands for one that the table lacks.
func (c Column) key(row int) string {
	if c.Keys == nil {
		return ""
	}
	return c.Keys[row]
}

// Setting is the columns that say where and when a row stands. Either may be zero.
type Setting struct{ Group, Wave Column }

// Person is an ID within its group, as keys.
type Person struct{ Group, ID string }

// seat is a person at one time.
type seat struct {
	Person
	wave string
}

func (s Setting) seat(row int, id string) seat {
	return seat{Person{s.Group.key(row), id}, s.Wave.key(row)}
}

// uniqueness is the share of a column's answers that are the first of their kind in their setting.
func (s Setting) uniqueness(c Column) float64 {
	seen, answers := map[seat]bool{}, 0
	for row, id := range c.Keys {
		if id != "" {
			seen[s.seat(row, id)] = true
			answers++
		}
	}
	return share(len(seen), answers)
}

// IsKey reports whether a column could hold IDs: apart from a form filled in twice, no two rows share a value.
func (s Setting) IsKey(c Column) bool { return s.uniqueness(c) >= 0.9 }

func share(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

// levels lists a column's answers by first appearance, and stops once it has more than most.
func (c Column) levels(most int) (levels []string) {
	seen := map[string]bool{"": true}
	for _, key := range c.Keys {
		if !seen[key] && len(levels) <= most {
			seen[key] = true
			levels = append(levels, key)
		}
	}
	return levels
}

// IsConstant reports whether every row has the same answer.
func (c Column) IsConstant() bool { return len(c.levels(1)) == 1 }

// IsClock reports whether a column has so many values that it tells when each row was made, and not its wave.
func (c Column) IsClock() bool {
	const leastValues = 10
	values := len(c.levels(len(c.Keys)))
	return values >= leastValues && values*2 > c.answers()
}

// countsRows reports whether a column's numbers rise from row to row, as those of responses do.
func (c Column) countsRows() bool {
	last := -1
	for _, key := range c.Keys {
		number, err := strconv.Atoi(key)
		if err != nil || number <= last {
			return false
		}
		last = number
	}
	return true
}

// agrees reports whether two columns differ only where one of them has no answer.
func (c Column) agrees(other Column) bool {
	for row, key := range c.Keys {
		if key != "" && other.Keys[row] != "" && key != other.Keys[row] {
			return false
		}
	}
	return true
}
