package datafile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// cellWeight reads a number, or a mark that people put for a tie or for none.
func cellWeight(cell string) (weight float64, known bool) {
	if weight, known = label.Number(cell); known {
		return weight, true
	}
	switch strings.ToLower(cell) {
	case "true", "yes", "x", "+", "＋", "✓", "✔":
		return 1, true
	case "", "false", "no", "-", "−", "－", "–", "—", ".":
		return 0, true
	}
	return 0, false
}

// marks counts the answers in a matrix's cells, off its diagonal.
type marks struct {
	words     map[string]int // those that are no number, nor a usual mark
	wordCells int
	ties      int             // the other cells that are not zero
	ticks     map[string]bool // the kinds of those
	isQuoted  bool            // the condition asks for a mark as it is written
	firstWord struct {
		row  *strip
		cell stripCell
	}
}

// isAnswer is false for a diagonal that is struck out, as it often is.
func (row *strip) isAnswer(cell stripCell, missing label.Missing) bool {
	return cell.across != row.partner || isNumber(cell.text) && !missing.Has(cell.text)
}

func countMarks(rows []*strip, reading Reading) marks {
	m := marks{words: map[string]int{}, ticks: map[string]bool{}}
	for _, row := range rows {
		for cell := range row.kept() {
			if cell.across == row.partner || reading.Missing.Has(cell.text) {
				continue
			}
			weight, known := cellWeight(cell.text)
			isMark := known && !isNumber(cell.text)
			m.isQuoted = m.isQuoted || isMark && strings.Contains(reading.Condition, column.Literal(cell.text))
			switch {
			case !known:
				if m.wordCells == 0 {
					m.firstWord.row, m.firstWord.cell = row, cell
				}
				m.words[cell.text]++
				m.wordCells++
			case weight != 0:
				m.ties++
				m.ticks[kindOfTick(cell.text)] = true
			}
		}
	}
	return m
}

func kindOfTick(cell string) string {
	if isNumber(cell) {
		return "numbers"
	}
	return strings.ToLower(cell)
}

// ties lists the cells that are not zero. Marks become 1, unless the condition chooses among words.
func (c *Cells) ties(rows []*strip, reading Reading) (ties []Tie, err error) {
	m := countMarks(rows, reading)
	keepsText := reading.Condition != "" && (m.wordCells > 0 || m.isQuoted)
	if !keepsText {
		if err := c.reviewMarks(m); err != nil {
			return nil, err
		}
	}
	for _, row := range rows {
		for cell := range row.kept() {
			tie := Tie{From: row.person, To: cell.across.person, Weight: cell.text}
			weight, known := cellWeight(cell.text)
			isZero := known && weight == 0 && (!m.isQuoted || isNumber(cell.text))
			switch {
			case isZero, !row.isAnswer(cell, reading.Missing):
				continue
			case reading.Missing.Has(cell.text):
				tie.To = ""
			case !keepsText && (weight == 1 || !known):
				tie.Weight = "1"
			}
			ties = append(ties, tie)
		}
	}
	return ties, nil
}

// reviewMarks refuses words whose meaning it would have to guess. It offers to make a word no answer only where
// the ties are in other cells, since that advice would otherwise leave none.
func (c *Cells) reviewMarks(m marks) error {
	words := slices.SortedFunc(maps.Keys(m.words), func(a, b string) int { return cmp.Or(m.words[a]-m.words[b], strings.Compare(a, b)) })
	switch {
	case len(words) == 0 && len(m.ticks) > 1:
		c.found.Add(notice.Warning("mixed-marks", "marks its cells in several ways (%s), and each counts as a tie", wording.And(slices.Sorted(maps.Keys(m.ticks)))).
			Advise("If one of them means no answer, add it to {{missing}}."))
	case len(words) == 0:
	case len(words) == 1 && m.ties == 0:
		c.found.Add(notice.Note("unusual-mark", "has no mark but %s, which was read as a tie", wording.Quote(words[0])))
	case m.wordCells <= m.ties:
		return c.failAt(m.firstWord.row.number, "the cell %s in column %d is not a number: mend it, or add it to {{missing}} if it means no answer",
			wording.Quote(m.firstWord.cell.text), m.firstWord.cell.across.number)
	default:
		return notice.Errorf("%s answers in words (%s): say which of them make a tie, as in {{where=%s}}",
			c.Name, wording.QuotedExamples(words), "weight = "+column.Literal(words[0]))
	}
	return nil
}
