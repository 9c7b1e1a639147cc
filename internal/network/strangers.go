package network

import (
	"maps"
	"slices"

	"ssmpq/internal/network/intern"
	"ssmpq/internal/notice"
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
	if r.spec.Nominations != "" || r.spec.Matrix || !r.mentions.complete() {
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
	lists, _ := r.source.Missing.SplitLists(own, s.ids) // those that it can read are enough
	maps.DeleteFunc(lists, func(_ string, parts []string) bool { return len(parts) < 2 })
	// An edge list gives a person many rows, and a nomination table one for each group or wave.
	manyRows := r.mentions.rows > 2*len(own) && !r.grouped() && !r.inWaves()
	if len(lists) < 2 || len(lists)*2 < len(s.ids) || manyRows && len(ids.Texts) == 0 {
		return nil
	}
	return notice.Errorf("%s has cells such as %s, which list several friends, so it is no edge list: "+
		"name each row's person with {{id}}, and the column of lists with {{nominations}}",
		r.source.Name, wording.Quote(slices.Min(slices.Collect(maps.Keys(lists)))))
}

// doubtOfStrangers asks more of an edge list, in which a tie that is listed once hides the answer of one end.
func (r *Reading) doubtOfStrangers(n *Network, codes []string) notice.Notice {
	const leastTies, leastNominations = 5, 10
	if r.spec.Matrix || !r.mentions.complete() {
		return notice.Notice{}
	}
	s := r.countStrangers(n.ids, codes)
	if s.all > 0 && s.named == s.all && n.Graph.Ties() >= leastTies {
		return notice.Warning("sides-apart", "Nobody who is named in %s names anyone, so there can be no triangles.", n.Name).
			Advise("Check that both sides hold the same kind of ID.")
	}
	isEdgeList := r.spec.Nominations == ""
	if s.all < leastNominations || s.named*2 <= s.all || isEdgeList && (s.named*4 <= s.all*3 || s.once*3 <= len(s.ids)*2) {
		return notice.Notice{}
	}
	doubt := notice.Warning("strangers", "%s of the %s in %s name an ID that is nobody's own, such as %s.",
		wording.Number(s.named), wording.Count(s.all, "nomination"), n.Name, wording.Quote(s.ids[len(s.ids)-1]))
	if isEdgeList {
		return doubt.Advise("Check that both columns hold the same kind of ID. If a cell lists several friends, give {{id}} and {{nominations}}.")
	}
	return doubt.Advise("Unless they were absent, check {{id}}, that both sides spell IDs alike, " +
		"and that a cell which lists several friends parts them with commas or semicolons.")
}

// warnOfUnsigned points out the blanks under a name that was written once, or merged, for several rows.
func (r *Reading) warnOfUnsigned() {
	const leastRows = 3
	if m := &r.mentions; m.complete() && m.unsigned >= leastRows && m.unsigned*10 >= m.rows {
		r.Notices.Add(notice.Warning("unsigned", "%s in %s have a friend but no person who names them, and were left out.",
			wording.Count(m.unsigned, "nomination"), r.source.Name).Advise("If a blank means the person above, fill it down."))
	}
}
