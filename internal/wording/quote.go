package wording

import (
	"strconv"
	"strings"
)

// Quote shows users' text in a message: quoted, with control characters escaped, and cut if long.
func Quote(text string) string {
	const most = 60
	if letters := []rune(text); len(letters) > most {
		text = string(letters[:most]) + "…"
	}
	return strconv.Quote(text)
}

// Names lists the choices that a user has, such as a table's columns: quoted, and at most a dozen.
func Names(names []string) string {
	const most = 12
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = Quote(names[i])
	}
	if len(names) > most {
		return strings.Join(quoted, ", ") + " and " + Number(len(names)-most) + " more"
	}
	return And(quoted)
}
