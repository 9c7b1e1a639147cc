package staff

import (
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/stored"
)

var notInFileName = regexp.MustCompile(`[^\pL\pN]+`)

// FileNames gives each list a name that is safe on every system, and that no other has in any letter case.
func FileNames(lists [][]stored.Link) (names []string) {
	const longest = 40
	taken := map[string]bool{}
	for _, links := range lists {
		letters := []rune(strings.Trim(notInFileName.ReplaceAllString(links[0].Name, "-"), "-"))
		plain := "list-" + string(letters[:min(len(letters), longest)])
		name := plain
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s-%d", plain, n)
		}
		names, taken[strings.ToLower(name)] = append(names, name), true
	}
	return names
}

// WriteAnswerSheet writes a list as CSV, each recipient followed by their stand-ins. Its rows that say yes can be given to
// the setting keep, and those that say no to declined. A link that is already made says yes.
func (n *Names) WriteAnswerSheet(w io.Writer, links []stored.Link, circles map[stored.Person]stored.Circles) error {
	out := csv.NewWriter(w)
	write := func(professional string, p stored.Person, names []string, rest ...string) {
		row := slices.Concat([]string{professional, p.Group, p.ID}, names, rest)
		if !n.grouped {
			row = slices.Delete(row, 1, 2)
		}
		for i, cell := range row {
			if _, isNumber := label.Whole(cell); !isNumber { // so that an ID such as -3 can be given back as it is
				row[i] = dataset.Guarded(cell)
			}
		}
		_ = out.Write(row) // the first error waits for Flush
	}
	_, _ = io.WriteString(w, "\uFEFF") // without which Excel misreads names that are not ASCII
	write("professional_id", stored.Person{Group: "group_id", ID: "participant_id"}, n.columns, "answer", "rank", "stands_in_for", "circle_friends")
	for _, link := range links {
		beside := func(id string) stored.Person { return stored.Person{Group: link.Group, ID: id} }
		var friends []string
		for _, id := range circles[link.Person].Friends {
			friends = append(friends, n.Know(beside(id)).Name)
		}
		answer := ""
		if link.Kept {
			answer = "yes"
		}
		write(link.Name, link.Person, n.cellsOf(link.Person), answer, strconv.Itoa(link.Rank), "", strings.Join(friends, "; "))
		for _, id := range link.StandIns {
			write(link.Name, beside(id), n.cellsOf(beside(id)), "", "", link.ID, "")
		}
	}
	out.Flush()
	return out.Error()
}
