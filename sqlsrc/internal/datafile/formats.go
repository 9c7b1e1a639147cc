package datafile

import (
	"regexp"
	"slices"
	"strings"

	"ssmpq/sqlsrc/internal/datafile/graphfile"
	"ssmpq/sqlsrc/internal/datafile/statfile"
)

// Kind says what a format holds, and so what reads it. Kinds have no order.
type Kind int

// The kinds of format.
const (
	Text     Kind = iota // a Grid
	JSON                 // a Grid
	Workbook             // a Grid
	Parquet              // DuckDB reads it
	Database             // DuckDB reads it
	Labelled             // a LabelledTable: typed columns, with labels
	Graph                // people and ties, which ReadGraph gives
)

// Format is a row of the table of formats: how to know a file of it, and what can be done with one.
type Format struct {
	Kind Kind

	title       string             // for messages, such as "a Stata file"
	extensions  []string           // a file so named is of this format, whatever it holds
	usual       []string           // other names that such files commonly have
	magic       []string           // the first bytes
	opening     *regexp.Regexp     // the first text
	shows       func(preview) bool // any other test
	hasNetworks bool               // a Graph file can hold several
	noGzip      bool
	noPipe      bool
	labelled    statfile.Format // the reader of a Labelled format
	graph       graphReader     // and that of a Graph
	advice      string          // the way out, if the format is refused
}

// preview is what a format is told from.
type preview struct {
	head      string // the first bytes, unpacked
	text      string // the same, decoded
	extension string
}

// DuckDB is the format of a database file.
var DuckDB = Format{
	Kind: Database, extensions: []string{".duckdb", ".ddb"}, usual: []string{".db"}, noGzip: true, noPipe: true,
	shows: func(p preview) bool {
		return len(p.head) >= 12 && p.head[8:12] == "DUCK" && strings.Contains(p.head, "\x00")
	},
}

// distinctFormats have marks of their own, so a file's bytes settle them before its name does.
var distinctFormats = []Format{
	DuckDB,
	{
		Kind: Parquet, extensions: []string{".parquet"}, noGzip: true, noPipe: true,
		shows: func(p preview) bool { return strings.HasPrefix(p.head, "PAR1") && isBinary(p.head) },
	},
	{
		Kind: Labelled, labelled: statfile.SPSS, extensions: []string{".sav", ".zsav"},
		shows: func(p preview) bool { return statfile.LooksLikeSPSS(p.head) },
	},
	{
		Kind: Labelled, labelled: statfile.Stata, extensions: []string{".dta"},
		shows: func(p preview) bool { return statfile.LooksLikeStata(p.head) },
	},
	{Kind: Labelled, labelled: statfile.SAS, extensions: []string{".xpt"}, magic: []string{"HEADER RECORD*******LIB"}},
	{
		Kind: Graph, graph: fromXML(graphfile.GraphML), extensions: []string{".graphml"},
		opening: regexp.MustCompile(`(?s)^(<[?!].*)?<(\w+:)?graphml[\s>]`),
	},
	{
		Kind: Graph, graph: fromLines(graphfile.Pajek), extensions: []string{".paj"}, usual: []string{".net"}, hasNetworks: true,
		opening: regexp.MustCompile(`(?i)^(%[^\r\n]*\s+)*\*(vertices|network|arcs|edges)\b|^([^\r\n]*[\r\n]+){1,20}\*vertices[ \t]+\d+\s`),
	},
	{
		Kind: Graph, graph: fromLines(graphfile.UCINET), extensions: []string{".dl"},
		opening: regexp.MustCompile(`(?i)^dl[\s,]+((n|nr|nc|nm|format)\s*=|(n|nr|nc|nm)[\s,]+\d+[\s,]+(n[rcm]|format|data|labels|row|col|diag))`),
	},
	{
		title: "a SAS file from PROC CPORT", magic: []string{"**COMPRESSED**"},
		advice: "in SAS, read it with PROC CIMPORT, and save it with the XPORT engine",
	},
	{
		title: "an SPSS file with a password", advice: "open it in SPSS and save it with no password",
		shows: func(p preview) bool { return len(p.head) > 20 && p.head[8:20] == "ENCRYPTEDSAV" },
	},
}

// generalFormats take what no other format claims: many a foreign file is also a zip archive, or text.
var generalFormats = []Format{
	{
		Kind: Workbook, usual: []string{".xlsx"}, magic: []string{"PK\x03\x04"}, noGzip: true,
		shows: func(p preview) bool { return (p.extension == ".xlsx" || p.extension == ".xlsm") && isBinary(p.text) },
	},
	{
		Kind: JSON, usual: []string{".json", ".jsonl", ".ndjson"},
		shows: func(p preview) bool { return isJSON(p.text, p.extension) },
	},
	{
		Kind: Text, usual: []string{".csv", ".tsv", ".txt", ".dat", ".mtx", ".edges"},
		shows: func(p preview) bool { return !isBinary(p.text) },
	},
}

// formatOf finds a file's row in the table.
func formatOf(p preview) (format Format, known bool) {
	if at := slices.IndexFunc(distinctFormats, p.looksLike); at >= 0 {
		return distinctFormats[at], true
	}
	for _, format := range slices.Concat(distinctFormats, foreignFormats, generalFormats) {
		if slices.Contains(format.extensions, p.extension) || p.looksLike(format) {
			return format, true
		}
	}
	return Format{}, false
}

func (p preview) looksLike(f Format) bool {
	return slices.ContainsFunc(f.magic, func(magic string) bool { return strings.HasPrefix(p.head, magic) }) ||
		f.opening != nil && f.opening.MatchString(strings.TrimSpace(p.text)) ||
		f.shows != nil && f.shows(p)
}

// IsGrid reports whether [Open] reads the format.
func (f Format) IsGrid() bool { return f.Kind == Text || f.Kind == JSON || f.Kind == Workbook }

// Joins reports whether files of two formats can be read as one table.
func (f Format) Joins(other Format) bool {
	return f.IsGrid() && other.IsGrid() || f.Kind == other.Kind && f.Kind != Database
}

// IsUsualExtension reports whether a name ends as the files that ssmpq reads commonly do.
func IsUsualExtension(name string) bool {
	extension := (&File{Name: name}).extension()
	return slices.ContainsFunc(slices.Concat(distinctFormats, generalFormats), func(f Format) bool {
		return slices.Contains(f.extensions, extension) || slices.Contains(f.usual, extension)
	})
}
