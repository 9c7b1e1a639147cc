package network

import (
	"fmt"
	"maps"
	"slices"

	"ssmpq/internal/network/intern"
	"ssmpq/internal/wording"
)

// In a survey of friendships, most of those who are named answer too. Where they do not, the cells or
// the columns have probably been misread. These checks need only the mentions of a small source.

// strangers counts the nominations of IDs that are nobody's own.
type strangers struct {
	ids         []string
	named, once int // their nominations, and how many of them are named just once
	all         int // the nominations of anyone
}

func (r *Reading) countStrangers(ids *intern.Dictionary, codes []string) (s strangers) {
	for rank, seen := range r.mentions.of {
		if seen.named == 0 || len(codes) > 0 && slices.Contains(codes, ids.Text(rank)) {
			continue
		}
		if s.all += int(seen.named); seen.answers {
			continue
		}
		s.ids, s.named = append(s.ids, ids.Text(rank)), s.named+int(seen.named)
		if seen.named == 1 {
			s.once++
		}
	}
	return s
}

// refuseLists stops a table of two columns, a person and a list of friends, from being read as an edge list.
func (r *Reading) refuseLists(ids *intern.Dictionary) error {
	if r.Spec.Nominations != "" || r.Spec.Matrix || !r.mentions.complete() {
		return nil
	}
	s := r.countStrangers(ids, nil)
	if len(s.ids) < 2 || s.named*10 < s.all {
		return nil
	}
	var own []string
	for rank, seen := range r.mentions.of {
		if seen.answers {
			own = append(own, ids.Text(rank))
		}
	}
	lists, _ := r.missing.SplitLists(own, s.ids) // those that it can read are enough
	maps.DeleteFunc(lists, func(_ string, parts []string) bool { return len(parts) < 2 })
	// An edge list gives a person many rows, and a nomination table one for each group or wave.
	manyRows := r.mentions.rows > 2*len(own) && !r.grouped() && !r.inWaves()
	if len(lists) < 2 || len(lists)*2 < len(s.ids) || manyRows && len(ids.Texts) == 0 {
		return nil
	}
	return fmt.Errorf("%s has cells such as %s, which list several friends, so it is no edge list: "+
		"name each row's person with --id, and the column of lists with --nominations", r.name, wording.Quote(slices.Min(slices.Collect(maps.Keys(lists)))))
}

// warnOfStrangers asks more of an edge list, in which a tie that is listed once hides the answer of one end.
func (r *Reading) warnOfStrangers(ids *intern.Dictionary, codes []string) {
	const leastNominations = 10
	if r.Spec.Matrix || !r.mentions.complete() {
		return
	}
	s := r.countStrangers(ids, codes)
	advice := "Unless they were absent, check --id, that both sides spell IDs alike, and that a cell which lists several friends parts them with commas or semicolons."
	if r.Spec.Nominations == "" {
		if s.named*4 <= s.all*3 || s.once*3 <= len(s.ids)*2 {
			return
		}
		advice = "Check that both columns hold the same kind of ID. If a cell lists several friends, give --id and --nominations."
	}
	if s.all >= leastNominations && s.named*2 > s.all {
		r.warn("%s of the %s in %s name an ID that is nobody's own, such as %s. %s",
			wording.Number(s.named), wording.Count(s.all, "nomination"), r.name, wording.Quote(s.ids[len(s.ids)-1]), advice)
	}
}

// warnOfUnsigned points out the blanks under a name that was written once, or merged, for several rows.
func (r *Reading) warnOfUnsigned() {
	const leastRows = 3
	if m := &r.mentions; m.complete() && m.unsigned >= leastRows && m.unsigned*10 >= m.rows {
		r.warn("%s in %s have a friend but no person who names them, and were left out. If a blank means the person above, fill it down.",
			wording.Count(m.unsigned, "nomination"), r.name)
	}
}
