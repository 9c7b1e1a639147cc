package graphfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// ucinet reads UCINET's data language. Whatever the layout, the data stand for matrices, so a value of 0 is no tie.
type ucinet struct {
	words
	tieList
	dlHeader
	places, foldedPlaces map[string]int32 // by label, and by label in upper case
	zeros                int              // lines of an edge list
}

// UCINET reads a DL file: a full or half matrix, an edge list or a node list. A matrix whose columns
// are not its rows is read as attributes of the rows, which is how UCINET keeps a roster.
func UCINET(source Source, lines Lines) (*Graph, error) {
	u := &ucinet{words: words{Source: source, lines: lines, separators: " \t,="}, tieList: newTieList()}
	u.readHeader()
	switch {
	case u.rows == 0 && (u.layout < edgeList || !u.rowsEmbedded):
		u.fail("the header does not count the people: add N = their number")
	case u.rows != u.columns && u.layout != fullMatrix:
		u.refuse(u.notSquare())
	case u.layout == edgeList || u.layout == nodeList:
		u.readLists()
	default:
		u.readMatrices()
	}
	if u.err != nil {
		return nil, u.err
	}
	labels := map[int]string{}
	for place, name := range u.rowLabels {
		labels[place] = name
	}
	u.numberPeople(u.rows, labels)
	return u.finish(source)
}

func (u *ucinet) notSquare() error {
	return u.twoMode(fmt.Sprintf("it has %s and %s", wording.Count(u.rows, "row"), wording.Count(u.columns, "column")))
}

func (u *ucinet) startMatrix(matrix int) {
	u.relation = strconv.Itoa(matrix + 1)
	if matrix < len(u.matrixLabels) {
		u.relation = u.matrixLabels[matrix]
	}
	u.declare(u.relation)
}

func (u *ucinet) atSeparator() bool {
	next := u.peek().keyword()
	return next == "!" || next == "|"
}

// readLists reads a tie a line, or a person and their friends. A line of ! ends each matrix.
func (u *ucinet) readLists() {
	if u.rowLabels == nil {
		u.rowLabels = u.columnLabels
	}
	u.places, u.foldedPlaces = map[string]int32{}, map[string]int32{}
	for place, name := range u.rowLabels {
		u.learn(name, place)
	}
	matrix := 0
	u.startMatrix(matrix)
	for u.more() {
		if u.atSeparator() {
			u.rest()
			matrix++
			u.startMatrix(max(min(matrix, u.matrices-1), 0))
			continue
		}
		if matrix >= u.matrices {
			u.fail("the data run on past the %d matrices that the header counts: set NM to their number", u.matrices)
		}
		u.readListLine(u.rest())
	}
	if matrix < u.matrices-1 {
		u.fail("the file ends after %d of its %d matrices, so it may be cut short: copy it again, or check NM", matrix+1, u.matrices)
	}
	if u.zeros > 0 {
		u.Notices.Add(notice.Warning("zero-ties", "lists %s with a value of 0, read as no tie", wording.Count(u.zeros, "pair")))
	}
	if named := len(u.rowLabels); u.rowsEmbedded && named != u.rows {
		if named < u.rows {
			u.Notices.Add(notice.Warning("unnamed-people",
				"counts %d people but names only %d. The others have no tie and no ID, and were left out", u.rows, named).
				Advise("To count them, list them in {{roster}}."))
		}
		u.rows = named
	}
}

func (u *ucinet) readListLine(line []word) {
	from := u.person(line[0].text)
	if u.layout == nodeList {
		for _, friend := range line[1:] {
			u.add(Tie{From: from, To: u.person(friend.text)}, "1")
		}
		return
	}
	switch {
	case len(line) == 1 && u.rowsEmbedded: // someone with no tie
		return
	case len(line) == 1:
		u.fail("a tie needs two people, so the file may be cut short: mend that line, or copy the file again")
		return
	case len(line) > 3:
		u.fail("a line of an edge list holds two people and a value, and this has %d words: put a name with spaces in quotes", len(line))
	}
	tie, cell := Tie{From: from, To: u.person(line[1].text)}, "1"
	if len(line) == 3 {
		cell = u.cell(line[2].text)
	}
	switch {
	case cell == "":
		u.unanswered++
	case cell != "0":
		u.add(tie, cell)
	case tie.From != tie.To:
		u.zeros++
	}
}

func (u *ucinet) learn(name string, place int) {
	u.places[name], u.foldedPlaces[strings.ToUpper(name)] = int32(place), int32(place)
}

// person reads a number or an embedded label. UCINET ignores a label's case.
func (u *ucinet) person(text string) int32 {
	if !u.rowsEmbedded {
		return u.place(text, u.rows)
	}
	if place, known := u.places[text]; known {
		return place
	}
	if place, known := u.foldedPlaces[strings.ToUpper(text)]; known {
		return place
	}
	if u.rows > 0 && len(u.rowLabels) >= u.rows {
		u.fail("%s is one more than the %d people that the header counts: check the spelling of the labels, and N", wording.Quote(text), u.rows)
		return 0
	}
	u.learn(text, len(u.rowLabels))
	u.rowLabels = append(u.rowLabels, text)
	return u.places[text]
}

// matrixCell is a cell that is not 0.
type matrixCell struct {
	row, column int32
	value       string
}

func (u *ucinet) readMatrices() {
	for matrix := 0; matrix < u.matrices && u.err == nil; matrix++ {
		u.startMatrix(matrix)
		if u.layout == countedNodeList {
			u.readCountedLists()
		} else {
			u.readMatrix()
		}
		if u.atSeparator() {
			u.rest()
		}
	}
	if u.more() {
		u.fail("there are more cells than the header's counts need: check N and NM, and whether the labels are embedded")
	}
}

func (u *ucinet) readCountedLists() {
	for row := 0; row < u.rows && u.err == nil; row++ {
		for left := u.readCount(u.next("its lists").text); left > 0 && u.err == nil; left-- {
			u.add(Tie{From: int32(row), To: u.place(u.next("its lists").text, u.rows)}, "1")
		}
	}
}

func (u *ucinet) readMatrix() {
	rowLabels, columnLabels := u.rowLabels, u.columnLabels
	if u.columnsEmbedded {
		columnLabels = u.labelList(u.columns)
	}
	if u.rowsEmbedded {
		rowLabels = nil
	}
	var cells []matrixCell
	for row := 0; row < u.rows && u.err == nil; row++ {
		if u.rowsEmbedded {
			rowLabels = append(rowLabels, u.next("a matrix").text)
		}
		cells = u.readRow(row, cells)
	}
	if u.err != nil {
		return
	}
	if rowLabels == nil && u.rows == u.columns {
		rowLabels = columnLabels
	}
	if u.rowLabels == nil {
		u.rowLabels = rowLabels
	}
	u.addMatrix(cells, rowLabels, columnLabels)
}

func (u *ucinet) readRow(row int, cells []matrixCell) []matrixCell {
	first, end := 0, u.columns
	switch u.layout {
	case upperHalf:
		first = row
	case lowerHalf:
		end = row + 1
	}
	for column := first; column < end && u.err == nil; column++ {
		if column == row && u.noDiagonal {
			continue
		}
		if value := u.cell(u.next("a matrix").text); value != "0" {
			cells = append(cells, matrixCell{int32(row), int32(column), value})
		}
	}
	return cells
}

// addMatrix matches rows and columns to people by their labels, which may stand in any order.
func (u *ucinet) addMatrix(cells []matrixCell, rowLabels, columnLabels []string) {
	ofRow, ofColumn := u.placesOf(rowLabels, u.rows), u.placesOf(columnLabels, u.columns)
	switch {
	case ofRow == nil:
		u.fail("this matrix is not of the same people as the first: save each in a file of its own")
	case ofColumn == nil:
		u.addAttributes(cells, ofRow, columnLabels)
	default:
		for _, c := range cells {
			u.addCell(Tie{ofRow[c.row], ofColumn[c.column], u.layout != fullMatrix}, c.value)
		}
	}
}

// placesOf gives nil if the labels are not those of the people.
func (u *ucinet) placesOf(labels []string, count int) []int32 {
	if count != u.rows {
		return nil
	}
	places, byLabel := make([]int32, count), map[string]int32{}
	for place := range places {
		places[place] = int32(place)
	}
	if labels == nil || slices.Equal(labels, u.rowLabels) {
		return places
	}
	for place, name := range u.rowLabels {
		byLabel[strings.ToUpper(name)] = int32(place)
	}
	for i, name := range labels {
		place, known := byLabel[strings.ToUpper(name)]
		if !known {
			return nil
		}
		places[i] = place
		delete(byLabel, strings.ToUpper(name))
	}
	return places
}

func (u *ucinet) addAttributes(cells []matrixCell, ofRow []int32, names []string) {
	u.NoTies = u.notSquare()
	if u.rows == u.columns {
		u.NoTies = u.twoMode("its rows and its columns have different labels")
	}
	if u.matrices > 1 || u.columns > MaxAttributes {
		u.refuse(u.NoTies)
		return
	}
	for column := range u.columns {
		name := "column" + strconv.Itoa(column+1)
		if column < len(names) {
			name = names[column]
		}
		u.OfPeople.add(name).fallback = "0"
	}
	for _, c := range cells {
		u.OfPeople.List[c.column].set(int(ofRow[c.row]), c.value)
	}
}
