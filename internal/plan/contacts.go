package plan

import (
	"cmp"
	"slices"

	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// ErrKeptDoNotFit is wrapped by the error for kept links that another budget, or more numbered
// professionals, would allow.
var ErrKeptDoNotFit = notice.Errorf("{{keep}}")

// keep finds the links that have been made, and refuses those that cannot have been.
func (p *Planner) keep(contacts []network.Contact) error {
	for _, contact := range contacts {
		if contact.Professional == "" || contact.Person.ID == "" {
			return notice.Errorf("{{keep}} has a row with no professional_id or no participant_id: fill it in, or " +
				"remove the row")
		}
		person, found := p.network.Find(contact.Person)
		if !found {
			return notice.Errorf("{{keep}} has a link to %s, who is not in the network or on the roster: correct the "+
				"ID, or add them to {{roster}}", contact.Person)
		}
		professional, found := p.staff.find(contact.Professional)
		if !found {
			return notice.Errorf("{{keep}} has a link to the unknown professional %s: correct the ID, or list them in "+
				"{{staff}}", wording.Quote(contact.Professional))
		}
		p.problem.Kept = append(p.problem.Kept, solver.Link{Professional: professional, Person: person})
	}
	slices.SortFunc(p.problem.Kept, func(a, b solver.Link) int {
		return cmp.Or(cmp.Compare(a.Professional, b.Professional), cmp.Compare(a.Person, b.Person))
	})
	caseloads := map[int]int{}
	for i, link := range p.problem.Kept {
		if i > 0 && link == p.problem.Kept[i-1] {
			return notice.Errorf("{{keep}} has the link of %s twice: remove one of the rows", p.describeLink(link))
		}
		caseloads[link.Professional]++
	}
	for i, member := range p.problem.Staff {
		if kept := caseloads[i+1]; kept > member.Capacity {
			return notice.Errorf("{{keep}} gives %s %s, over their capacity of %d: raise it in {{staff}}",
				p.staff.Name(i+1), wording.Count(kept, "link"), member.Capacity)
		}
	}
	p.warnOfUnserved()
	p.warnOfKeptDeclined()
	return nil
}

func (p *Planner) describeLink(link solver.Link) string {
	return p.staff.Name(link.Professional) + " to " + p.network.Label(link.Person)
}

// fitKept refuses settings under which the kept links could not have been made.
func (p *Planner) fitKept(o solver.Options) error {
	kept := p.problem.Kept
	if len(kept) == 0 {
		return nil
	}
	if last := kept[len(kept)-1].Professional; last > o.Professionals {
		return notice.Errorf("%w has a link to the unknown professional %d, as they are numbered 1 to %d: raise "+
			"{{professionals}}, or give {{staff}}",
			ErrKeptDoNotFit, last, o.Professionals)
	}
	if o.Target == 0 && len(kept) > o.Budget {
		return notice.Errorf("%w has %s, over the budget of %d, which counts them too: raise {{budget}}",
			ErrKeptDoNotFit, wording.Count(len(kept), "link"), o.Budget)
	}
	return nil
}

func (p *Planner) warnOfUnserved() {
	if p.problem.TeamOf == nil {
		return
	}
	p.warnOfKept("kept-unserved", notice.Textf("is to someone whom that professional does not serve (see {{serves}})"),
		notice.Textf("are to people whom those professionals do not serve (see {{serves}})"),
		func(link solver.Link) bool {
			return !slices.Contains(p.problem.Teams[p.problem.TeamOf[link.Person]], link.Professional)
		})
}

func (p *Planner) warnOfKeptDeclined() {
	if p.problem.Declined == nil {
		return
	}
	linked := make([]bool, p.network.Len())
	for _, link := range p.problem.Kept {
		linked[link.Person] = true
	}
	n, examples := p.network.Describe(func(person solver.Person) bool { return linked[person] && p.problem.Declined[person] })
	if n > 0 {
		p.notices.Add(notice.Warning("kept-declined", "%s in {{declined}} %s a link in {{keep}} too, and so %s on a "+
			"professional's list: %s.",
			wording.Count(n, "person"), wording.Pick(n, "has", "have"), wording.Pick(n, "stays", "stay"), examples).
			Advise("The table participants marks them as declined. To drop such a link, leave its row out of {{keep}}."))
	}
}

// warnOfKept points out the kept links that could not be made anew.
func (p *Planner) warnOfKept(code notice.Code, one, many notice.Text, breaksRule func(solver.Link) bool) {
	var links []string
	for _, link := range p.problem.Kept {
		if breaksRule(link) {
			links = append(links, p.describeLink(link))
		}
	}
	if n := len(links); n > 0 {
		p.notices.Add(notice.Warning(code, "%s in {{keep}} %s: %s. %s in the plan.", wording.Count(n, "link"),
			wording.Pick(n, one, many), wording.Examples(links, n), wording.Pick(n, "It stays", "They stay")))
	}
}

func (p *Planner) decline(names []network.Name) {
	if len(names) == 0 {
		return
	}
	p.problem.Declined = make([]bool, p.network.Len())
	var strangers []string
	for _, name := range names {
		if person, found := p.network.Find(name); found {
			p.problem.Declined[person] = true
		} else {
			strangers = append(strangers, name.String())
		}
	}
	p.warnOfStrangers("declined", strangers)
}

// warnOfStrangers points out names that match nobody. One that is mistyped leaves a real person without the rule.
func (p *Planner) warnOfStrangers(setting string, names []string) {
	names = sortedSet(names)
	if n := len(names); n > 0 {
		p.notices.Add(notice.Warning("strangers", "%s names %s who %s not in the network or on the roster: %s.",
			notice.Setting(setting), wording.Count(n, "person"), wording.Pick(n, "is", "are"), wording.Examples(names, n)).
			Advise("If an ID is mistyped, the plan takes no account of that row."))
	}
}
