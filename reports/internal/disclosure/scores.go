package disclosure

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// The two times that figures compare.
const (
	Before = iota
	After
)

// NotGiven stands for a missing value of a column that splits the figures, and Other for those that find no room.
const (
	NotGiven = "not given"
	Other    = "other"
)

// Person is someone's score at the two times, NaN if they have none, and their value in each column that splits figures.
type Person struct {
	Arm    int
	Parts  []string
	Scores [2]float64
}

// Scale is how a score is classed.
type Scale struct {
	Cutoff *float64
	Bands  []Band
}

// Band is the scores from AtLeast to just under Below. Either may be infinite.
type Band struct{ AtLeast, Below float64 }

// Group is an arm or, with a Part, those in it who have that value in the column numbered By.
type Group struct {
	Arm, By int
	Part    string
}

// Count is the people who have some scores, out of a group.
type Count struct {
	People, Of int
	Shown      bool
}

// Mean sums up a group's scores, or their changes.
type Mean struct {
	People   int
	Mean, SD float64
	Shown    bool
}

// Release is a score's figures, each marked as shown or not.
type Release struct {
	Parts   [][]string        // the values that are shown of each column, in order
	Means   [2]map[Group]Mean // of whole arms, at each time
	Changes map[Group]Mean
	Cases   [2]map[Group]Count   // whose Of is the group's size, even without a cut-off
	Bands   [2]map[Group][]Count // of whole arms
	// LeftOut counts the few people with a rare or missing value who are in no count, since they would have hidden large ones.
	LeftOut int
}

// MostParts is how many values of a column a chart has room for.
const MostParts = 6

// Decide works out a score's figures, and shows as many as it can, the most important first.
func Decide(people []Person, scale Scale, columns int) *Release {
	people = lumpRareParts(people, columns)
	release := count(people, scale, columns)
	if usual := withoutRemainders(people, columns); len(usual) < len(people) {
		if narrower := count(usual, scale, columns); narrower.shownCounts() > release.shownCounts() {
			release, narrower.LeftOut = narrower, len(people)-len(usual)
		}
	}
	release.Means, release.Changes = [2]map[Group]Mean{{}, {}}, map[Group]Mean{}
	for _, a := range armsOf(people, columns) {
		a.decideMeans(release)
	}
	return release
}

func count(people []Person, scale Scale, columns int) *Release {
	release := &Release{Cases: [2]map[Group]Count{{}, {}}, Bands: [2]map[Group][]Count{{}, {}}}
	for by := range columns {
		release.Parts = append(release.Parts, slices.Sorted(maps.Keys(sizesOf(people, by))))
	}
	for _, a := range armsOf(people, columns) {
		a.decideCounts(release, scale, Before)
		a.decideCounts(release, scale, After)
	}
	return release
}

// shownCounts weighs each count that is shown by the square root of its group, so that large groups count for more.
func (r *Release) shownCounts() (worth float64) {
	for time := range r.Cases {
		counts := slices.Collect(maps.Values(r.Cases[time]))
		for _, bands := range r.Bands[time] {
			counts = append(counts, bands...)
		}
		for _, c := range counts {
			if c.Shown {
				worth += math.Floor(math.Sqrt(float64(c.Of))) // whole, so that the order of adding cannot matter
			}
		}
	}
	return worth
}

func sizesOf(people []Person, by int) map[string]int {
	sizes := map[string]int{}
	for _, p := range people {
		sizes[p.Parts[by]]++
	}
	return sizes
}

// lumpRareParts keeps the commonest values of each column.
func lumpRareParts(people []Person, columns int) []Person {
	people = slices.Clone(people)
	for by := range columns {
		sizes := sizesOf(people, by)
		if len(sizes) <= MostParts {
			continue
		}
		commonest := slices.SortedFunc(maps.Keys(sizes), func(a, b string) int {
			return cmp.Or(sizes[b]-sizes[a], cmp.Compare(a, b))
		})[:MostParts-1]
		for i, p := range people {
			if !slices.Contains(commonest, p.Parts[by]) {
				people[i].Parts = slices.Replace(slices.Clone(p.Parts), by, by+1, Other)
			}
		}
	}
	return people
}

// withoutRemainders leaves out those with a value that under a twentieth have, unless together they are over a tenth.
func withoutRemainders(people []Person, columns int) []Person {
	usual := slices.Clone(people)
	for by := range columns {
		sizes := sizesOf(people, by)
		usual = slices.DeleteFunc(usual, func(p Person) bool {
			return 20*sizes[p.Parts[by]] < len(people) || p.Parts[by] == NotGiven && 10*sizes[NotGiven] <= len(people)
		})
	}
	if 10*len(usual) < 9*len(people) {
		return people
	}
	return usual
}
