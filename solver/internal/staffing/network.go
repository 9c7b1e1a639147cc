// Package staffing decides whether a set of recipients can be given their links, when professionals
// have capacities and do not all serve everyone.
//
//  1. People who need the same number of links from the same team are of one [Kind]. Only the number
//     of each kind matters.
//  2. Someone who needs c links needs c different professionals. So a set of recipients can be
//     assigned exactly when a [Flow] exists in which n people of a kind send n·c links in all, at most
//     n to each of their team, and no professional receives more than they have room for.
//  3. Where there is no such flow, a minimum [Cut] says why, as a linear constraint that every
//     assignable set obeys and this one breaks.
//
// docs/proof.md has the arguments, under "Staff".
package staffing

// Professional numbers the staff from 0.
type Professional int32

// Kind is a position in a Network's list of kinds.
type Kind int32

// Need is what one person of a kind asks for: so many links, each to a different member of a team.
type Need struct {
	Links int32
	Team  []Professional // ascending
}

// Network joins each kind to the professionals of its team. It is never changed once made.
type Network struct {
	Needs []Need  // by kind
	Room  []int64 // by professional: the links that they can still take

	firstArc []int     // a kind's arcs are numbered from here, in the order of its team
	arcsInto [][]arcID // by professional
}

// arcID names the arc from a kind to the member at one place in its team.
type arcID struct {
	kind  Kind
	place int32
}

// NewNetwork makes the network of some kinds and professionals. It keeps both slices.
func NewNetwork(needs []Need, room []int64) *Network {
	n := &Network{Needs: needs, Room: room, firstArc: make([]int, len(needs)+1), arcsInto: make([][]arcID, len(room))}
	for k, need := range needs {
		n.firstArc[k+1] = n.firstArc[k] + len(need.Team)
		for place, p := range need.Team {
			n.arcsInto[p] = append(n.arcsInto[p], arcID{Kind(k), int32(place)})
		}
	}
	return n
}

// Steps estimates the work of a maximum flow, in about nanoseconds.
func (n *Network) Steps() int { return 1024 + 64*n.firstArc[len(n.Needs)] }

// NoHarder reports whether someone of kind a can always take the place of someone of kind b: of any
// professionals that b might have, enough serve a.
func (n *Network) NoHarder(a, b Kind) bool {
	if a == b {
		return true
	}
	spare, team := n.Needs[b].Links-n.Needs[a].Links, n.Needs[a].Team
	for _, p := range n.Needs[b].Team {
		for len(team) > 0 && team[0] < p {
			team = team[1:]
		}
		if len(team) == 0 || team[0] != p {
			spare--
		}
		if spare < 0 {
			break
		}
	}
	return spare >= 0
}
