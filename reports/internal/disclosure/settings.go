package disclosure

import (
	"regexp"
	"slices"
)

// Rules are SQL about people. Beside a list of recipients, "depression >= 20" would tell what each of them scored.
var rules = []string{"eligible", "weight", "fair-by", "serves", "where"}

var query = regexp.MustCompile(`(?is)^[\s(]*(--|/\*|(SELECT|FROM|WITH|VALUES|TABLE|PIVOT|UNPIVOT)[\s(*'"])`)

// Setting reports whether a setting's value must be hidden: a rule about people, or a query, which can hold such a
// rule or a list of those who declined.
func Setting(name, value string) bool {
	return slices.Contains(rules, name) || query.MatchString(value)
}
