package datafile

import (
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

// dialectLines is how many lines are tried with each separator.
const dialectLines = 300

// dialect is how a text file is laid out.
type dialect struct {
	separator     separator
	tightComments bool // #text is a comment, as well as # text
}

var (
	declaredSeparator = regexp.MustCompile(`^"?(?i:sep)=([,;|\t:])"?[,;]*$`)
	spacedNumbers     = regexp.MustCompile(`^\d+\s+\d+\s+\S`)
)

func detectDialect(lines []string, o Options) dialect {
	d := dialect{tightComments: hasTightComments(lines)}
	if len(lines) > 0 {
		if declared := declaredSeparator.FindStringSubmatch(lines[0]); declared != nil {
			d.separator = separator(declared[1][0])
			return d
		}
	}
	lines = slices.DeleteFunc(slices.Clone(lines), d.isComment)
	d.separator = oneColumn
	best := 0
	// Of equals the first wins: commas and spaces are the likeliest to stand inside a cell.
	for _, s := range []separator{'\t', ';', '|', ',', spaces} {
		if score := fitOf(s, s.splitAll(lines), o); score > best {
			d.separator, best = s, score
		}
	}
	if d.separator == '\t' && o.Role == Ties && !slices.ContainsFunc(lines, isUnaligned) && fitOf(spaces, spaces.splitAll(lines), o) == best {
		d.separator = spaces
	}
	if d.separator == spaces && o.Role == People && o.listsNames(lines) {
		d.separator = oneColumn
	}
	return d
}

// isUnaligned is false for numbers lined up with runs of tabs, which part two cells like one.
func isUnaligned(line string) bool {
	return !strings.Contains(line, "\t\t") || strings.Trim(line, "0123456789\t") != ""
}

// listsNames reports whether a roster's lines are whole IDs, as Ann Lee is.
func (o Options) listsNames(lines []string) bool {
	const tried = 5
	return slices.ContainsFunc(lines[:min(len(lines), tried)], func(line string) bool { return hasLetter(line) && o.IsPerson(label.Tidy(line)) })
}

// fitOf scores a separator by the rows that it cuts into the same number of cells.
func fitOf(s separator, rows [][]string, o Options) int {
	var widths []int
	for _, row := range rows {
		if len(row) > 1 && !isMiscut(s, row) {
			widths = append(widths, len(row))
		}
	}
	width, score := commonest(widths)
	if o.Role == People && len(rows) > 0 && (len(widths)*2 < len(rows) || s == spaces && len(rows[0]) == 1 && heading.IsID(rows[0][0])) {
		return 0 // a list of names
	}
	if at := slices.IndexFunc(rows, o.headsFriends); at >= 0 && !isMiscut(s, rows[at]) {
		fitting := 0
		for _, cells := range widths {
			if cells <= len(rows[at]) {
				fitting++
			}
		}
		return 2 * fitting
	}
	if slices.ContainsFunc(rows, func(row []string) bool { return len(row) == width && o.evidence(row) >= strongEvidence }) {
		return 2 * score
	}
	return score
}

// isMiscut spots the true separator left inside a cell: 1,<tab>2 cut at the tab, or 1 2 0,5 at the comma.
func isMiscut(s separator, row []string) bool {
	return (s == '\t' || s == spaces) && (strings.HasSuffix(row[0], ",") || strings.HasSuffix(row[0], ";")) || s == ',' && spacedNumbers.MatchString(row[0])
}

// commonest gives the most frequent value, and of equals the one that got there first.
func commonest(values []int) (value, count int) {
	counts := map[int]int{}
	for _, v := range values {
		if counts[v]++; counts[v] > count {
			value, count = v, counts[v]
		}
	}
	return value, count
}

// isMarked is false for a header whose first column is called #, as Typeform's is.
func isMarked(line string) bool {
	if line == "" || line[0] != '#' && line[0] != '%' {
		return false
	}
	rest := strings.TrimLeft(line[1:], ",;")
	return rest == "" || len(rest) == len(line)-1
}

// isComment takes care over IDs such as #12 and #ann, which are no comments.
func (d dialect) isComment(line string) bool {
	if line == "" || line[0] > '%' && line[0] != '`' && line[0] != 's' && line[0] != 'S' {
		return false
	}
	if line = strings.TrimLeft(line, " "); !isMarked(line) {
		return strings.HasPrefix(line, "```") || len(line) < 40 && strings.Contains(line, "=") && declaredSeparator.MatchString(line)
	}
	return len(line) == 1 || strings.ContainsAny(line[1:2], " \t#%") || d.tightComments && !label.IsDigits(line[1:2])
}

// hasTightComments is true when marked lines open the file, and no later row holds a mark.
func hasTightComments(lines []string) bool {
	first := slices.IndexFunc(lines, func(line string) bool { return !isMarked(line) && label.Trim(line) != "" })
	if first <= 0 || !slices.ContainsFunc(lines[:first], isMarked) {
		return false
	}
	mark := label.Trim(strings.Join(lines[:first], ""))[:1]
	return !slices.ContainsFunc(lines[first:], func(line string) bool { return !isMarked(line) && strings.Contains(line, mark) })
}
