package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// maxTitles is how far down a header is looked for.
const maxTitles = 50

var sayWhichHeader = notice.Textf("say which with {{header}} or {{header}}=false")

// isHeaded reports whether a table's first row is its header. A header taken for a tie invents two people,
// and a tie taken for a header is lost, so it never guesses.
func (g *Grid) isHeaded(first candidate) (bool, error) {
	found, said := first.judge(), g.options.Header
	isRoster := g.options.Role == People
	namesPerson := isRoster && (found != isHeader || said == "no") && slices.ContainsFunc(first.Cells, g.options.IsPerson)
	switch { // One setting serves the ties and their roster, unless the ties show that it cannot be meant for both.
	case said == "yes" && found == isData && namesPerson:
		g.found.Add(notice.Note("roster-header", "starts with someone in the ties, so {{header}} was applied to the ties alone"))
		return false, nil
	case said == "no" && found == isHeader && isRoster && !namesPerson:
		g.found.Add(notice.Note("roster-header", "starts with a header, so {{header}}=false was applied to the ties alone"))
		return true, nil
	case said != "":
		return said == "yes", nil
	case found == unsure && namesPerson:
		return false, nil
	case found != unsure, g.options.Role == Measures:
		return found != isData, nil
	}
	advice := sayWhichHeader
	if isRoster {
		advice = notice.Textf("head the column of IDs with the name id")
	}
	return false, g.failAt(first.Line, "cannot tell whether %s names the columns or is the first row: %s",
		wording.Quote(strings.Join(first.Cells, ", ")), advice)
}

// findStart passes over the titles: all that stands above the likeliest header, or else lone phrases.
func (g *Grid) findStart() int {
	width := commonWidth(g.sample[len(g.sample)/2:])
	if start, found := g.likeliestHeader(width); found && (g.options.Header != "no" || g.options.Role == People) {
		return start
	}
	start := 0
	for start < min(len(g.sample)-1, maxTitles) && g.candidateAt(start).couldBeTitle(width) {
		start++
	}
	if start == 0 || g.options.Header == "yes" || g.candidateAt(start).judge() == isHeader {
		return start
	}
	// Only prose is safely not a row with a missing answer.
	return slices.IndexFunc(g.sample[:start+1], func(r Record) bool { return !g.isProse(r) || r.Line == g.sample[start].Line })
}

// likeliestHeader is the row whose cells read most like names, of those above the first row that is plainly data.
func (g *Grid) likeliestHeader(width int) (start int, found bool) {
	best, sawData := 0, false
	for i := 0; i < min(len(g.sample), maxTitles); i++ {
		c := g.candidateAt(i)
		echoes, _ := c.echoes()
		numbers, cells := countFunc(c.Cells, isNumber), filled(c.Cells)
		if cells >= min(width, 2) && echoes+numbers == cells {
			break
		}
		score := c.evidence()
		if c.isContinued() || g.options.Header == "yes" && i == 0 && cells >= width {
			score = max(score, strongEvidence-1) // it yields only to a row that the settings name
		}
		isCredible := (echoes < 2 || 4*echoes < cells) && (score >= strongEvidence || i == 0 || !sawData && numbers == 0)
		if score > best && isCredible && c.spans(width) {
			start, best = i, score
		}
		if c.isContinued() {
			i += len(c.rows)
		}
		sawData = sawData || echoes > 0 || numbers > 1
	}
	return start, best > 0
}

// spans reports whether the row is wide enough to head a table. Where spaces separate, a wider one is a sentence.
func (c candidate) spans(width int) bool {
	isSentence := c.text != nil && c.text.separator == spaces && len(c.Cells) > width && !c.options.headsFriends(c.Cells)
	return filled(c.Cells) >= min(width, 2) && (len(c.Cells) >= width-1 || c.isPlainlyHeadings) && !isSentence
}

func (c candidate) couldBeTitle(width int) bool {
	isUnlikeRows := filled(c.Cells) == 1 || len(c.Cells) != width && len(c.Cells) != width-1
	echoes, _ := c.echoes()
	return width > 1 && isUnlikeRows && hasLetter(firstFilled(c.Cells)) && echoes == 0
}

// isProse is true of a phrase, unless the IDs below are phrases too.
func (g *Grid) isProse(r Record) bool {
	last := g.sample[len(g.sample)-1]
	return strings.Contains(strings.TrimSpace(strings.Join(r.Cells, " ")), " ") && !strings.Contains(firstFilled(last.Cells), " ") &&
		(filled(r.Cells) == 1 || isNumber(firstFilled(last.Cells)))
}
