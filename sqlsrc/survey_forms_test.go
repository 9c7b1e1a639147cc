package sqlsrc

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/width"

	"ssmpq/internal/db/duck"
)

// surveyForm is a class as a survey service or a teacher writes it.
type surveyForm struct {
	name string
	rows [][]string
	Shape
	advice string // a flag that a warning or a refusal must give, where the file cannot be read rightly without it
	fix    func(*Spec)
}

// follow checks that the reader gives the advice, and takes it.
func (f surveyForm) follow(t *testing.T, db *duck.DB, spec *Spec) {
	n, err := ReadStudy(t.Context(), db, *spec)
	said := fmt.Sprint(err)
	if err == nil {
		said = strings.Join(n.Notices.Strings(), "\n")
	}
	if !strings.Contains(said, f.advice) {
		t.Errorf("%s in %s: want the advice %s, got %q", f.name, spec.Source, f.advice, said)
	}
	f.fix(spec)
}

// madeUpWords gives distinct words of no language.
func madeUpWords(r *rand.Rand, letters string, count int) (words []string) {
	alphabet := []rune(letters)
	for len(words) < count {
		word := make([]rune, 3)
		for i := range word {
			word[i] = alphabet[r.IntN(len(alphabet))]
		}
		if !slices.Contains(words, string(word)) {
			words = append(words, string(word))
		}
	}
	return words
}

// byPerson has a row for each person, in random order.
func (c class) byPerson(r *rand.Rand, header []string, row func(id string, friends []string) []string) [][]string {
	rows := [][]string{header}
	for _, person := range r.Perm(len(c.ids)) {
		var friends []string
		for _, friend := range c.names[person] {
			friends = append(friends, c.ids[friend])
		}
		rows = append(rows, row(c.ids[person], friends))
	}
	return rows
}

func (c class) surveyForms(r *rand.Rand, letters string, latinOnly bool) []surveyForm {
	words := madeUpWords(r, letters, 5)
	own, friend, other, yes, no := words[0], words[1], words[2], words[3], words[4]
	slots, table := []string{own, friend + "1", friend + "2", friend + "3"}, Shape{Nominations: friend + "*"}
	short := func(id string, friends []string) []string { return append([]string{id}, friends...) }
	padded := func(id string, friends []string) []string { return append(short(id, friends), "", "", "")[:4] }
	mark := []string{", ", ";", "，"}[r.IntN(3)]
	if latinOnly {
		mark = ", "
	}
	lists := c.byPerson(r, []string{own, friend}, func(id string, friends []string) []string { return []string{id, strings.Join(friends, mark)} })

	numbered := c.byPerson(r, slots, padded)
	for i := range numbered {
		numbered[i] = append([]string{fmt.Sprint(i)}, numbered[i]...)
	}
	numbered[0][0] = "id"

	boxes, pairs := []string{own}, [][]string{{own, friend, other}}
	for _, id := range c.ids {
		boxes = append(boxes, friend+" ["+id+"]")
	}
	ticks := c.byPerson(r, boxes, func(id string, friends []string) []string {
		row := []string{id}
		for _, classmate := range c.ids {
			answer := map[bool]string{true: yes, false: no}[slices.Contains(friends, classmate)]
			row, pairs = append(row, answer), append(pairs, []string{id, classmate, answer})
		}
		return row
	})

	question := strings.Repeat(other+" ", 8)
	framed := slices.Insert(c.byPerson(r, slots, padded), 1, []string{question + own, question + "1", question + "2", question + "3"})
	framed = append(framed, []string{""}, []string{question + yes})

	forms := []surveyForm{
		{name: "lists", rows: lists, Shape: table},
		{name: "lists for edges", rows: lists, Shape: Shape{From: own, To: friend}, advice: "--nominations", fix: func(s *Spec) { s.Shape = table }},
		{name: "numbered responses", rows: numbered, Shape: table},
		{name: "tick boxes", rows: ticks, Shape: table},
		{name: "short rows", rows: c.byPerson(r, slots, short), Shape: table},
		{name: "questions and a footnote", rows: framed, Shape: table},
		{name: "every pair", rows: pairs, Shape: Shape{From: own, To: friend}, advice: other + " = '" + yes + "'", fix: where(other + " = '" + yes + "'")},
	}
	if latinOnly {
		return forms
	}
	widen := func(r rune) rune {
		if r >= '0' && r <= '9' {
			return width.LookupRune(r).Wide()
		}
		return r
	}
	return append(forms, surveyForm{name: "full-width digits", Shape: table, rows: c.byPerson(r, slots, func(id string, friends []string) []string {
		friends[0] = strings.Map(widen, friends[0])
		return padded(id, friends)
	})})
}
