package graphfile

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Lines gives a file's lines in UTF-8, and then io.EOF.
type Lines func() (string, error)

// words splits the lines of Pajek and UCINET. It keeps the first failure, and gives no words after it.
type words struct {
	Source
	lines      Lines
	separators string
	comment    string // what a line of comment begins with, or ""
	isInTitle  bool   // lines are passed over until one opens a section of Pajek
	line       int
	ahead      []word // what is left of the line
	err        error
}

type word struct {
	text   string
	quoted bool
}

// keyword is the word in lower case, or "" if quotes mark it as data.
func (w word) keyword() string {
	if w.quoted {
		return ""
	}
	return strings.ToLower(w.text)
}

func (w *words) fail(format string, args ...any) {
	w.refuse(w.failAt(w.line, format, args...))
}

func (w *words) refuse(err error) {
	if w.err == nil {
		w.err = err
	}
}

// more moves on to a line that has words left, and reports whether there is one.
func (w *words) more() bool {
	for w.err == nil && len(w.ahead) == 0 {
		line, err := w.lines()
		if errors.Is(err, io.EOF) {
			return false
		}
		w.refuse(err)
		w.line++
		line = label.Trim(line)
		w.isInTitle = w.isInTitle && !pajekOpening.MatchString(line)
		if !w.isInTitle && (w.comment == "" || !strings.HasPrefix(line, w.comment)) {
			w.split(line)
		}
	}
	return w.err == nil
}

func (w *words) split(line string) {
	for {
		line = strings.TrimLeft(line, w.separators)
		if line == "" {
			return
		}
		end, quoted := strings.IndexAny(line, w.separators), line[0] == '"'
		if quoted {
			line = line[1:]
			end = closingQuote(line, w.separators)
		}
		if end < 0 && quoted {
			w.fail("a quote is never closed, so the file may be cut short: mend that line, or copy the file again")
			return
		}
		if end < 0 {
			end = len(line)
		}
		w.ahead = append(w.ahead, word{label.Tidy(line[:end]), quoted})
		line = line[min(end+1, len(line)):]
	}
}

// closingQuote finds the quote that ends a word. One inside a name, as in "Ann "Nan" Lee", does not.
func closingQuote(line, separators string) int {
	inner := false
	for at := range len(line) {
		if line[at] != '"' {
			continue
		}
		if !inner && (at+1 == len(line) || strings.IndexByte(separators, line[at+1]) >= 0) {
			return at
		}
		inner = !inner
	}
	return strings.LastIndexByte(line, '"')
}

// peek is the next word, or the zero word at the end.
func (w *words) peek() word {
	if !w.more() {
		return word{}
	}
	return w.ahead[0]
}

// next takes a word that must be there, as part of something.
func (w *words) next(partOf string) word {
	if !w.more() {
		w.fail("the file ends in the middle of %s, so it may be cut short: copy it again, or check its counts", partOf)
		return word{}
	}
	first := w.ahead[0]
	w.ahead = w.ahead[1:]
	return first
}

// rest takes what is left of the line.
func (w *words) rest() []word {
	line := w.ahead
	w.ahead = nil
	return line
}

func (w *words) readCount(text string) int {
	count, err := w.count(w.line, text)
	w.refuse(err)
	return count
}

// place reads the number of one of count people, from 1, and gives their place, from 0.
func (w *words) place(text string, count int) int32 {
	digits, _ := label.Whole(text)
	number, err := strconv.Atoi(digits)
	if err != nil || number < 1 || number > count {
		w.fail("%s is not the number of one of the file's %d people, which run from 1: check that line, and the count in the header", wording.Quote(text), count)
		return 0
	}
	return int32(number - 1)
}

// cell reads a matrix's cell, and gives "0" for a zero and "" for no answer.
func (w *words) cell(text string) string {
	const ucinetMissing = 1e37 // and above
	if text == "0" || text == "1" {
		return text
	}
	value, isNumber := label.Number(text)
	switch {
	case w.Missing.Has(text), text == ".", strings.EqualFold(text, "na"), value >= ucinetMissing:
		return ""
	case !isNumber:
		w.fail("%s stands where a number should: check that line and the counts in the header, or add it to {{missing}}", wording.Quote(text))
	case value == 0:
		return "0"
	case value == 1:
		return "1"
	}
	return text
}

// tieList gathers ties that have a weight, and belong to a relation.
type tieList struct {
	*Graph
	weight     *Attribute
	relation   string
	relationOf []string        // by tie
	relations  []string        // in order, with those that have no tie
	declared   map[string]bool // the same
	unanswered int             // cells
}

func newTieList() tieList {
	l := tieList{Graph: new(Graph), relation: "1", declared: map[string]bool{}}
	l.weight = l.OfTies.add(WeightColumn)
	l.weight.fallback = "1"
	return l
}

// declare counts a relation even if it has no tie, so that another is not taken for the only one.
func (l *tieList) declare(relation string) {
	if !l.declared[relation] {
		l.declared[relation], l.relations = true, append(l.relations, relation)
	}
}

func (l *tieList) add(t Tie, weight string) {
	l.declare(l.relation)
	if weight != l.weight.fallback {
		l.weight.set(len(l.Ties), weight)
	}
	l.Ties, l.relationOf = append(l.Ties, t), append(l.relationOf, l.relation)
}

// addCell adds a tie unless a matrix's cell says that there is none.
func (l *tieList) addCell(t Tie, cell string) {
	switch {
	case cell == "0":
	case cell == "" && t.From == t.To:
	case cell == "":
		l.unanswered++
	default:
		l.Valued = l.Valued || cell != "1" && t.From != t.To
		l.add(t, cell)
	}
}

func (l *tieList) finish(s Source) (*Graph, error) {
	if l.unanswered > 0 {
		l.Notices.Add(notice.Warning("unanswered-cells", "has %s with no answer, read as no tie", wording.Count(l.unanswered, "cell")))
	}
	if len(l.relations) > 1 {
		l.Relations = l.relations
		column := l.OfTies.findOrAdd(RelationColumn)
		for tie, name := range l.relationOf {
			column.set(tie, name)
		}
	}
	return l.Graph, l.checkSize(s)
}
