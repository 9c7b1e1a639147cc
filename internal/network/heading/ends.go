package heading

import (
	"slices"
	"strings"
)

// tiePairs name the two ends of a tie.
var tiePairs = func() [][2]string {
	var pairs [][2]string
	for pair := range strings.FieldsSeq(`src/dst src/dest src/tgt src/trg src/target source/target source/dest source/destination
		from/to ego/alter sender/receiver sender/recipient sender/target nominator/nominee nominator/nominated chooser/chosen
		rater/ratee origin/destination tail/head follower/followee actor/partner v1/v2 u/v i/j`) {
		from, to, _ := strings.Cut(pair, "/")
		pairs = append(pairs, [2]string{from, to})
	}
	for _, name := range PersonStems {
		pairs = append(pairs, [2]string{name + "1", name + "2"}, [2]string{name + "a", name + "b"})
		for _, other := range []string{"friend", "nominee", "alter"} {
			if pair := [2]string{name, other}; name != "id" && name != "record" && !slices.Contains(pairs, pair) { // those may number the rows
				pairs = append(pairs, pair)
			}
		}
	}
	return append(pairs, [2]string{"friend1", "friend2"})
}()

// TiePairs finds each pair of columns whose names are usual for the two ends of a tie.
func TiePairs(columns []string) (found [][2]int) {
	place := make(map[string][]int, len(columns))
	for i, name := range columns {
		place[endName(name)] = append(place[endName(name)], i)
	}
	isName := func(at int) bool { return strings.HasSuffix(strings.ToLower(columns[at]), "name") }
	for _, pair := range tiePairs {
		from, to := place[pair[0]], place[pair[1]]
		if len(from) == 0 || len(to) == 0 || isSeries(pair, place, columns) {
			continue
		}
		// Beside ego_id and alter_id, ego_name and alter_name only describe.
		if fromIDs, toIDs := slices.DeleteFunc(slices.Clone(from), isName), slices.DeleteFunc(slices.Clone(to), isName); len(fromIDs) > 0 && len(toIDs) > 0 {
			from, to = fromIDs, toIDs
		}
		for _, i := range from[:min(len(from), 2)] {
			for _, j := range to[:min(len(to), 2)] {
				found = append(found, [2]int{i, j})
			}
		}
	}
	return found
}

// isSeries is true of the labels of a matrix, of R's names for any columns, and of a person's nominations.
func isSeries(pair [2]string, place map[string][]int, columns []string) bool {
	series, numbered := strings.CutSuffix(pair[0], "1")
	return numbered && place[series+"3"] != nil || len(pair[0]) == 1 && place["k"] != nil || pair[0] == "friend1" && slices.ContainsFunc(columns, IsID)
}

var sideNames = strings.Fields("from to src dst source target ego alter sender receiver friend")

// endName is a column's stem, with from_pupil, pupil_from and from_code all as from.
func endName(name string) string {
	s := Stem(name)
	for _, side := range sideNames {
		for _, rest := range []string{strings.TrimPrefix(s, side), strings.TrimSuffix(s, side)} {
			if rest != s && (rest == "code" || rest == "no" || slices.Contains(PersonStems, rest)) {
				return side
			}
		}
	}
	return s
}
