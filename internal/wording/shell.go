package wording

import (
	"regexp"
	"runtime"
	"strings"
)

// ShellWord is an argument for a command that a message suggests, which stays text when pasted into
// this system's shell.
func ShellWord(text string) string {
	if runtime.GOOS == "windows" {
		return windowsWord(text)
	}
	return PosixWord(text)
}

// PartOf is the source FILE#NAME, as a message suggests it.
func PartOf(file, name string) string {
	source := file + "#" + name
	if runtime.GOOS == "windows" {
		return windowsWord(source)
	}
	return singleQuoted(source)
}

var plainPosixWord = regexp.MustCompile(`^[\pL\pN_./:+=,@-]+$`)

// PosixWord is an argument for sh and its relatives.
func PosixWord(text string) string {
	switch {
	case plainPosixWord.MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`\\!"):
		return `"` + text + `"`
	}
	return singleQuoted(text)
}

func singleQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

var (
	plainWindowsWord = regexp.MustCompile(`^[\pL\pN_./\\:+=-]+$`)
	// PowerShell takes curly quotes for straight ones.
	singleQuote = regexp.MustCompile("['‘’‚‛]")
)

// windowsWord suits both cmd and PowerShell where one spelling can, and otherwise PowerShell.
func windowsWord(text string) string {
	switch {
	case plainWindowsWord.MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"“”„$`%") && !strings.HasSuffix(text, `\`):
		return `"` + text + `"`
	}
	return "'" + singleQuote.ReplaceAllString(text, "$0$0") + "'"
}
