package heading

import (
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/wording"
)

// UnusedWaves is the warning for a column of several waves that no setting uses.
func UnusedWaves(source, name string) string {
	return unused(source, name, "so all its waves were merged into one network. To plan on one, give --wave-column")
}

// UnusedGroups is the warning for a column of several groups that no setting uses.
func UnusedGroups(source, name string) string {
	return unused(source, name, "so an ID is the same person wherever it stands. If IDs restart in each, give --group")
}

func unused(source, name, advice string) string {
	return fmt.Sprintf("%s has a column %s that no flag uses, %s %s.",
		source, wording.Quote(name), advice, wording.ShellWord(name))
}

// Weightless is the warning for rows whose weight may mean that there is no tie.
func Weightless(source, name string, rows int64) string {
	return fmt.Sprintf("%s has a weight of zero or less in %s of its column %s. "+
		"Every row counts as a tie: to leave these out, give --where %s.",
		source, wording.Count(rows, "row"), wording.Quote(name), wording.ShellWord(column.IdentIfNeeded(name)+" > 0"))
}

// UnusedCapacity is the warning for staff whose limits seem to stand under another name.
func UnusedCapacity(source, name string) string {
	return fmt.Sprintf("%s has no column capacity, so nobody has a limit. "+
		"If %s is the most links that each can have, rename it.", source, wording.Quote(name))
}
