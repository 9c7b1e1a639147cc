// Package survey reads questionnaire scores, long or wide, and joins them to a plan as its panel.
package survey

import (
	"slices"
	"strings"

	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// Options say where a survey is and how to read it. Lists of pairs are as typed, such as iad=40.
type Options struct {
	Source string
	sqlsrc.Format
	ID, Group, Time, ArmColumn string // columns; "" to find them by name

	Scores, Wide []string
	Times        []string // in order
	WaveTimes    []string // wave=time, or none
	Arms         []string // the order of the survey's own arms
	By           []string

	Instruments     Instruments // from the config
	Cutoffs, Ranges []string    // these beat the config
}

// Validate refuses what is wrong whatever the survey holds.
func (o Options) Validate() error {
	if len(o.Scores) > 0 && len(o.Wide) > 0 {
		return usage.Errorf("--scores is for a long survey and --wide for a wide one: give one of them")
	}
	for flag, list := range map[string][]string{"scores": o.Scores, "times": o.Times, "arms": o.Arms, "by": o.By} {
		for i, item := range list {
			if strings.TrimSpace(item) == "" || slices.Contains(list[:i], item) {
				return usage.Errorf("--%s %s has a blank or repeated item: list each once", flag, strings.Join(list, ","))
			}
		}
	}
	return nil
}

// cutPair splits name=value at its last equals sign, since a column's name may hold one.
func cutPair(flag, pair, example string) (name, value string, err error) {
	at := strings.LastIndex(pair, "=")
	if at < 1 || at == len(pair)-1 {
		return "", "", usage.Errorf("--%s cannot be %q: give pairs such as %s", flag, pair, example)
	}
	return strings.TrimSpace(pair[:at]), strings.TrimSpace(pair[at+1:]), nil
}
