package evidence

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Nomination is one person naming another, by their numbers.
type Nomination struct{ From, To int32 }

// Signs counts what sets friendships apart from other pairs of people.
type Signs struct {
	Returned  int // pairs who name each other
	Triangles int
	Selves    int // people who name themselves, as friends seldom do
}

// ChanceTest compares a network with those in which each respondent has been given another's answers.
type ChanceTest struct {
	Seen                        Signs
	Returned, Triangles, Selves float64 // the means by chance
	IsScrambled                 bool
}

// What the test expects of friendships. Surveys of classes mostly show more.
const (
	returnedBeyondChance  = 0.4  // of the nominations that chance leaves unreturned
	trianglesBeyondChance = 0.15 // for each nomination
	selvesByMistake       = 0.01 // of the nominations
)

// AgainstChance tests distinct nominations. A network is scrambled if chance explains it far better than
// friendships would, so one that is too small or too dense to tell is never called so. A source that may list each
// friendship just once is not faulted for returning none.
func AgainstChance(people int, nominations []Nomination, mayListOnce bool) ChanceTest {
	const leastNominations, leastLogOdds = 12, 1.0
	const leastWork, mostWork = 1000, 200_000 // in nominations shuffled
	if len(nominations) < leastNominations {
		return ChanceTest{}
	}
	s, all := newShuffler(people, nominations), float64(len(nominations))
	test := ChanceTest{Seen: s.signs()}
	var sum Signs
	for shuffles := 1.0; shuffles <= 100 && (shuffles-1)*all < mostWork; shuffles++ {
		s.shuffle()
		signs := s.signs()
		sum = Signs{sum.Returned + signs.Returned, sum.Triangles + signs.Triangles, sum.Selves + signs.Selves}
		test.Returned, test.Triangles, test.Selves = float64(sum.Returned)/shuffles, float64(sum.Triangles)/shuffles, float64(sum.Selves)/shuffles
		if shuffles*all >= leastWork && (exceeds(test.Seen.Returned, test.Returned) || exceeds(test.Seen.Triangles, test.Triangles)) {
			return test
		}
	}
	// Triangles come in bunches, so their count says half as much.
	odds := logOdds(max(float64(test.Seen.Triangles), test.Triangles), test.Triangles, test.Triangles+trianglesBeyondChance*all) / 2
	if mayListOnce && test.Seen.Returned == 0 {
		odds -= min(test.Returned, 1)
	} else {
		odds += logOdds(float64(test.Seen.Returned), test.Returned, test.Returned+returnedBeyondChance*max(s.returnable()-test.Returned, 0))
	}
	if !exceeds(test.Seen.Selves, test.Selves) { // as when a matrix has its diagonal filled
		odds += max(0, logOdds(float64(test.Seen.Selves), test.Selves, min(test.Selves, selvesByMistake*all)))
	}
	test.IsScrambled = odds > leastLogOdds
	return test
}

// exceeds reports whether a count is far beyond what chance gives.
func exceeds(count int, mean float64) bool {
	return float64(count) > 1.2*mean && float64(count) > mean+4*math.Sqrt(mean+1)
}

// logOdds is how far a count, taken to be Poisson, favours its mean by chance over its mean among friends.
func logOdds(count, byChance, amongFriends float64) float64 {
	const leastMean = 0.1
	byChance, amongFriends = max(byChance, leastMean), max(amongFriends, leastMean)
	return count*math.Log(byChance/amongFriends) - byChance + amongFriends
}

// shuffler deals the respondents' answers among those of the same connected part, such as a class. Parts that
// are too small to be classes are circles of friends, and count as one.
type shuffler struct {
	nominations []Nomination
	answered    []bool
	holder      []int32   // who now has each person's answers
	parts       [][]int32 // the respondents of each
	random      *rand.Rand
}

func newShuffler(people int, nominations []Nomination) *shuffler {
	s := &shuffler{nominations: nominations, holder: make([]int32, people), random: rand.New(rand.NewPCG(1, 1))}
	for person := range s.holder {
		s.holder[person] = int32(person)
	}
	s.answered = make([]bool, people)
	for _, n := range nominations {
		s.answered[n.From] = true
	}
	friends, seen := s.friends(), make([]bool, people)
	s.parts = [][]int32{nil}
	for start := range int32(people) {
		if seen[start] {
			continue
		}
		seen[start] = true
		part := []int32{start}
		for i := 0; i < len(part); i++ {
			for _, friend := range friends[part[i]] {
				if !seen[friend] {
					seen[friend], part = true, append(part, friend)
				}
			}
		}
		isCircle := len(part) < leastPeople
		part = slices.DeleteFunc(part, func(person int32) bool { return !s.answered[person] })
		if isCircle {
			s.parts[0] = append(s.parts[0], part...)
		} else {
			s.parts = append(s.parts, part)
		}
	}
	return s
}

func (s *shuffler) shuffle() {
	for _, part := range s.parts {
		s.random.Shuffle(len(part), func(i, j int) {
			s.holder[part[i]], s.holder[part[j]] = s.holder[part[j]], s.holder[part[i]]
		})
	}
}

// returnable is the most pairs who could name each other, since someone absent returns nothing.
func (s *shuffler) returnable() (pairs float64) {
	for _, n := range s.nominations {
		if s.answered[n.To] && n.From != n.To {
			pairs += 0.5
		}
	}
	return pairs
}

// friends lists those at the other end of each person's nominations: twice, if they name each other.
func (s *shuffler) friends() [][]int32 {
	sizes := make([]int, len(s.holder))
	for _, n := range s.nominations {
		sizes[s.holder[n.From]]++
		sizes[n.To]++
	}
	friends, room := make([][]int32, len(sizes)), make([]int32, 2*len(s.nominations))
	for person, size := range sizes {
		friends[person], room = room[:0:size], room[size:]
	}
	for _, n := range s.nominations {
		if from := s.holder[n.From]; from != n.To {
			friends[from], friends[n.To] = append(friends[from], n.To), append(friends[n.To], from)
		}
	}
	return friends
}

func (s *shuffler) signs() (signs Signs) {
	for _, n := range s.nominations {
		if s.holder[n.From] == n.To {
			signs.Selves++
		}
	}
	friends := s.friends()
	// Each tie is kept at the end with fewer friends, so that a popular person costs little.
	marked := slices.Repeat([]int{-1}, len(friends))
	onward := make([][]int32, len(friends))
	for person, own := range friends {
		onward[person] = own[:0]
		for _, friend := range own {
			switch other := len(friends[friend]); {
			case other < len(own) || other == len(own) && int(friend) < person:
			case marked[friend] == person:
				signs.Returned++
			default:
				marked[friend], onward[person] = person, append(onward[person], friend)
			}
		}
	}
	for person, own := range onward {
		mark := len(friends) + person
		for _, friend := range own {
			marked[friend] = mark
		}
		for _, friend := range own {
			for _, third := range onward[friend] {
				if marked[third] == mark {
					signs.Triangles++
				}
			}
		}
	}
	return signs
}
