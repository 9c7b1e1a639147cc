package network

import (
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/notice"
)

// identify turns the codes in the ties and the roster into people, in the order of their IDs.
func (r *Reading) identify() (*population, error) {
	idColumns, groupColumns := []*labelColumn{&r.ids}, []*labelColumn{&r.groups}
	if r.roster != nil {
		idColumns, groupColumns = append(idColumns, &r.roster.ids), append(groupColumns, &r.roster.groups)
	}
	codes := r.spec.Missing
	if r.spec.Matrix { // there the codes stand in the cells, and person 9 is a person
		codes = nil
	}
	ids := resolveLabels(codes, idColumns...)
	if fraction := ids.firstText(); fraction != "" && column.IsInteger(r.ids.SQLType) {
		return nil, r.fail(fmt.Errorf("the ID %s is not a whole number, as those in another column are: check the ID columns", fraction))
	}
	r.mentions.rank(ids)
	r.rounded = ids.rounded
	everyone := &population{People: People{IDType: r.ids.resultType(ids.Dictionary), ids: ids.Dictionary}, ofCode: ids.ranks[0]}
	if r.roster != nil {
		for _, code := range r.roster.idCodes {
			everyone.ofRosterRow = append(everyone.ofRosterRow, ids.ranks[1][code])
		}
	}
	if r.grouped() {
		r.pairWithGroups(everyone, resolveLabels(nil, groupColumns...))
	}
	return everyone, nil
}

// pairWithGroups turns a population of IDs into one of IDs within groups.
func (r *Reading) pairWithGroups(everyone *population, groups labels) {
	everyone.groups, everyone.GroupType = groups.Dictionary, r.groups.resultType(groups.Dictionary)
	seen, ofMember := r.members.sorted()
	groupRanks, idRanks := make([]int32, len(ofMember)), make([]int32, len(ofMember))
	groupless := false
	for code, member := range ofMember {
		if groupRanks[code] = -1; member >= 0 {
			group, id := splitPair(seen[member])
			groupRanks[code], idRanks[code] = groups.ranks[0][group], everyone.ofCode[id]
			groupless = groupless || groupRanks[code] < 0
		}
	}
	if groupless {
		r.Notices.Add(notice.Warning("no-group", "Rows of %s with no %s were left out, and are counted in rows_missing.",
			r.source.Name, r.Group.Name).Advise("Fill it in if they are real ties."))
	}
	for row, id := range everyone.ofRosterRow {
		groupRanks, idRanks = append(groupRanks, groups.ranks[1][r.roster.groupCodes[row]]), append(idRanks, id)
	}
	var people []int32
	everyone.pairs, people = numberPairs(groupRanks, idRanks)
	everyone.ofCode, everyone.ofRosterRow = people[:len(ofMember)], people[len(ofMember):]
}

// numberPairs returns the distinct pairs in order, and each given pair's place: -1 if it lacks a part.
func numberPairs(groups, ids []int32) (pairs []int64, places []int32) {
	var wholeGroups, codes []int32
	for i, group := range groups {
		if min(group, ids[i]) >= 0 {
			wholeGroups, codes = append(wholeGroups, group), append(codes, ids[i])
		}
	}
	var table pairTable
	codes = table.codes(new(intern.Queue), wholeGroups, codes, 1)
	pairs, ranks := table.sorted()
	places = make([]int32, len(groups))
	for i, group := range groups {
		if places[i] = -1; min(group, ids[i]) >= 0 {
			places[i], codes = ranks[codes[0]], codes[1:]
		}
	}
	return pairs, places
}
