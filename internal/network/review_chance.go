package network

import (
	"slices"

	"ssmpq/internal/network/evidence"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// nominationsBesides lists the planned wave's nominations, in order and with their repeats, less those of some IDs.
func (r *Reading) nominationsBesides(n *Network, codes []string) []int64 {
	if len(codes) == 0 {
		return r.nominations
	}
	return slices.DeleteFunc(slices.Clone(r.nominations), func(nomination int64) bool {
		_, to := splitPair(nomination)
		return slices.Contains(codes, n.ID(solver.Person(to)))
	})
}

// doubtOfRatings is for a nomination table whose rows repeat their values, as ratings do and friends do not.
func (r *Reading) doubtOfRatings(n *Network, codes []string) notice.Notice {
	const leastRepeats, mostValues = 10, 11
	if r.spec.Nominations == "" || r.Notices.Has("respondent-repeated") {
		return notice.Notice{}
	}
	values := 0
	for _, seen := range r.mentions.of {
		values += int(min(seen.named, 1))
	}
	if values > mostValues+len(codes) {
		return notice.Notice{}
	}
	all := r.nominationsBesides(n, codes)
	repeats := len(all) - len(slices.Compact(slices.Clone(all)))
	if repeats < leastRepeats || repeats*8 < len(all) {
		return notice.Notice{}
	}
	return notice.Warning("ratings", "In %s, %s of the %s repeat another in the same row, so the cells look like ratings and not IDs.",
		n.Name, wording.Number(repeats), wording.Count(len(all), "nomination")).
		Advise("If each column rates one classmate, give each pair a row, and keep those rated highly enough to be friends.")
}

// doubtOfChance is for a network that looks scrambled, as when friends are in other codes than the person's own.
func (r *Reading) doubtOfChance(n *Network, codes []string) notice.Notice {
	if r.Notices.Has("merged-networks") || r.Notices.Has("unused-groups") { // which scrambles it too
		return notice.Notice{}
	}
	nominations := make([]evidence.Nomination, 0, len(r.nominations))
	for _, pair := range r.nominationsBesides(n, codes) {
		from, to := splitPair(pair)
		nominations = append(nominations, evidence.Nomination{From: from, To: to})
	}
	test := evidence.AgainstChance(n.Len(), slices.Compact(nominations), r.spec.Nominations == "")
	if !test.IsScrambled {
		return notice.Notice{}
	}
	return notice.Warning("like-chance", "The ties in %s do not look like friendships: %s named each other and there %s %s, where chance would give about %.0f and %.0f.",
		n.Name, wording.Count(test.Seen.Returned, "pair"), wording.Pick(test.Seen.Triangles, "is", "are"), wording.Count(test.Seen.Triangles, "triangle"),
		test.Returned, test.Triangles).
		Advise("Check that friends are given in the same IDs as the person who names them, and not as the numbers of choices or responses.")
}
