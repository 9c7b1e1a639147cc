package plan

import (
	"slices"

	"ssmpq/internal/network"
)

// Setting is one row of the table from which the commands' flags, the SQL functions' arguments and
// the stored record of a plan are all made.
type Setting struct {
	Flag     string // also the key in a config file, and in summary.settings
	Value    Value
	Help     string // a word in `backquotes` names the value
	Choices  []string
	Argument Argument
	recorded recording
}

// Argument is a setting's name in the SQL functions, and its place among their optional arguments,
// from 1. DuckDB also takes those by position, so a released place never changes. It is zero for a
// setting that the functions lack.
type Argument struct {
	Name  string
	Place int
}

// Table lists every setting, in the order of the help. Setting a row's value changes the request.
func (r *Request) Table() []Setting {
	return slices.Concat(r.planSettings(), r.FieldSettings(), NetworkSettings(&r.Network), []Setting{
		{Flag: "max-subgroups", Value: whole(&r.MaxSubgroups), recorded: never,
			Help: "refuse a network with more Δ-SGs"},
		{Flag: "simulated", Value: (*boolean)(&r.Simulated), recorded: never,
			Help: "label the plan and its report as made from simulated data"},
		{Flag: "strict", Value: (*boolean)(&r.Strict), Argument: Argument{"strict", 25}, recorded: never,
			Help: "make any warning an error, before anything is written"},
	})
}

func (r *Request) planSettings() []Setting {
	return []Setting{
		{Flag: "delta", Value: whole(&r.Delta), Argument: Argument{"delta", 1}, recorded: everyTime,
			Help: "Δ: the most friends that a member of a Δ-SG has"},
		{Flag: "professionals", Value: whole(&r.Professionals), Argument: Argument{"professionals", 2},
			recorded: onlyIf(r.Field.Staff == ""), Help: "how many professionals there are"},
		{Flag: "budget", Value: whole(&r.Budget), Argument: Argument{"budget", 3}, recorded: onlyIf(r.Target == 0),
			Help: "the most links to make"},
		{Flag: "target", Value: &r.Target, Argument: Argument{"target", 9},
			Help: "in place of a budget: remove this share, such as 80%, with the fewest links"},
		{Flag: "algorithm", Value: &r.Algorithm, Argument: Argument{"algorithm", 4}, recorded: everyTime,
			Help:    "auto, exact, esgr, smmtg, brute, random or bigclam",
			Choices: []string{"auto", "exact", "esgr", "smmtg", "brute", "random", "bigclam"}},
		{Flag: "time-limit", Value: (*duration)(&r.TimeLimit),
			Help: "stop exact after this long, such as 5m, and keep its best plan"},
		{Flag: "prune", Value: &r.Prune, recorded: everyTime,
			Help:    "any of cost+triangle+subset, or none",
			Choices: []string{"cost+triangle+subset", "cost", "triangle", "subset", "none"}},
		{Flag: "assign", Value: &r.Assign, Argument: Argument{"assign", 10}, recorded: everyTime,
			Help:    "balanced caseloads, or paper: everyone to professional 1, 2, …",
			Choices: []string{"balanced", "paper"}},
		{Flag: "seed", Value: whole(&r.Seed), Argument: Argument{"seed", 6}, recorded: everyTime,
			Help: "chooses among equally good people"},
	}
}

// FieldSettings is the part of the table that fits a plan to a real service, or to a trial.
func (r *Request) FieldSettings() []Setting {
	return []Setting{
		{Flag: "staff", Value: (*text)(&r.Field.Staff), Argument: Argument{"staff", 13},
			Help: "in place of --professionals: a `source` with professional_id, and any capacity"},
		{Flag: "serves", Value: (*text)(&r.Field.Serves), Argument: Argument{"serves", 15},
			Help: "who may be linked: a SQL `condition` such as 'staff.school = roster.school'"},
		{Flag: "weight", Value: (*text)(&r.Field.Weight),
			Help: "each person's priority: a SQL `expression` on the roster, such as depression"},
		{Flag: "keep", Value: (*text)(&r.Field.Keep), Argument: Argument{"keep", 14},
			Help: "a `source` of links already made, with professional_id and participant_id"},
		{Flag: "declined", Value: (*text)(&r.Field.Declined), Argument: Argument{"declined", 22},
			Help: "a `source` of people who get no new link"},
		{Flag: "unanswered", Value: either{&r.Network.Discount, "count", "discount"}, Argument: Argument{"unanswered", 16},
			recorded: onlyIf(r.Network.Discount),
			Help:     "count every Δ-SG alike, or discount those that absent people may have made up",
			Choices:  []string{"count", "discount"}},
		{Flag: "fair-by", Value: (*text)(&r.Field.FairBy), Argument: Argument{"fair_by", 23},
			Help: "the groups to be fair to: a SQL `expression` on the roster and degree, such as school or 'degree <= 3'"},
		{Flag: "floor", Value: &r.Floor, Argument: Argument{"floor", 24},
			Help: "every such group loses at least this share of its places in Δ-SGs, such as 30%; or max"},
		{Flag: "arm", Value: (*text)(&r.Arm),
			Help: "choose recipients only from the arm of this `name`, as randomize drew it"},
	}
}

// NetworkSettings is the part of the table for the commands that read a network.
func NetworkSettings(s *network.Spec) []Setting {
	return slices.Concat([]Setting{
		{Flag: "ties", Value: either{&s.Mutual, "any", "mutual"}, Argument: Argument{"ties", 5}, recorded: everyTime,
			Help:    "one nomination makes a tie (any), or both are needed (mutual)",
			Choices: []string{"any", "mutual"}},
		{Flag: "from", Value: (*text)(&s.From), Argument: Argument{"from_column", 7},
			Help: "the `column` of those who name a friend (default: found by its name)"},
		{Flag: "to", Value: (*text)(&s.To), Argument: Argument{"to_column", 8},
			Help: "the `column` of the friends named"},
		{Flag: "where", Value: (*text)(&s.Where),
			Help: "use only the rows that meet this SQL `condition`"},
		{Flag: "nominations", Value: (*text)(&s.Nominations), Argument: Argument{"nominations", 17},
			Help: "read one row a person, with friends in the `columns` that match, such as 'friend*' or 'friend*_w{wave}'"},
		{Flag: "id", Value: (*text)(&s.ID), Argument: Argument{"id_column", 18},
			Help: "the `column` of the person's own ID, in a nomination table or roster"},
		{Flag: "matrix", Value: (*boolean)(&s.Matrix),
			Help: "read an adjacency matrix"},
	}, FormatSettings(&s.Format), []Setting{
		{Flag: "group", Value: (*text)(&s.Group), Argument: Argument{"group_column", 11},
			Help: "a `column`, such as school, within which IDs are unique"},
		{Flag: "wave-column", Value: (*text)(&s.WaveColumn), Argument: Argument{"wave_column", 20},
			Help: "the `column` that tells repeated networks apart"},
		{Flag: "wave", Value: (*text)(&s.Wave), Argument: Argument{"wave", 21},
			Help: "the `wave` to use (default: the first)"},
		{Flag: "roster", Value: (*text)(&s.Roster), Argument: Argument{"roster", 12},
			Help: "a `source` that lists everyone enrolled"},
		{Flag: "eligible", Value: (*text)(&s.Eligible),
			Help: "a SQL `condition` on the roster: who may be a recipient"},
		{Flag: "off-roster", Value: either{&s.DropOffRoster, "keep", "drop"}, recorded: onlyIf(s.DropOffRoster),
			Help:    "keep people who are not on the roster, as friends only, or drop them",
			Choices: []string{"keep", "drop"}},
	})
}

// FormatSettings is the part of the table for the commands that read a user's file.
func FormatSettings(f *network.Format) []Setting {
	return []Setting{
		{Flag: "encoding", Value: (*text)(&f.Encoding),
			Help: "the `name` of a text file's encoding, such as big5 (default: detected)"},
		{Flag: "header", Value: (*text)(&f.Header),
			Help: "whether the first row names the columns, `true|false` (default: detected)"},
		{Flag: "missing", Value: (*list)(&f.Missing), Argument: Argument{"missing", 19},
			Help: "`codes` that mean no answer, besides blank and NA, such as 99,-9"},
	}
}
