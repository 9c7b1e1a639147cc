package datafile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// labelKey is a way in which a person's label may differ between the two sides.
type labelKey struct {
	column func(label string) string // the part of a column's label that names the person
	both   func(label string) string // what the two sides then share
}

var (
	// gridItem is how Google Forms and Qualtrics head a grid's columns: the question, and then [Ann] or - Ann.
	gridItem      = regexp.MustCompile(`\[([^\[\]]+)\]$|^.* - (.+)$`)
	leadingNumber = regexp.MustCompile(`^(\d+)[.)]? \pL`)
)

func asWritten(name string) string { return name }

func gridItemOf(name string) string {
	if found := gridItem.FindStringSubmatch(name); found != nil {
		return cmp.Or(found[1], found[2])
	}
	return name
}

// looseKey undoes R's X7 for 7 and Ann.Lee for Ann Lee, and matches the row "7. Ann" with the column 7.
func looseKey(name string) string {
	if found := leadingNumber.FindStringSubmatch(name); found != nil {
		return found[1]
	}
	if digits, ok := label.Whole(name); ok {
		return digits
	}
	return heading.Letters(strings.TrimPrefix(name, "X"))
}

// labelKeys are in the order in which they are tried.
var labelKeys = []labelKey{{asWritten, asWritten}, {asWritten, looseKey}, {gridItemOf, asWritten}, {gridItemOf, looseKey}}

func (k labelKey) ofColumn(name string) string { return k.both(k.column(name)) }

// findSharedLabels looks for the row and the column that name the most people alike.
func (c *Cells) findSharedLabels() (best corner, key labelKey, found bool) {
	most := 2
	for row := 0; row < min(len(c.top), len(c.rows)-most) && c.header != "no"; row++ {
		top := c.labelsIn(row)
		for _, column := range c.possibleCorners(top) {
			for _, k := range labelKeys {
				if shared := c.countShared(corner{row, column}, top, k); shared > most {
					best, key, most, found = corner{row, column}, k, shared, true
				}
				if most == len(c.rows)-row-1 {
					return best, key, found
				}
			}
		}
		answers := slices.DeleteFunc(top, isBlank)
		if countFunc(answers, isNumber) > 2 && firstFlaw(answers) != "" {
			break // a row of the matrix itself
		}
	}
	return best, key, found
}

// possibleCorners are the first cells of a row, up to any number or NA, which only the matrix itself would hold.
func (c *Cells) possibleCorners(top []string) (columns []int) {
	for column, cell := range top[:min(len(top), labelColumns)] {
		if c.header != "yes" && (isNumber(cell) || cell != "" && isBlank(cell)) {
			break
		}
		columns = append(columns, column)
	}
	return columns
}

// countShared is 0 unless most rows' labels stand above a column too.
func (c *Cells) countShared(at corner, top []string, key labelKey) int {
	above := map[string]int{}
	for _, name := range top[at.column+1:] {
		above[key.ofColumn(name)]++
	}
	delete(above, "")
	body, shared := c.rows[at.row+1:], map[string]bool{}
	for _, r := range body {
		if at.column >= len(r.lead) {
			continue
		}
		name := key.both(r.lead[at.column])
		if (above[name] > 1 || shared[name]) && !isLabel(r.lead[at.column]) {
			return 0 // numbers that repeat are cells
		}
		if above[name] > 0 {
			shared[name] = true
		}
	}
	if 2*len(shared) <= len(body) {
		return 0
	}
	return len(shared)
}

// pairBy gives each row the column with its label. It reports the first column that is left without a row.
func (s sides) pairBy(key labelKey) (unpaired *strip) {
	rows := make(map[string]*strip, len(s.rows))
	for _, row := range s.rows {
		row.partner, rows[key.both(row.label)] = nil, row
	}
	delete(rows, "")
	for _, column := range s.columns {
		name := key.ofColumn(column.label)
		column.partner = rows[name]
		delete(rows, name)
		if column.partner != nil {
			column.partner.partner = column
		} else if unpaired == nil {
			unpaired = column
		}
	}
	return unpaired
}

// isLabel is false for what a matrix's cell may hold.
func isLabel(cell string) bool {
	_, known := cellWeight(cell)
	return !known && !isBlank(cell) && !label.IsUsualCode(cell)
}

func firstFlaw(labels []string) string {
	seen := make(map[string]bool, len(labels))
	for _, name := range labels {
		if isBlank(name) {
			return "one is blank"
		} else if seen[name] {
			return wording.Quote(name) + " stands twice"
		}
		seen[name] = true
	}
	return ""
}

// isNumbered reports whether labels count up from 0 or 1, after a prefix.
func isNumbered(labels []string, prefix string) bool {
	first := 1
	if len(labels) > 0 && labels[0] == prefix+"0" {
		first = 0
	}
	for i, name := range labels {
		if name != prefix+strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
