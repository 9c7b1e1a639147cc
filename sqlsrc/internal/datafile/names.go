package datafile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// strongEvidence is a pair of usual names, or a name that a setting asks for.
const strongEvidence = 100

var endNames = strings.Fields("friend friends alter nominee nomination named partner peer src dst source target from to")

func isUsualName(name string) bool {
	s := strings.TrimRight(heading.Stem(name), "0123456789")
	return heading.IsUsualStem(s) || slices.Contains(heading.TraitStems, s) || slices.Contains(endNames, s)
}

// evidence scores a row by how much its cells read like the names of columns.
func (o Options) evidence(cells []string) int {
	score := 0
	var words []string
	for _, cell := range cells {
		if cell == "" || isNumber(cell) {
			continue
		}
		words = append(words, cell)
		if o.expects(cell) {
			score += strongEvidence
		} else if isUsualName(cell) {
			score++
		}
	}
	if len(words) > 1 && slices.ContainsFunc(heading.TiePairs(words), func(pair [2]int) bool { return len(words[pair[0]]) > 1 }) {
		score += strongEvidence
	}
	return score
}

func (o Options) expects(name string) bool {
	return slices.ContainsFunc(o.Expect, func(pattern string) bool { return strings.Trim(pattern, "*?") != "" && heading.Matches(pattern, name) })
}

func (o Options) holdsFriends(name string) bool {
	return slices.ContainsFunc(o.Friends, func(pattern string) bool { return heading.Matches(pattern, name) })
}

// headsFriends reports whether a row names the friends' columns, below which rows may be shorter.
func (o Options) headsFriends(cells []string) bool {
	return len(cells) > 1 && o.holdsFriends(cells[len(cells)-1]) && o.expects(cells[len(cells)-1])
}

// NameColumns gives a file's columns names that SQL can tell apart. Stata and GraphML heed letter case, and
// SQL does not. The warning is zero if every name could stay.
func (l *Layout) NameColumns(file string, given []string) ([]string, notice.Notice) {
	names, taken := make([]string, len(given)), map[string]bool{}
	var renamed []string
	for i, name := range given {
		name = cmp.Or(strings.ReplaceAll(name, "\x00", ""), "column"+strconv.Itoa(i+1))
		names[i] = name
		for repeat := max(i+1, 2); taken[strings.ToLower(names[i])]; repeat++ {
			names[i] = name + "_" + strconv.Itoa(repeat)
		}
		taken[strings.ToLower(names[i])] = true
		if given[i] == "" {
			l.unnamed = append(l.unnamed, names[i])
		} else if names[i] != name {
			renamed = append(renamed, wording.Quote(name)+" is called "+wording.Quote(names[i]))
			l.noteRenaming(name, names[:i+1])
		}
	}
	if renamed == nil {
		return names, notice.Notice{}
	}
	return names, notice.Warning("repeated-name", "%s has more than one column of the same name, letter case aside, so the later %s.",
		file, wording.Examples(renamed[:min(len(renamed), 3)], len(renamed)))
}

// noteRenaming keeps the last of the names under its own spelling, unless an earlier column has that.
func (l *Layout) noteRenaming(spelling string, names []string) {
	if l.Renamed[spelling] != "" || slices.Contains(names, spelling) {
		return
	}
	if l.Renamed == nil {
		l.Renamed = map[string]string{}
	}
	l.Renamed[spelling] = names[len(names)-1]
}
