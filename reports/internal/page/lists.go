package page

import (
	"ssmpq/internal/network/label"
	"ssmpq/reports/internal/stored"
)

const (
	mostLists      = 200
	mostListedRows = 8000
	mostListedText = 200_000 // bytes of IDs and names, which escaping can make five times as many
	mostColleagues = 8
)

type lists struct {
	Each    []list
	Named   bool // the professionals have IDs that are not just numbers
	Idle    int  // professionals with no links
	LeftOut int  // links
}

type list struct {
	professional
	Rows []link
}

type professional struct {
	Name               string
	Caseload, Capacity int // -1 for no limit
}

type link struct {
	of           professional
	Rank         int
	Group, ID    string
	Cluster      *int
	Gain, Links  int
	Colleagues   string
	Kept, Absent bool
}

// Unnamed counts the recipient's other professionals who are not among Colleagues.
func (l link) Unnamed() int { return max(0, l.Links-1-mostColleagues) }

func readLists(r *stored.Reader, plan stored.Plan) lists {
	limits := struct {
		stored.PlanLayout
		Professionals, Each, Colleagues int
	}{r.PlanLayout(), mostLists, plan.Links, mostColleagues}
	if plan.Links > mostListedRows {
		limits.Each = mostListedRows / min(plan.Busy, mostLists)
	}
	all, size := lists{Idle: plan.Professionals - plan.Busy, LeftOut: plan.Links}, 0
	for _, l := range stored.All(r, "lists", limits, func(l *link) []any {
		return []any{
			&l.of.Name, &l.of.Caseload, &l.of.Capacity, &l.Rank, &l.Group, &l.ID, &l.Cluster, &l.Gain, &l.Links, &l.Colleagues, &l.Kept, &l.Absent,
		}
	}) {
		size += len(l.ID) + len(l.Group) + len(l.Colleagues)
		if size > mostListedText {
			break
		}
		if len(all.Each) == 0 || all.Each[len(all.Each)-1].professional != l.of {
			all.Each = append(all.Each, list{professional: l.of})
			all.Named = all.Named || !label.IsDigits(l.of.Name)
			size += len(l.of.Name)
		}
		last := &all.Each[len(all.Each)-1]
		last.Rows = append(last.Rows, l)
		all.LeftOut--
	}
	return all
}
