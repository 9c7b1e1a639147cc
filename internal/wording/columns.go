package wording

import "strings"

// ColumnsAs says what some columns were read as. A long run of them is given by its ends.
func ColumnsAs(part string, names ...string) string {
	labels := make([]string, len(names))
	for i, name := range names {
		labels[i] = Label(name)
	}
	if len(labels) > 3 {
		return labels[0] + " to " + labels[len(labels)-1] + " (" + Count(len(labels), "column") + ") as " + part
	}
	return And(labels) + " as " + part
}

// ColumnsRead is the line of an account that says which columns were read as what. It is "" if there are none.
func ColumnsRead(roles []string) string {
	if len(roles) == 0 {
		return ""
	}
	return "Columns read: " + strings.Join(roles, "; ") + "."
}
