package network

import (
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording/usage"
)

// Spec says where a network is and how to read it.
type Spec struct {
	Source string
	Format
	Shape
	Mutual        bool   // a tie needs both nominations
	Undirected    bool   // the source says that its ties have no direction, and so does not show who answered
	Discount      bool   // count each person's nominations, to allow for those who did not answer
	Wave          string // the wave to plan on; "" for the first
	Roster        string // a source that lists everyone enrolled
	Eligible      string // a SQL condition on the roster's rows
	DropOffRoster bool
	KeepRoster    bool // leave the roster open, for its other columns
	// Progress, if not nil, is told now and then how many rows have been read.
	Progress func(rows int64)
}

// Format says what a text file's bytes may leave open.
type Format struct {
	Encoding string   // "" or auto to detect it
	Header   string   // yes or no; "" or auto to detect it
	Missing  []string // codes that mean no answer, besides NULL, blank and NA
}

// Shape says how a table's rows hold ties: as an edge list, a nomination table or a matrix.
type Shape struct {
	From, To    string // the two ID columns of an edge list; "" to know them by name
	Where       string // a SQL condition on the rows
	ID          string // the person's column in a nomination table, and in the roster
	Nominations string // the friends' columns: names or patterns, separated by commas
	Group       string
	WaveColumn  string
	Matrix      bool
}

// WaveMark stands for the wave in a pattern of Nominations, when one row holds every wave's friends.
const WaveMark = "{wave}"

// WaveName is the column of waves, which [WaveMark] makes if the source has none. It is "" without waves.
func (s Shape) WaveName() string {
	if s.WaveColumn == "" && strings.Contains(s.Nominations, WaveMark) {
		return "wave"
	}
	return s.WaveColumn
}

func (s Shape) validate() error {
	switch {
	case s.Matrix && s.Nominations != "":
		return usage.Mark(notice.Errorf("{{matrix}} and {{nominations}} are two shapes of table: give one"))
	case s.From+s.To != "" && (s.Matrix || s.Nominations != ""):
		return usage.Mark(notice.Errorf("{{from}} and {{to}} name the columns of an edge list: leave them out with {{matrix}} or {{nominations}}"))
	}
	return nil
}

// ValidateSpec refuses settings that make no sense together.
func ValidateSpec(s Spec) error {
	switch {
	case s.Wave != "" && s.WaveName() == "":
		return usage.Mark(notice.Errorf("{{wave}} needs {{wave-column}}, to say which column holds the wave"))
	case s.Eligible != "" && s.Roster == "":
		return usage.Mark(notice.Errorf("{{eligible}} is a condition on the roster's columns, so it needs {{roster}}"))
	case s.DropOffRoster && s.Roster == "":
		return usage.Mark(notice.Errorf("{{off-roster=drop}} needs {{roster}}"))
	}
	return s.validate()
}
