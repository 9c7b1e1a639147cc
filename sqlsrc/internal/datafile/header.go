package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// maxTitles is how far down a header is looked for.
const maxTitles = 50

var sayWhichHeader = notice.Textf("say which with {{header}} or {{header}}=false")

// verdict is what a row is taken to be.
type verdict int

const (
	unsure verdict = iota
	isHeader
	isData
)

// findHeader gives the place in the sample at which the table starts, and whether that row is a header.
// A header taken for a tie invents two people, and a tie taken for a header is lost, so it never guesses.
func (g *Grid) findHeader() (start int, headed bool, err error) {
	start = g.findStart()
	first, said, isRoster := g.sample[start], g.options.Header, g.options.Role == People
	found := g.judge(start)
	if found == unsure && isRoster && slices.ContainsFunc(first.Cells, g.options.IsPerson) {
		found = isData
	}
	// --header speaks of the ties, and of their roster only where that leaves a doubt.
	if said != "" && (!isRoster || found == unsure) {
		return start, said == "yes", nil
	}
	if found != unsure || g.options.Role == Measures {
		return start, found != isData, nil
	}
	advice := sayWhichHeader
	if isRoster {
		advice = notice.Textf("head the column of IDs with the name id")
	}
	return 0, false, g.failAt(first.Line, "cannot tell whether %s names the columns or is the first row: %s", wording.Quote(strings.Join(first.Cells, ", ")), advice)
}

// findStart passes over the titles: all that stands above the likeliest header, or else lone phrases.
func (g *Grid) findStart() int {
	width := commonWidth(g.sample[len(g.sample)/2:])
	start, best, sawData := 0, 0, false
	for i, r := range g.sample[:min(len(g.sample), maxTitles)] {
		echoes, _ := g.echoes(i)
		numbers := countFunc(r.Cells, isNumber)
		if filled(r.Cells) >= min(width, 2) && echoes+numbers == filled(r.Cells) {
			break
		}
		score := g.options.evidence(r.Cells)
		if score > best && echoes < 2 && filled(r.Cells) >= min(width, 2) && len(r.Cells) >= width-1 &&
			(score >= strongEvidence || !sawData && (numbers == 0 || i == 0)) && (g.text == nil || g.text.separator != spaces || len(r.Cells) <= width || g.options.headsFriends(r.Cells)) {
			start, best = i, score
		}
		sawData = sawData || echoes > 0 || numbers > 1
	}
	if best > 0 {
		return start
	}
	for start < min(len(g.sample)-1, maxTitles) && g.couldBeTitle(start, width) {
		start++
	}
	if start > 0 && g.judge(start) != isHeader { // only prose is safely not a row with a missing answer
		return max(0, slices.IndexFunc(g.sample[:start+1], func(r Record) bool { return !g.isProse(r) || r.Line == g.sample[start].Line }))
	}
	return start
}

func (g *Grid) couldBeTitle(i, width int) bool {
	cells := g.sample[i].Cells
	isUnlikeRows := filled(cells) == 1 || len(cells) != width && len(cells) != width-1
	echoes, _ := g.echoes(i)
	return width > 1 && isUnlikeRows && hasLetter(firstFilled(cells)) && echoes == 0
}

// isProse is true of a phrase, unless the IDs below are phrases too.
func (g *Grid) isProse(r Record) bool {
	last := g.sample[len(g.sample)-1]
	return strings.Contains(strings.TrimSpace(strings.Join(r.Cells, " ")), " ") && !strings.Contains(firstFilled(last.Cells), " ") &&
		(filled(r.Cells) == 1 || isNumber(firstFilled(last.Cells)))
}

func (g *Grid) judge(i int) verdict {
	cells := g.sample[i].Cells
	evidence, numbers := g.options.evidence(cells), countFunc(cells, isNumber)
	echoes, recurs := g.echoes(i)
	switch {
	case evidence >= strongEvidence && (echoes < 2 || !recurs && slices.ContainsFunc(cells, g.options.expects)), g.isPandasDefault(i):
		return isHeader
	case evidence >= strongEvidence && !recurs: // node1, node2 above node7, node9
		return unsure
	case evidence < strongEvidence && evidence > echoes && (numbers == 0 || isUsualName(firstFilled(cells)) && !hasDigit(firstFilled(cells))):
		return isHeader
	case echoes == 0 && numbers > 0 && g.options.Role == Measures && hasLetter(cells[0]):
		return unsure
	case echoes > 0, numbers > 0:
		return isData
	case g.headsNumbers(i):
		return isHeader
	}
	return unsure
}

// isPandasDefault spots the header 0, 1, … that pandas gives a frame with no names: above its row
// numbers, or above IDs that are nothing like 0 and 1.
func (g *Grid) isPandasDefault(i int) bool {
	cells, below := g.sample[i].Cells, g.sample[i+1:]
	if len(below) < 2 || len(cells) < 2 || g.text != nil && g.text.separator == spaces {
		return false
	}
	if cells[0] == "" {
		return len(cells) > 2 && cells[1] == "0" && isNumbered(cells[1:], "") && below[0].Cells[0] == "0" && below[1].Cells[0] == "1"
	}
	isSmall := func(cell string) bool { return len(cell) < 3 && label.IsDigits(cell) }
	return cells[0] == "0" && isNumbered(cells, "") && !slices.ContainsFunc(below, func(r Record) bool {
		return slices.ContainsFunc(r.Cells[:min(len(r.Cells), 2)], isSmall)
	})
}
