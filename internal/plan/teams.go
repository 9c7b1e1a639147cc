package plan

import (
	"cmp"
	"encoding/binary"
	"slices"

	"ssmpq/internal/network"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// serveOwnGroups is who serves whom when the staff have the group's column, and no rule is given.
func (p *Planner) serveOwnGroups(posts []network.Post) error {
	n := p.network
	teams := make([][]int, n.GroupRank(solver.Person(n.Len()-1))+1)
	var strays []string
	for _, post := range posts {
		professional, _ := p.staff.find(post.Professional)
		if (label.Missing{}).Has(post.Group) {
			return notice.Errorf("{{staff}} gives %s no group: add a row for each group that they serve, or give "+
				"{{serves}}", p.staff.Name(professional))
		}
		if group, found := n.FindGroup(post.Group); found && group < len(teams) {
			teams[group] = append(teams[group], professional)
		} else {
			strays = append(strays, post.Group)
		}
	}
	unmatched := len(strays)
	strays = sortedSet(strays)
	if unmatched == len(posts) {
		return notice.Errorf("no professional serves anyone: {{staff}} has the groups %s, and %s has none of them. "+
			"Spell them alike, or give {{serves}}",
			wording.QuotedExamples(strays), n.Name)
	} else if unmatched > 0 {
		p.notices.Add(notice.Warning("empty-posts", "{{staff}} has posts in %s, where %s has nobody.",
			wording.QuotedExamples(strays), n.Name).Advise("Check the spelling."))
	}
	for group, team := range teams {
		teams[group] = sortedSet(team)
	}
	p.problem.Teams, p.problem.TeamOf = teams, make([]int32, n.Len())
	for person := range p.problem.TeamOf {
		p.problem.TeamOf[person] = int32(n.GroupRank(solver.Person(person)))
	}
	return nil
}

// serve gives each person the team of all the professionals who have a service to them.
func (p *Planner) serve(services []network.Service) error {
	servicesOf := make([][]int32, p.network.Len())
	providers := make([][]int, len(services))
	p.places = make([][]string, p.network.Len())
	var strangers []string
	for i, service := range services {
		for _, id := range service.Professionals {
			professional, found := p.staff.find(id)
			if !found {
				return notice.Errorf("{{serves}} names the professional %s, who is not in {{staff}}: add them, or "+
					"correct the ID", wording.Quote(id))
			}
			providers[i] = append(providers[i], professional)
		}
		for _, name := range service.People {
			if person, found := p.network.Find(name); found {
				servicesOf[person], p.places[person] = append(servicesOf[person], int32(i)), service.Place
			} else {
				strangers = append(strangers, name.String())
			}
		}
	}
	p.problem.Teams, p.problem.TeamOf = formTeams(servicesOf, providers)
	if !slices.ContainsFunc(p.problem.Teams, func(team []int) bool { return len(team) > 0 }) {
		return notice.Errorf("{{serves}} matches no pair of a professional and a person, so nobody could be linked: " +
			"check it, and that both sides spell their values alike")
	}
	p.warnOfStrangers("serves", strangers)
	return nil
}

// formTeams numbers the distinct teams by their first person, which no order of rows can change.
func formTeams(servicesOf [][]int32, providers [][]int) (teams [][]int, teamOf []int32) {
	byMembers, byOnlyService := map[string]int32{}, map[int32]int32{}
	number := func(services []int32) int32 {
		var team []int
		for _, service := range services {
			team = append(team, providers[service]...)
		}
		team = sortedSet(team)
		var key []byte
		for _, professional := range team {
			key = binary.AppendUvarint(key, uint64(professional))
		}
		if _, known := byMembers[string(key)]; !known {
			byMembers[string(key)], teams = int32(len(teams)), append(teams, team)
		}
		return byMembers[string(key)]
	}
	teamOf = make([]int32, len(servicesOf))
	for person, services := range servicesOf {
		if len(services) != 1 {
			teamOf[person] = number(services)
			continue
		}
		if _, known := byOnlyService[services[0]]; !known { // a school's pupils share one, however many staff it has
			byOnlyService[services[0]] = number(services)
		}
		teamOf[person] = byOnlyService[services[0]]
	}
	return teams, teamOf
}

func sortedSet[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}
