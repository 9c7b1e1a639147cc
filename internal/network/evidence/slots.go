package evidence

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ssmpq/internal/network/label"
)

// FurtherSlots finds the unused columns that go on with the question about friends, as when only its first
// column has a heading. Such columns name new people, who name the respondent back, and are filled only by
// those who ran out of slots. Another wave, or a question such as whom one trusts, repeats the friends; and a
// dislike is not returned by a friendship.
func (n Nominations) FurtherSlots(own Column, unused []Column) (found []string) {
	const significance = 0.005
	friends := n.namingsBy(own)
	for _, run := range runsOfSlots(unused) {
		var names []string
		var named []nomination
		filling, goesOn := n.chanceOfFilling(run[0]), false
		for _, c := range run {
			if more := friends.namedIn(c); friends.tally(more).namesOthers(friends.usual) {
				names, named = append(names, c.Name), append(named, more...)
				goesOn = goesOn || filling*friends.tally(named).chanceOfReturns(friends.usual) < significance
			}
		}
		if goesOn {
			found = append(found, names...)
			friends.add(named)
		}
	}
	return found
}

// chanceOfFilling is how likely it is that, of all who named a friend, only those who filled the last slot
// would answer an unrelated question. It is 1 for a column that others have filled too.
func (n Nominations) chanceOfFilling(c Column) float64 {
	last := n.Friends[len(n.Friends)-1]
	if !c.isFilledOnlyAfter(last) {
		return 1
	}
	return math.Pow(min(share(last.answers(), n.Friends[0].answers()), 1), float64(c.answers()))
}

func (c Column) answers() (count int) {
	for _, key := range c.Keys {
		if key != "" {
			count++
		}
	}
	return count
}

// runsOfSlots joins each column to the one before it if it is filled only where that is. A late slot has
// too few answers to be judged alone. Scales, such as a rating beside each friend, are passed over.
func runsOfSlots(columns []Column) (runs [][]Column) {
	var previous Column
	for _, c := range slices.DeleteFunc(slices.Clone(columns), Column.isScale) {
		if c.isFilledOnlyAfter(previous) {
			runs[len(runs)-1] = append(runs[len(runs)-1], c)
		} else {
			runs = append(runs, []Column{c})
		}
		previous = c
	}
	return runs
}

func (c Column) isScale() bool {
	return !slices.ContainsFunc(c.levels(mostKinds), func(level string) bool {
		value, isNumber := label.Number(level)
		return !isNumber || value >= mostKinds
	})
}

func (c Column) isFilledOnlyAfter(previous Column) bool {
	for row, key := range c.Keys {
		if key != "" && previous.key(row) == "" {
			return false
		}
	}
	return slices.Contains(previous.Keys, "")
}

// namings holds who names whom in the columns that count as friends.
type namings struct {
	Nominations
	own   Column
	names map[seat]map[string]bool // has every respondent
	peers map[seat]int             // the respondents in each group and wave, under the seat with no ID
	lists bool                     // a cell can name several friends
	usual tally                    // of the columns that count as friends
}

func (n Nominations) namingsBy(own Column) *namings {
	all := &namings{Nominations: n, own: own, names: map[seat]map[string]bool{}, peers: map[seat]int{}}
	for row, id := range own.Keys {
		all.names[n.seat(row, id)] = map[string]bool{}
		all.peers[n.seat(row, "")]++
	}
	named := n.named(own)
	all.add(named)
	cells := 0
	for _, c := range n.Friends {
		cells += c.answers()
	}
	all.usual, all.lists = all.tally(named), len(named) > cells
	return all
}

// namedIn looks for lists only if the friends come in lists, since that is slow on a column of comments.
func (all *namings) namedIn(c Column) (named []nomination) {
	if all.lists {
		return Nominations{Setting: all.Setting, Friends: []Column{c}, Missing: all.Missing}.named(all.own)
	}
	for row, key := range c.Keys {
		if key != "" {
			named = append(named, nomination{row, key})
		}
	}
	return named
}

func (all *namings) respondentOf(one nomination) seat {
	return all.seat(one.row, all.own.Keys[one.row])
}

func (all *namings) add(named []nomination) {
	for _, one := range named {
		all.names[all.respondentOf(one)][one.named] = true
	}
}

// tally counts some nominations, in the light of the friends'.
type tally struct {
	all      int
	known    int     // those of a respondent
	repeats  int     // those of oneself, or of a friend whom the row names already
	returned int     // those of someone who names the respondent as a friend
	chance   float64 // how many would be returned if those named had picked their friends at random
}

func (all *namings) tally(named []nomination) tally {
	t := tally{all: len(named)}
	for _, one := range named {
		from, to := all.respondentOf(one), all.seat(one.row, one.named)
		if all.names[to] != nil {
			t.known++
		}
		if from == to || all.names[from][one.named] {
			t.repeats++
		}
		if all.names[to][from.ID] {
			t.returned++
		}
		t.chance += share(len(all.names[to]), all.peers[all.seat(one.row, "")])
	}
	return t
}

// namesOthers is true of a column that names respondents about as often as the friends' do, and no friend
// again, but for the few who write one twice.
func (t tally) namesOthers(usual tally) bool {
	const mostRepeats = 0.05
	return t.all > 0 && share(t.known, t.all) >= share(usual.known, usual.all)/2 && share(t.repeats, t.all) <= mostRepeats
}

// chanceOfReturns is how likely so many returns are by chance. It is 1 if their rate is far below the friends'
// own, since classmates who are no friends name each other more often than strangers in one school do.
func (t tally) chanceOfReturns(usual tally) float64 {
	const leastReturns, leastPart = 3, 1.0 / 3
	if t.returned < leastReturns || share(t.returned, t.all) < share(usual.returned, usual.all)*leastPart {
		return 1
	}
	return distuv.Poisson{Lambda: t.chance}.Survival(float64(t.returned - 1))
}
