package heading

import (
	"slices"
	"strings"
)

// PersonStems are the usual stems of the name of a column of IDs.
var PersonStems = strings.Fields("id participant person pupil student respondent subject child user member actor node vertex ego name pid sid uid userid record")

// IsID reports whether a column's name is usual for a person's ID.
func IsID(name string) bool { return slices.Contains(PersonStems, Stem(name)) }

// IsPersonsID reports whether a column's name is like student_id, which outranks one like name.
func IsPersonsID(name string) bool {
	return IsID(name) && strings.HasSuffix(Letters(name), "id")
}

// NamesPerson reports whether a column's name, like student_id and unlike id or record_id, says whose ID it is.
func NamesPerson(name string) bool {
	return IsID(name) && !slices.Contains([]string{"id", "record", "respondent", "uid"}, Stem(name))
}

// IsPlainID reports whether a column's name says ID and little else, which outranks all others.
func IsPlainID(name string) bool {
	return slices.Contains([]string{"id", "participantid"}, Letters(name))
}

// IsRowNumber reports whether a column's name is usual for the numbers of a table's rows.
func IsRowNumber(name string) bool {
	return slices.Contains([]string{"x", "index", "row", "rownames", "no", "edge", ""}, Stem(name))
}

// IsUnnamed reports whether a name is one that R or pandas gives to a column of row numbers.
func IsUnnamed(name string) bool {
	return strings.HasPrefix(name, "Unnamed: ") || name == "...1" || name == "__index_level_0__"
}

// TraitStems are the usual stems of the name of a column that describes a person or a tie.
var TraitStems = strings.Fields("arm sex gender age grade score type label date")

// IsAttribute reports whether a column's name is usual for something that is no person.
func IsAttribute(name string) bool {
	return IsWeight(name) || IsWave(name) || IsGroup(name) || slices.Contains(TraitStems, Stem(name))
}
