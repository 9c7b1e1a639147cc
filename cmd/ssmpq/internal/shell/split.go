package shell

import (
	"regexp"
	"strings"
)

// A statement is one SQL statement or dot command, without the comments before it or its semicolon.
type statement struct {
	text string
	line int // of its first word, from 1
}

func (s statement) isCommand() bool { return strings.HasPrefix(s.text, ".") }

// split cuts a script at the semicolons outside strings, quoted names and comments. A line that starts
// with a dot, between statements, is a command. What follows the last semicolon is returned as rest,
// whose text is empty when there are only spaces and whole comments.
func split(script string) (done []statement, rest statement) {
	line, start := 1, -1
	for at := 0; at < len(script); {
		size, blank := token(script[at:])
		switch {
		case start < 0 && script[at] == '.':
			command, _, _ := strings.Cut(script[at:], "\n")
			size = len(command)
			done = append(done, statement{strings.TrimRight(command, "; \t\r"), line})
		case script[at] == ';':
			if start >= 0 {
				done = append(done, statement{script[start:at], rest.line})
			}
			start = -1
		case start < 0 && !blank:
			start, rest.line = at, line
		}
		line += strings.Count(script[at:at+size], "\n")
		at += size
	}
	if start >= 0 {
		rest.text = script[start:]
	}
	return done, rest
}

var dollarQuote = regexp.MustCompile(`^\$([\pL_][\pL\pN_]*)?\$`)

// token measures the token that s starts with, and says whether it is a space or a whole comment.
// A token that is never closed runs to the end.
func token(s string) (size int, blank bool) {
	switch {
	case strings.IndexByte(" \t\r\n\f", s[0]) >= 0:
		return 1, true
	case strings.HasPrefix(s, "--"):
		return through(s, 2, "\n"), true
	case strings.HasPrefix(s, "/*"):
		return blockComment(s)
	case s[0] == '\'' || s[0] == '"':
		return through(s, 1, s[:1]), false
	case strings.HasPrefix(s, "e'") || strings.HasPrefix(s, "E'"):
		return escapedString(s), false
	case s[0] == '$':
		if tag := dollarQuote.FindString(s); tag != "" {
			return through(s, len(tag), tag), false
		}
	}
	for size < len(s) && isWordByte(s[size]) {
		size++
	}
	return max(size, 1), false
}

func isWordByte(b byte) bool {
	return b == '_' || b == '$' || b >= 0x80 || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}

func through(s string, from int, closer string) int {
	if i := strings.Index(s[from:], closer); i >= 0 {
		return from + i + len(closer)
	}
	return len(s)
}

// blockComment measures a comment, which may hold others.
func blockComment(s string) (size int, closed bool) {
	depth := 0
	for size+1 < len(s) {
		switch s[size : size+2] {
		case "/*":
			depth++
			size += 2
		case "*/":
			size += 2
			if depth--; depth == 0 {
				return size, true
			}
		default:
			size++
		}
	}
	return len(s), false
}

// escapedString measures E'…', in which a backslash protects a quote.
func escapedString(s string) int {
	for i := 2; i < len(s); i++ {
		if s[i] == '\\' || strings.HasPrefix(s[i:], "''") {
			i++
		} else if s[i] == '\'' {
			return i + 1
		}
	}
	return len(s)
}
