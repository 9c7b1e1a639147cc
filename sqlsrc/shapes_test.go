package sqlsrc

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// class is a random network in which everyone names someone. names[a] lists whom a names.
type class struct {
	ids   []string
	names [][]int
}

func randomClass(r *rand.Rand, idFormat string) class {
	size := 12 + r.IntN(20)
	var c class
	for person, number := range r.Perm(size) {
		c.ids = append(c.ids, fmt.Sprintf(idFormat, 101+number))
		var friends []int
		for _, step := range r.Perm(3)[:1+r.IntN(3)] { // near neighbours, to make triangles
			friends = append(friends, (person+step+1)%size)
		}
		c.names = append(c.names, friends)
	}
	return c
}

func (c class) edges(r *rand.Rand, header ...string) (rows [][]string) {
	for person, friends := range c.names {
		for _, friend := range friends {
			rows = append(rows, []string{c.ids[person], c.ids[friend]})
		}
	}
	r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	if header != nil {
		rows = slices.Insert(rows, 0, header)
	}
	return rows
}

func (c class) nominations() [][]string {
	rows := [][]string{{"id", "friend1", "friend2", "friend3"}}
	for person, friends := range c.names {
		row := []string{c.ids[person], "NA", "NA", "NA"}
		for slot, friend := range friends {
			row[slot+1] = c.ids[friend]
		}
		rows = append(rows, row)
	}
	return rows
}

func (c class) matrix(top, side bool) [][]string {
	rows := [][]string{append([]string{"id"}, c.ids...)}
	for person, friends := range c.names {
		row := append([]string{c.ids[person]}, slices.Repeat([]string{"0"}, len(c.ids))...)
		for _, friend := range friends {
			row[friend+1] = "1"
		}
		rows = append(rows, row)
	}
	for i := 0; !side && i < len(rows); i++ {
		rows[i] = rows[i][1:]
	}
	if !top {
		return rows[1:]
	}
	return rows
}

type shaped struct {
	rows [][]string
	Shape
}

func (c class) shapes(r *rand.Rand) map[string]shaped {
	indexed := c.edges(r, "Ego", "Alter")
	for i := range indexed {
		indexed[i] = []string{fmt.Sprint(i), indexed[i][1], indexed[i][0]}
	}
	indexed[0][0] = "row"
	return map[string]shaped{
		"edges": {rows: c.edges(r, "from", "to")}, "bare edges": {rows: c.edges(r)}, "indexed edges": {rows: indexed},
		"nominations": {c.nominations(), Shape{Nominations: "friend*"}}, "matrix": {c.matrix(true, true), Shape{Matrix: true}},
		"matrix by top": {c.matrix(true, false), Shape{Matrix: true}}, "matrix by side": {c.matrix(false, true), Shape{Matrix: true}},
	}
}

// delimited writes rows with random quoting, padding, line ends and empty rows.
func delimited(r *rand.Rand, rows [][]string, separator string) string {
	end := []string{"\n", "\r\n", "\r"}[r.IntN(3)]
	dress := []string{"%s", `"%s"`, " %s ", ` "%s"`}[r.IntN(4)]
	var text strings.Builder
	for _, row := range rows {
		var cells []string
		for _, cell := range row {
			if strings.Contains(cell, separator) {
				cells = append(cells, `"`+cell+`"`)
			} else {
				cells = append(cells, fmt.Sprintf(dress, cell))
			}
		}
		if text.WriteString(strings.Join(cells, separator) + end); r.IntN(20) == 0 {
			text.WriteString(strings.Repeat(separator, r.IntN(len(row))) + end)
		}
	}
	return text.String()
}
