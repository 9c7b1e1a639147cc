package page

import "ssmpq/reports/internal/stored"

const (
	mostLists      = 200
	mostListedRows = 8000
	mostListedText = 200_000 // bytes of IDs, which escaping can make five times as many
	mostColleagues = 8
)

type lists struct {
	Each    []list
	Idle    int // professionals with no links
	LeftOut int // links
}

type list struct {
	Professional, Caseload int
	Rows                   []link
}

type link struct {
	professional, caseload int
	Rank                   int
	Group, ID              string
	Cluster                *int
	Gain, Links            int
	Colleagues             string
}

// Unnamed counts the recipient's other professionals who are not among Colleagues.
func (l link) Unnamed() int { return max(0, l.Links-1-mostColleagues) }

func readLists(r *stored.Reader, plan stored.Plan) lists {
	limits := struct {
		Grouped                         bool
		Professionals, Each, Colleagues int
	}{r.Grouped(), mostLists, plan.Links, mostColleagues}
	if plan.Links > mostListedRows {
		limits.Each = mostListedRows / min(plan.Busy, mostLists)
	}
	all, size := lists{Idle: plan.Professionals - plan.Busy, LeftOut: plan.Links}, 0
	for _, l := range stored.All(r, "lists", limits, func(l *link) []any {
		return []any{&l.professional, &l.caseload, &l.Rank, &l.Group, &l.ID, &l.Cluster, &l.Gain, &l.Links, &l.Colleagues}
	}) {
		if size += len(l.ID) + len(l.Group); size > mostListedText {
			break
		}
		if len(all.Each) == 0 || all.Each[len(all.Each)-1].Professional != l.professional {
			all.Each = append(all.Each, list{Professional: l.professional, Caseload: l.caseload})
		}
		last := &all.Each[len(all.Each)-1]
		last.Rows = append(last.Rows, l)
		all.LeftOut--
	}
	return all
}
