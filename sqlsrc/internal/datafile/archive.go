package datafile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// maxMarketSize keeps three numbers in a small file from filling memory with people.
const maxMarketSize = 100_000_000

// listColumns are those of KONECT and Matrix Market.
var listColumns = []string{"src", "dst", "weight", "timestamp"}

var (
	marketBanner = regexp.MustCompile(`(?i)^%+\s*MatrixMarket\b`)
	// undirectedComment is how SNAP and others say it.
	undirectedComment = regexp.MustCompile(`(?i)^[#%\s]*(\w+\s*[:=]\s*)?undirected\b|^[#%\s]*directed\s*[:=]\s*(false|no)\b`)
	konectBanner      = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)
)

func (g *Grid) banner() string {
	if g.text == nil || len(g.text.preamble) == 0 {
		return ""
	}
	return g.text.preamble[0]
}

// IsMatrixMarket reports whether the file lists a matrix's cells, one a row.
func (g *Grid) IsMatrixMarket() bool {
	return marketBanner.MatchString(g.banner()) ||
		g.text != nil && g.text.lines.file.extension() == ".mtx" && len(g.sample[0].Cells) == 3 && g.sample[0].Cells[0] == g.sample[0].Cells[1]
}

func (t *Table) readArchiveHeader() error {
	if t.IsMatrixMarket() {
		return t.readSizeLine()
	}
	if kind := konectBanner.FindStringSubmatch(t.banner()); kind != nil {
		if kind[1] == "bip" {
			return fmt.Errorf("%s is a bipartite KONECT network, whose two columns number different things: ssmpq needs ties between people", t.Name)
		}
		t.listed, t.Undirected = true, kind[1] == "sym"
	} else {
		t.Undirected = t.mutual || t.text != nil && slices.ContainsFunc(t.text.preamble, undirectedComment.MatchString)
	}
	return nil
}

// hasUndirectedType reports whether every row says that it is undirected, as in Gephi's column Type.
func (t *Table) hasUndirectedType() bool {
	for i, name := range t.header {
		says := func(r Record) bool {
			return i < len(r.Cells) && (strings.EqualFold(r.Cells[i], "undirected") || strings.EqualFold(name, "directed") && strings.EqualFold(r.Cells[i], "false"))
		}
		if len(t.body) > 0 && !slices.ContainsFunc(t.body, func(r Record) bool { return !says(r) }) {
			return true
		}
	}
	return false
}

// checkIndices holds a row of a Matrix Market file to its size line.
func (t *Table) checkIndices(r Record) error {
	for _, cell := range r.Cells[:min(len(r.Cells), 2)] {
		if index, err := strconv.Atoi(cell); err != nil || index < 1 || index > t.Size || cell[0] == '0' || cell[0] == '+' {
			return t.failAt(r.Line, "the index %s is not among 1 to %d, which the size line announces: mend the row or that line. Matrix Market counts from 1",
				wording.Quote(cell), t.Size)
		}
	}
	return nil
}

func (t *Table) readSizeLine() error {
	words := strings.Fields(strings.ToLower(t.banner()))
	if slices.Contains(words, "array") {
		return notice.Errorf("%s is a dense Matrix Market array, which ssmpq does not read: save it in the coordinate format, or as CSV for {{matrix}}", t.Name)
	}
	line := t.sample[0]
	var sizes []int
	for _, cell := range line.Cells {
		if size, err := strconv.Atoi(cell); err == nil && size >= 0 {
			sizes = append(sizes, size)
		}
	}
	if len(sizes) != 3 || len(line.Cells) != 3 {
		return t.failAt(line.Line, "a Matrix Market file gives its rows, columns and entries here, as three whole numbers: add that line")
	}
	if sizes[0] > maxMarketSize {
		return t.failAt(line.Line, "the matrix has %s rows, and the limit is %s: check its size line", wording.Number(sizes[0]), wording.Number(maxMarketSize))
	}
	if sizes[0] != sizes[1] {
		return t.failAt(line.Line, "the matrix has %d rows and %d columns, so they are not the same people: ssmpq needs a square one", sizes[0], sizes[1])
	}
	t.body = t.sample[1:]
	t.listed, t.Size, t.promised = true, sizes[0], sizes[2]
	t.Undirected = slices.ContainsFunc(words, func(word string) bool { return strings.HasSuffix(word, "symmetric") || word == "hermitian" })
	return nil
}

func (t *Table) checkCount(rows int) error {
	if t.Size > 0 && rows != t.promised {
		return t.failAt(t.sample[0].Line, "the size line announces %d entries, and %d follow: the file may be cut short. Copy it again, or mend that line", t.promised, rows)
	}
	return nil
}
