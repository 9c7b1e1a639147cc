package network

import (
	"encoding/csv"
	"slices"
	"strings"

	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// mentionRows bounds the work spent on mentions. Hand-coded surveys are far smaller.
const mentionRows = 1 << 18

// mention is what the rows of a small source show of an ID.
type mention struct {
	named   int32 // times, by anyone
	answers bool  // names someone, has a row of its own, or is on the roster
}

// mentions are kept by code while rows arrive, and by rank afterwards.
type mentions struct {
	of       []mention
	rows     int
	unsigned int // nominations with a blank for the person who makes them
}

func (m *mentions) complete() bool { return m.rows < mentionRows }

func (m *mentions) add(ends []int32, codes int, tied bool) {
	if m.rows += len(ends) / 2; !m.complete() {
		return
	}
	m.of = append(m.of, make([]mention, codes-len(m.of))...)
	for i := 0; i < len(ends); i += 2 {
		if m.of[ends[i]].answers = true; tied {
			m.of[ends[i+1]].named++
		}
		if ends[i] == 0 && ends[i+1] != 0 {
			m.unsigned++
		}
	}
}

// rank merges the codes of each ID, given the ranks of the codes in the ties and in any roster.
func (m *mentions) rank(ids labels) {
	byRank := make([]mention, ids.Len())
	if !m.complete() { // which rows came first is chance
		m.of = nil
	}
	for code, seen := range m.of {
		if rank := ids.ranks[0][code]; rank >= 0 {
			byRank[rank] = mention{byRank[rank].named + seen.named, byRank[rank].answers || seen.answers}
		}
	}
	for _, rank := range slices.Concat(ids.ranks[1:]...) {
		if rank >= 0 {
			byRank[rank].answers = true
		}
	}
	m.of = byRank
}

// warnOfCodes points out the IDs that look like codes for no answer, by their spelling or by how they are named,
// and returns them.
func (r *Reading) warnOfCodes(n *Network) []string {
	ids := n.ids
	codes := r.numberCodes(ids)
	for i, id := range ids.Texts {
		// Nan and Nil are names too.
		if label.IsUsualCode(id) && (!r.mentions.of[len(ids.Numbers)+i].answers || len(ids.Texts) < len(ids.Numbers)) {
			codes = append(codes, id)
		}
	}
	codes = append(codes, r.placeholders(n, codes)...)
	count := len(codes)
	warning := notice.Warning("missing-codes", "%s in %s %s for no answer, but %s.", wording.QuotedExamples(codes), r.source.Name,
		wording.Pick(count, "looks like a code", "look like codes"), wording.Pick(count, "counts as a person", "count as people")).
		Advise("If that is wrong, add {{missing=%s}}.", CodeList(append(r.source.Missing.Codes(), codes...)))
	// A file that labels these codes has already been heard, and says more.
	isTold := slices.ContainsFunc(r.Notices, func(told notice.Notice) bool { return told.Remedy == warning.Remedy })
	if count > 0 && !isTold {
		r.Notices.Add(warning)
	}
	return codes
}

// CodeList spells codes as the setting missing takes them: with commas between, and quotes around any that has one.
func CodeList(codes []string) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{codes}) // a Builder cannot fail
	return strings.TrimSuffix(line.String(), "\n")
}

// placeholders finds the words for nobody, in any language, besides the codes that are known already.
func (r *Reading) placeholders(n *Network, codes []string) (found []string) {
	listsOnce := n.Answers == nil && r.spec.Nominations == "" // and so anyone may seem to name nobody
	if listsOnce || !r.mentions.complete() {
		return nil
	}
	namings := make([]evidence.Naming, n.ids.Len())
	all := r.nominationsBesides(n, codes)
	for i, nomination := range all {
		from, to := splitPair(nomination)
		_, id := n.ranks(solver.Person(to))
		isBy := func(at int) bool { return at >= 0 && at < len(all) && all[at]>>32 == int64(from) }
		switch {
		case i > 0 && all[i-1] == nomination:
			namings[id].Again++
		case !isBy(i-1) && !isBy(i+1):
			namings[id].Alone++
			fallthrough
		default:
			namings[id].By++
		}
	}
	for rank := range namings {
		namings[rank].Answers = r.mentions.of[rank].answers
	}
	for _, rank := range evidence.Placeholders(namings) {
		found = append(found, n.ids.Text(rank))
	}
	return found
}

// numberCodes finds a few small negative numbers, and those such as 999 that stand apart from the other IDs.
func (r *Reading) numberCodes(ids *intern.Dictionary) (codes []string) {
	const fewNegatives, lowestCode = 9, -999_999
	negatives, _ := slices.BinarySearch(ids.Numbers, 0)
	if negatives <= fewNegatives && negatives < ids.Len()-negatives && (negatives == 0 || ids.Numbers[0] >= lowestCode) {
		for rank := range negatives {
			codes = append(codes, ids.Text(rank))
		}
	}
	usual := label.CodeNumbers()
	var suspects []int
	for _, code := range usual {
		if rank, found := slices.BinarySearch(ids.Numbers, code); found {
			suspects = append(suspects, rank)
		}
	}
	suspects = append(suspects, r.codeKin(ids)...)
	slices.Sort(suspects)
	if suspects = slices.Compact(suspects); len(suspects) == 0 {
		return codes
	}
	others := r.surveyOthers(ids, negatives, suspects)
	for _, rank := range suspects {
		value, seen := ids.Numbers[rank], r.mentions.of[rank]
		silent := !seen.answers && r.mentions.complete()
		apart := value < others.lowest-1 || value > others.highest+1
		popular := seen.named >= 3 && seen.named > 2*others.mostNamed
		switch {
		case !slices.Contains(usual, value) && !others.areFarFrom(value):
			continue
		case silent && (apart || popular), !seen.answers && value/2 > others.highest:
		case silent && value == 0 && r.spec.Nominations != "":
		case popular && value > 0 && (apart || r.mentions.complete()): // as in a list that holds both directions
		default:
			continue
		}
		codes = append(codes, ids.Text(rank))
	}
	return codes
}

// codeKin finds the IDs, such as 96, that never answer and could be the rest of a family of codes.
// Taken for ordinary IDs, they would hide the 97 and 98 that follow them.
func (r *Reading) codeKin(ids *intern.Dictionary) (ranks []int) {
	if !r.mentions.complete() {
		return nil
	}
	for rank, number := range ids.Numbers {
		if !r.mentions.of[rank].answers && label.IsCodeKin(number) {
			ranks = append(ranks, rank)
		}
	}
	return ranks
}

// ordinaryIDs describes the IDs that are under no suspicion. With no numbers among them, both ends are -2.
type ordinaryIDs struct {
	lowest, highest int64
	mostNamed       int32
}

// areFarFrom allows for a few absentees at either end of the IDs.
func (o ordinaryIDs) areFarFrom(value int64) bool {
	margin := max(4, (o.highest-o.lowest)/10)
	return value < o.lowest-margin || value > o.highest+margin
}

func (r *Reading) surveyOthers(ids *intern.Dictionary, first int, suspects []int) ordinaryIDs {
	others := ordinaryIDs{lowest: -2, highest: -2}
	for rank := first; rank < ids.Len(); rank++ {
		suspect := len(suspects) > 0 && rank == suspects[0]
		if suspect {
			suspects = suspects[1:]
		} else {
			others.mostNamed = max(others.mostNamed, r.mentions.of[rank].named)
		}
		if rank < len(ids.Numbers) && (!suspect || ids.Numbers[rank] == others.highest+1) { // 97, 98 and 99 follow 96
			if others.highest = min(ids.Numbers[rank], 1<<62); others.lowest < 0 {
				others.lowest = others.highest
			}
		}
	}
	return others
}
