package label

import (
	"slices"
	"strings"
)

// codeWords are what people and programs write for no answer, besides blank, NA and NULL.
var codeWords = strings.Split(`na,n/a,n.a.,#n/a,<na>,nan,null,#null!,\n,none,nil,nobody,no one,noone,missing,unknown,absent,refused,`+
	`don't know,dk,no answer,not applicable,.,..,-,--,---,–,—,?,??,#ref!,#value!,#name?`, ",")

// IsUsualCode reports whether a cell is a word or a sign that commonly stands for no answer.
func IsUsualCode(cell string) bool {
	return len(cell) <= len("not applicable") && slices.Contains(codeWords, strings.ToLower(cell))
}
