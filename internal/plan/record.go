package planning

import (
	"encoding/json"
	"strings"

	"ssmpq/sqlsrc"
)

// recorded is every setting that a plan depends on, under its flag's name.
type recorded struct {
	Delta         int    `json:"delta"`
	Professionals int    `json:"professionals"`
	Budget        *int   `json:"budget,omitempty"`
	Target        string `json:"target,omitempty"`
	Algorithm     string `json:"algorithm"`
	TimeLimit     string `json:"time-limit,omitempty"`
	Prune         string `json:"prune"`
	Assign        string `json:"assign"`
	Seed          int64  `json:"seed"`
	Ties          string `json:"ties"`
	From          string `json:"from,omitempty"`
	To            string `json:"to,omitempty"`
	Where         string `json:"where,omitempty"`
	Nominations   string `json:"nominations,omitempty"`
	ID            string `json:"id,omitempty"`
	Matrix        bool   `json:"matrix,omitempty"`
	Encoding      string `json:"encoding,omitempty"`
	Header        string `json:"header,omitempty"`
	Missing       string `json:"missing,omitempty"`
	Group         string `json:"group,omitempty"`
	WaveColumn    string `json:"wave-column,omitempty"`
	Wave          string `json:"wave,omitempty"`
	Roster        string `json:"roster,omitempty"`
	Eligible      string `json:"eligible,omitempty"`
	OffRoster     string `json:"off-roster,omitempty"`
}

// record writes the settings as JSON, which --config reads.
func record(spec sqlsrc.Spec, s Settings) string {
	r := recorded{
		Delta: s.Delta, Professionals: s.Professionals, Target: s.Target.String(), Algorithm: s.Algorithm.String(),
		Prune: s.Prune.String(), Assign: s.Assign.String(), Seed: s.Seed, Ties: "any",
		From: spec.From, To: spec.To, Where: spec.Where, Nominations: spec.Nominations, ID: spec.ID, Matrix: spec.Matrix,
		Encoding: spec.Encoding, Header: spec.Header, Missing: strings.Join(spec.Missing, ","),
		Group: spec.Group, WaveColumn: spec.WaveColumn, Wave: spec.Wave, Roster: spec.Roster, Eligible: spec.Eligible,
	}
	if s.Target == 0 {
		r.Budget = &s.Budget
	}
	if s.TimeLimit > 0 {
		r.TimeLimit = s.TimeLimit.String()
	}
	if spec.Mutual {
		r.Ties = "mutual"
	}
	if spec.DropOffRoster {
		r.OffRoster = "drop"
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false) // so that a condition keeps its < and >
	_ = encoder.Encode(r)        // text and numbers cannot fail
	return strings.TrimSpace(text.String())
}
