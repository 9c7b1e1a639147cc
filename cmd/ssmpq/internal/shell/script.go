package shell

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A Script is statements to run in order.
type Script struct {
	name       string // for errors; "" for an argument
	statements []statement
}

// ParseScript splits a script that is UTF-8, or UTF-16 with a byte-order mark.
func ParseScript(name string, source []byte) (*Script, error) {
	source, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), source)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, err)
	}
	script := &Script{name: name}
	for i, line := range bytes.Split(source, []byte("\n")) {
		if !utf8.Valid(line) || bytes.IndexByte(line, 0) >= 0 {
			return nil, fmt.Errorf("%s is not UTF-8 text: save the script as UTF-8", script.place(i+1))
		}
	}
	text := string(source)
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n") // old Macintosh line ends
	}
	done, rest := split(text)
	if script.statements = done; rest.text != "" {
		script.statements = append(done, rest)
	}
	return script, nil
}

func (s *Script) place(line int) string {
	if s.name == "" {
		return fmt.Sprintf("line %d", line)
	}
	return fmt.Sprintf("%s, line %d", s.name, line)
}

var (
	readingStart = regexp.MustCompile(`(?i)^(\(|\.|(select|from|with|values|table|describe|show|summarize|pivot|unpivot)\b)`)
	writingWord  = regexp.MustCompile(`(?i)\b(insert|update|delete|merge|nextval|setval|\w*checkpoint)\b`)
)

// OnlyReads reports whether the script plainly changes nothing, so that others may read the database meanwhile.
func (s *Script) OnlyReads() bool {
	for _, st := range s.statements {
		if !readingStart.MatchString(st.text) || writingWord.MatchString(st.text) {
			return false
		}
	}
	return true
}

// Run runs a script, and stops at its first error.
func (s *Shell) Run(ctx context.Context, script *Script) error {
	for _, st := range script.statements {
		switch err := s.runTimed(ctx, st); {
		case errors.Is(err, errQuit):
			return nil
		case err != nil && (script.name != "" || len(script.statements) > 1):
			return fmt.Errorf("in the statement at %s: %w", script.place(st.line), err)
		case err != nil:
			return err
		}
	}
	return nil
}
