package graphfile

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// titleOf is the name of a network or a vector, less the extension of the file that it came from.
func titleOf(words []word) string {
	var texts []string
	for _, w := range words {
		texts = append(texts, w.text)
	}
	title := strings.Join(texts, " ")
	if slices.Contains([]string{".net", ".mat", ".clu", ".vec", ".per"}, strings.ToLower(path.Ext(title))) {
		return strings.TrimSuffix(title, path.Ext(title))
	}
	return title
}

// chosenNetwork is the network that the source names, or else all of them as the relations of one.
func (p *pajek) chosenNetwork() (*pajekNetwork, error) {
	var names []string
	for i, n := range p.networks {
		if slices.Contains(names, n.name) {
			n.name += "_" + strconv.Itoa(i+1)
		}
		names = append(names, n.name)
		n.numberPeople(n.people, n.labels)
	}
	if at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, p.Network) }); at >= 0 {
		return p.networks[at], p.networks[at].NoTies
	}
	first := p.networks[0]
	switch {
	case p.Network != "":
		return nil, fmt.Errorf("%s has no network %s: it has %s, and #nodes and #edges", p.Name, wording.Quote(p.Network), wording.Names(names))
	case len(p.networks) == 1:
		return first, first.NoTies
	case slices.ContainsFunc(p.networks, func(n *pajekNetwork) bool { return n.NoTies != nil || !haveSamePeople(n.Graph, first.Graph) }):
		return nil, fmt.Errorf("%s has the networks %s, which are not of the same people: name one, as in %s",
			p.Name, wording.Names(names), wording.PartOf(p.Name, names[0]))
	}
	all := &pajekNetwork{tieList: newTieList(), people: first.people}
	all.IDs, all.OfPeople, all.Notices = first.IDs, first.OfPeople, first.Notices
	for _, n := range p.networks {
		all.addRelations(n)
	}
	return all, nil
}

func haveSamePeople(a, b *Graph) bool {
	return slices.Equal(slices.Sorted(slices.Values(a.IDs)), slices.Sorted(slices.Values(b.IDs)))
}

// addRelations copies the ties of another network of the same people, who may stand in another order.
func (all *pajekNetwork) addRelations(n *pajekNetwork) {
	places := make(map[string]int32, len(all.IDs))
	for place, id := range all.IDs {
		places[id] = int32(place)
	}
	nameOf := func(relation string) string {
		if len(n.relations) > 1 {
			return n.name + ": " + relation
		}
		return n.name
	}
	if len(n.relations) == 0 {
		all.declare(n.name)
	}
	for _, relation := range n.relations {
		all.declare(nameOf(relation))
	}
	for _, a := range n.OfTies.List {
		for tie, value := range a.values {
			all.OfTies.findOrAdd(a.Name).set(len(all.Ties)+tie, value)
		}
	}
	for i, tie := range n.Ties {
		all.relation = nameOf(n.relationOf[i])
		all.add(Tie{places[n.IDs[tie.From]], places[n.IDs[tie.To]], tie.Mutual}, all.weight.fallback)
	}
	all.Valued, all.unanswered = all.Valued || n.Valued, all.unanswered+n.unanswered
}

// vector is a partition, a vector or a permutation: a value for each person, in the order of the vertices.
type vector struct {
	kind, name string
	values     []word
	follows    *pajekNetwork // nil if it stands before any
}

func (p *pajek) readVector(kind, name string) {
	if p.peek().keyword() == "*vertices" {
		p.rest()
	}
	v := vector{kind: kind, name: name, follows: p.pajekNetwork}
	p.eachLine(func(line []word) { v.values = append(v.values, line...) })
	p.vectors = append(p.vectors, v)
}

// missingCodes are what Pajek writes for no value, in its older versions and in its newer ones.
var missingCodes = []float64{9_999_998, 9_999_999, 999_999_997, 999_999_998, 999_999_999}

// addVectors makes attributes of them. A project does not say which network a vector is of, so it must fit
// this one, and must not follow another of the same size whose people stand otherwise.
func (n *pajekNetwork) addVectors(vectors []vector) {
	for _, v := range vectors {
		isOfOther := v.follows != nil && v.follows.people == n.people && !slices.Equal(v.follows.IDs, n.IDs)
		if len(v.values) != n.people || isOfOther {
			n.Notices.Add(notice.Warning("unfitting-attribute", "has a %s %s that does not fit its network, and was left out", v.kind, wording.Quote(v.name)))
			continue
		}
		a := n.OfPeople.add(cmp.Or(v.name, v.kind))
		for place, value := range v.values {
			if number, _ := label.Number(value.text); !slices.Contains(missingCodes, number) {
				a.set(place, value.text)
			}
		}
	}
}
