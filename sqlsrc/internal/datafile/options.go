package datafile

// Role is what a table is expected to hold, which settles what its bytes leave open.
type Role int

// The roles of a table.
const (
	Measures    Role = iota // named columns, as in a survey
	Ties                    // an edge list or a matrix, perhaps with no header
	Nominations             // one row a person, with friends beside
	People                  // a roster, perhaps of one column
)

// Options are what the user said about a file.
type Options struct {
	Role     Role
	Encoding string
	Header   string   // yes, no, or "" to detect it
	Part     string   // the sheet of a workbook, or the list in a JSON object
	Expect   []string // names or patterns of columns that flags ask for
	Friends  []string // those of them that hold nominations

	SharedEncoding bool                   // Encoding may be meant for another file, so text that is plainly UTF-8 is read as that
	IsPerson       func(cell string) bool // for a roster: the cell is an ID in the ties, and so no header
}

// DefaultPart is the table or sheet that is read when the source names none, or "".
func (r Role) DefaultPart() string {
	return map[Role]string{Ties: "edges", Nominations: "edges", People: "roster"}[r]
}
