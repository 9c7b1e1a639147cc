package page

import (
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/reports/internal/stored"
)

const (
	mostLists      = 200
	mostListedRows = 8000
	mostListedText = 200_000 // bytes of IDs and names, which escaping can make five times as many
)

type lists struct {
	Each        []list
	Named       bool // the professionals have IDs that are not just numbers
	HasStandIns bool
	Idle        int // professionals with no links
	LeftOut     int // links
}

type list struct {
	stored.Professional
	Rows []stored.Link
}

func readLists(r *stored.Reader, plan stored.Plan) lists {
	each := plan.Links
	if plan.Links > mostListedRows {
		each = mostListedRows / min(plan.Busy, mostLists)
	}
	all, size := lists{Idle: plan.Professionals - plan.Busy, LeftOut: plan.Links}, 0
	for _, links := range r.Lists(mostLists, each) {
		own := list{Professional: links[0].Professional}
		size += len(own.Name)
		for _, l := range links {
			size += len(l.ID) + len(l.Group) + len(l.Colleagues) + len(strings.Join(l.StandIns, ""))
			if size > mostListedText {
				break
			}
			own.Rows, all.HasStandIns = append(own.Rows, l), all.HasStandIns || l.StandIns != nil
		}
		if own.Rows == nil {
			break
		}
		all.Each, all.LeftOut = append(all.Each, own), all.LeftOut-len(own.Rows)
		all.Named = all.Named || !label.IsDigits(own.Name)
	}
	return all
}
