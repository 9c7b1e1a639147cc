package datafile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// columnShape is what a column's cells have in common.
type columnShape struct {
	cells, numbers    int // the latter have no letters, so dates count
	longest, words    int // the most characters, and the most words, in a cell
	digits, sentences bool
}

func shapeOf(rows []Record, column int) (s columnShape) {
	for _, cell := range answersIn(rows, column) {
		if s.cells++; !hasLetter(cell) {
			s.numbers++
		}
		s.longest, s.words = max(s.longest, utf8.RuneCountInString(cell)), max(s.words, len(strings.Fields(cell)))
		s.digits, s.sentences = s.digits || hasDigit(cell), s.sentences || hasSentenceMark(cell)
	}
	return s
}

func hasSentenceMark(cell string) bool {
	const longestName = 24 // which can end in Jr.
	last, _ := utf8.DecodeLastRuneInString(cell)
	return strings.ContainsAny(cell, ":：?？؟*※†。") || unicode.Is(unicode.Sentence_Terminal, last) && utf8.RuneCountInString(cell) > longestName
}

// isUnlike reports whether some text is no cell of this column: words among numbers, or a phrase among names.
func (s columnShape) isUnlike(text string) bool {
	return s.cells > 1 && (s.numbers == s.cells || utf8.RuneCountInString(text)*2 > s.longest*3 ||
		hasDigit(text) && !s.digits || hasSentenceMark(text) && !s.sentences)
}

// isProse asks for more, so that a long name, or a slip among numbers, is not taken for a note.
func (s columnShape) isProse(text string) bool {
	words, length := len(strings.Fields(text)), utf8.RuneCountInString(text)
	return s.cells > 1 && (words >= s.words+4 || length >= 3*s.longest && length >= 8 || hasSentenceMark(text) && !s.sentences)
}

func stands(cell string, rows []Record) bool {
	return slices.ContainsFunc(rows, func(r Record) bool { return slices.Contains(r.Cells, cell) })
}

// skipFootnotes leaves out the notes below a table. A note is a lone phrase that is unlike its column, and that no
// row names. Below an empty row that is enough; otherwise it must plainly be prose.
func (t *Table) skipFootnotes() {
	const mostNotes = 20
	if !t.whole || t.listed || t.keys != nil || t.Unit == "record" {
		return
	}
	lone := len(t.body)
	for lone > max(len(t.body)-mostNotes, 2) && t.mayBeNote(t.body[lone-1]) {
		lone--
	}
	for end := lone; end < len(t.body); end++ {
		if notes := t.body[end:]; t.areNotes(notes, t.body[:end]) {
			t.found.Add(notice.Warning("footnotes", "has %s below its table, taken for a note: %s",
				wording.Count(len(notes), t.Unit), wording.Quote(strings.Join(slices.DeleteFunc(slices.Clone(notes[0].Cells), isBlank), " "))))
			t.body = t.body[:end]
			return
		}
	}
}

func (t *Table) mayBeNote(r Record) bool {
	text := firstFilled(r.Cells)
	if !hasLetter(text) || text == uncalculated || slices.Contains(totalWords, text) {
		return false
	}
	// A note can be a label and its value, or be cut up by the table's separator.
	return filled(r.Cells) == 1 || strings.HasSuffix(text, ":") || strings.HasSuffix(text, "：") ||
		r.afterGap && !slices.ContainsFunc(r.Cells[1:], func(cell string) bool { return cell != "" && standsTwice(cell, t.body) })
}

func standsTwice(cell string, rows []Record) bool {
	first := slices.IndexFunc(rows, func(r Record) bool { return slices.Contains(r.Cells, cell) })
	return stands(cell, rows[first+1:])
}

func (t *Table) areNotes(notes, rows []Record) bool {
	text := firstFilled(notes[0].Cells)
	shape := shapeOf(rows, slices.Index(notes[0].Cells, text))
	if stands(text, rows) {
		return false
	}
	apart := notes[0].afterGap && !rows[len(rows)-1].afterGap // some programs leave a line after every row
	isNote := shape.isProse(text) || apart && shape.isUnlike(text)
	if filled(notes[0].Cells) > 1 && !hasSentenceMark(text) {
		isNote = apart && shape.isUnlike(text) && shape.isProse(strings.Join(notes[0].Cells, " "))
	}
	return isNote && (t.options.IsPerson == nil || !t.options.IsPerson(text))
}
