package evidence

import (
	"regexp"
	"slices"
)

var (
	agreement = regexp.MustCompile(`(?i)^(agree|accept|consent|zugesagt|zugestimmt|acept|同意|接受)`)
	refusal   = regexp.MustCompile(`(?i)^(declin|refus|withdr|opt.*out|abgelehnt|abgesagt|rechaz|不同意|拒)`)
)

// YesAndNo gives one answer of each kind from a column that has both, as a sheet of contacts does, or
// else nil. Digits do not count, since 0 and 1 are as often codes for something else.
func (c Column) YesAndNo() []string {
	answers := slices.DeleteFunc(c.levels(mostKinds), isNumber)
	yes := slices.IndexFunc(answers, func(answer string) bool { return isYes(answer) || agreement.MatchString(answer) })
	no := slices.IndexFunc(answers, func(answer string) bool { return isNo(answer) || refusal.MatchString(answer) })
	if yes < 0 || no < 0 {
		return nil
	}
	return []string{answers[yes], answers[no]}
}
