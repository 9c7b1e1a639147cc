package label

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/wording"
)

// listMarks part the items of a list, in the Latin, Chinese, Japanese and Arabic scripts.
const listMarks = "\n;；؛|｜、､，,،"

var (
	// weakMark may part a list, and as easily stand inside a name.
	weakMark = regexp.MustCompile(`\s+(?:and|und|et|y|e|en|och|og|i|и|và|dan|ve)\s+|[\s\p{Z}/／&＆+·・和跟及與与と]+`)
	// wrapped is a list as Python, JSON, R or PostgreSQL prints one.
	wrapped      = regexp.MustCompile(`(?s)^(?:\[(.*)\]|c?\((.*)\)|\{(.*)\})$`)
	betweenItems = regexp.MustCompile(`['"]\s*[,\s]\s*['"]`)
)

// HasMarks reports whether a cell has anything but the letters a to z and digits, and so could be a list.
func HasMarks(cell string) bool {
	return strings.ContainsFunc(cell, func(r rune) bool { return r > 'z' || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// splitter knows the IDs that the people who answered gave as their own.
type splitter struct {
	missing Missing
	own     map[string]string // their spelling, by key
	longest int               // the digits in the longest number among them
	numeric bool              // most are digits alone
	free    string            // the list marks that are in none of them
	shared  *regexp.Regexp    // the others, such as the comma of "Family, Given"; or nil
	fields  int               // how many parts the shared marks cut every one of them into; 0 if that varies
	lost    string            // a cell in which a spreadsheet has lost part of a list
}

// SplitLists finds the cells that name several people at once, and gives those that each names.
// The people's own IDs decide: a way of cutting is used only if most of the parts that it makes are
// IDs, and a cell that is someone's ID is never cut.
func (m Missing) SplitLists(own, cells []string) (map[string][]string, error) {
	s := newSplitter(m, own)
	lists := map[string][]string{}
	for _, cell := range cells {
		if s.isOpen(cell) {
			lists[cell] = []string{Tidy(cell)}
		}
	}
	for _, cut := range []func(string) []string{s.atFreeMarks, s.atSharedMarks, s.atWeakMarks, s.atDots, s.inThrees} {
		s.apply(cut, lists)
	}
	for cell, parts := range lists {
		if len(parts) == 1 && parts[0] == Tidy(cell) {
			delete(lists, cell)
			continue
		}
		for i, part := range parts {
			if spelling, known := s.own[m.Key(part)]; known {
				parts[i] = spelling
			}
		}
	}
	if s.lost != "" {
		return nil, fmt.Errorf("the cell %s is a list of friends that a spreadsheet stored as a number, and it may have lost digits: "+
			"format the column as text, and type such lists again", wording.Quote(s.lost))
	}
	return lists, nil
}

func newSplitter(missing Missing, own []string) *splitter {
	s := &splitter{missing: missing, own: make(map[string]string, len(own))}
	numbers, shared := 0, ""
	for _, id := range own {
		key := missing.Key(id)
		if _, seen := s.own[key]; seen || key == "" {
			continue
		}
		s.own[key] = id
		if IsDigits(key) {
			numbers++
			s.longest = max(s.longest, len(key))
			continue
		}
		for _, mark := range key {
			if strings.ContainsRune(listMarks, mark) && !strings.ContainsRune(shared, mark) {
				shared += string(mark)
			}
		}
	}
	s.numeric = numbers*2 > len(s.own)
	s.free = strings.Map(func(mark rune) rune {
		if strings.ContainsRune(shared, mark) {
			return -1
		}
		return mark
	}, listMarks)
	if shared != "" {
		s.shared = regexp.MustCompile(`\s*[` + shared + `]\s*`)
		s.fields = s.commonFields()
	}
	return s
}

func (s *splitter) commonFields() (fields int) {
	for id := range s.own {
		count := len(s.shared.Split(id, -1))
		if fields != 0 && count != fields {
			return 0
		}
		fields = count
	}
	return fields
}

func (s *splitter) knows(part string) bool {
	_, known := s.own[s.missing.Key(part)]
	return known
}

// isOpen reports whether some text has yet to be understood.
func (s *splitter) isOpen(text string) bool {
	return !s.missing.Has(text) && !s.knows(text) && !IsUsualCode(Trim(text))
}

// apply cuts every open piece of every list, unless too few of the parts would be people.
func (s *splitter) apply(cut func(string) []string, lists map[string][]string) {
	changed := map[string][]string{}
	var parts []string
	isPairs := true
	for cell, pieces := range lists {
		result := []string{}
		for _, piece := range pieces {
			made := []string{piece}
			if s.isOpen(piece) {
				made = cut(piece)
			}
			if result = append(result, made...); len(made) == 1 && made[0] == piece {
				continue
			}
			parts, isPairs = append(parts, made...), isPairs && len(made)%2 == 0
		}
		if !slices.Equal(result, pieces) {
			changed[cell] = result
		}
	}
	if count(parts, s.isPlausible)*2 > len(parts) || len(parts) == 0 || s.areAbsentees(parts, isPairs) {
		for cell, result := range changed {
			lists[cell] = result
		}
	}
}

// areAbsentees is for a survey that few answered: some of the parts are IDs, and nearly all have as many words as
// those. Single words that always come in pairs may be "Family, Given".
func (s *splitter) areAbsentees(parts []string, isPairs bool) bool {
	known := slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return !s.knows(part) })
	if len(known) < 2 || s.numeric {
		return false
	}
	words := len(strings.Fields(known[0]))
	for _, id := range known {
		words = min(words, len(strings.Fields(id)))
	}
	alike := count(parts, func(part string) bool { return len(strings.Fields(part)) == words })
	return alike*4 >= len(parts)*3 && (words > 1 || !isPairs)
}

// isPlausible also counts a number, since an absent pupil has no row, and what a later cut will part.
func (s *splitter) isPlausible(part string) bool {
	return !s.isOpen(part) || s.numeric && IsDigits(part) || len(s.atWeakMarks(part)) > 1 ||
		s.shared != nil && slices.ContainsFunc(s.atSharedMarks(part), s.knows)
}

func count(parts []string, holds func(string) bool) (n int) {
	for _, part := range parts {
		if holds(part) {
			n++
		}
	}
	return n
}

func (s *splitter) atFreeMarks(piece string) []string {
	if _, whole := Whole(piece); whole {
		return []string{piece} // 1001,0 is one number, with a decimal comma
	}
	padding := ""
	if inner := wrapped.FindStringSubmatch(piece); inner != nil {
		piece, padding = betweenItems.ReplaceAllString(inner[1]+inner[2]+inner[3], "\n"), `'"`
	}
	parts := []string{}
	for _, part := range strings.FieldsFunc(piece, func(r rune) bool { return strings.ContainsRune(s.free, r) }) {
		if part = Tidy(strings.Trim(Trim(part), padding)); part != "" {
			parts = append(parts, part)
		}
	}
	// 1,001 is pupil 1001, whose number a spreadsheet has marked in thousands.
	if digits := strings.ReplaceAll(piece, ",", ""); MayMarkThousands(piece) && s.knows(digits) && count(parts, s.knows) < len(parts) {
		return []string{digits}
	}
	return parts
}

// atSharedMarks cuts "Brook, Bram, Alder, Ada" between the names, and not within them.
func (s *splitter) atSharedMarks(piece string) []string {
	if s.shared == nil {
		return []string{piece}
	}
	return s.regroup(piece, s.shared, s.fields)
}

// atWeakMarks cuts at spaces and the like only where most of this cell's own parts are people.
func (s *splitter) atWeakMarks(piece string) []string {
	if !weakMark.MatchString(piece) {
		return []string{piece}
	}
	parts := s.regroup(piece, weakMark, 0)
	isPerson := func(part string) bool { return s.knows(part) || s.isAbsentNumber(part) }
	if !slices.ContainsFunc(parts, s.knows) || count(parts, isPerson)*2 <= len(parts) {
		return []string{piece}
	}
	return parts
}

func (s *splitter) isAbsentNumber(part string) bool {
	return s.numeric && IsDigits(part) && part[0] != '0' && len(part) <= s.longest
}

// regroup cuts at every mark, and then joins again the longest runs of fields that make an ID. What lies
// between those is kept together, or taken so many fields at a time if every ID has that many.
func (s *splitter) regroup(piece string, mark *regexp.Regexp, fields int) (parts []string) {
	const mostFields = 8
	starts, ends := []int{0}, []int(nil)
	for _, at := range mark.FindAllStringIndex(piece, -1) {
		ends, starts = append(ends, at[0]), append(starts, at[1])
	}
	ends = append(ends, len(piece))
	run := func(from, to int) string { return Tidy(piece[starts[from]:ends[to-1]]) }
	keep := func(from, to int) {
		step := to - from
		if fields > 0 && step%fields == 0 {
			step = fields
		}
		for ; from < to; from += step {
			if part := run(from, from+step); part != "" {
				parts = append(parts, part)
			}
		}
	}
	if fields > 0 && len(starts)%fields == 0 {
		keep(0, len(starts))
		return parts
	}
	unknown := 0 // where the fields that make no ID start
	for from := 0; from < len(starts); {
		to := min(from+mostFields, len(starts))
		for to > from && !s.knows(run(from, to)) {
			to--
		}
		if to == from && s.isAbsentNumber(run(from, from+1)) {
			to++
		}
		if to == from {
			from++
			continue
		}
		keep(unknown, from)
		parts = append(parts, run(from, to))
		from, unknown = to, to
	}
	keep(unknown, len(starts))
	return parts
}
