package datafile

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// separator stands between cells. encoding/csv cannot serve here: it knows no runs of spaces, bare
// CR line ends or spaces around quotes.
type separator byte

const (
	spaces    separator = ' '  // any run of spaces and tabs
	oneColumn separator = '\n' // which no line holds
)

func (s separator) String() string {
	switch s {
	case spaces:
		return "spaces"
	case '\t':
		return "tabs"
	}
	return fmt.Sprintf("%q", string(rune(s)))
}

// quoteError is a fault in a row's quotes, as opposed to one in reading the file.
type quoteError struct{ error }

var (
	errOpenQuote  = quoteError{errors.New(`a quote (") opens here and never closes: close it or remove it`)}
	errLongQuote  = quoteError{fmt.Errorf(`a quote (") opens here and does not close within the limit of %s bytes a row: close it or remove it`, wording.Number(MaxLineBytes))}
	errAfterQuote = quoteError{errors.New(`text follows a closing quote ("): put the whole cell in quotes, and double any quote inside it`)}
)

// split cuts a line into tidy cells, which it appends to cells. A quoted cell can go on in more lines.
func (s separator) split(cells []string, line string, more func() (string, error)) ([]string, error) {
	for {
		line = s.skipPadding(line)
		if s == spaces && label.Trim(line) == "" {
			return cells, nil
		}
		var cell string
		if strings.HasPrefix(line, `="`) { // the formula that keeps Excel from dropping leading zeros
			line = line[1:]
		}
		if strings.HasPrefix(line, `"`) {
			var err error
			if cell, line, err = unquote(line[1:], more); err != nil {
				return nil, err
			}
			if label.Trim(line[:s.cellEnd(line)]) != "" {
				return nil, errAfterQuote
			}
		} else {
			cell = line[:s.cellEnd(line)]
		}
		cells = append(cells, label.Tidy(cell))
		end := s.cellEnd(line)
		if end == len(line) {
			return cells, nil
		}
		line = line[end+1:]
	}
}

func (s separator) skipPadding(line string) string {
	for line != "" && (line[0] == ' ' || line[0] == '\t' && s != '\t') {
		line = line[1:]
	}
	return line
}

func (s separator) cellEnd(line string) int {
	if s == spaces && strings.HasPrefix(line, "{'") { // NetworkX's dictionary of attributes
		return len(line)
	}
	for i := range len(line) {
		if line[i] == byte(s) || s == spaces && line[i] == '\t' {
			return i
		}
	}
	return len(line)
}

// unquote reads up to the closing quote, and gives the rest of that line too.
func unquote(line string, more func() (string, error)) (cell, rest string, err error) {
	var text strings.Builder
	for {
		before, after, found := strings.Cut(line, `"`)
		switch {
		case found && strings.HasPrefix(after, `"`):
			text.WriteString(before + `"`)
			line = after[1:]
		case found && text.Len() == 0:
			return before, after, nil
		case found:
			return text.String() + before, after, nil
		case text.Len() > MaxLineBytes:
			return "", "", errLongQuote
		default:
			text.WriteString(before + "\n")
			if line, err = more(); errors.Is(err, io.EOF) {
				return "", "", errOpenQuote
			} else if err != nil {
				return "", "", err
			}
		}
	}
}

// splitAll cuts lines that are already in memory, and passes over those with faulty quotes.
func (s separator) splitAll(lines []string) [][]string {
	next := func() (line string, err error) {
		if len(lines) == 0 {
			return "", io.EOF
		}
		line, lines = lines[0], lines[1:]
		return line, nil
	}
	var rows [][]string
	for len(lines) > 0 {
		line, _ := next()
		if cells, err := s.split(nil, line, next); err == nil && filled(cells) > 0 {
			rows = append(rows, cells)
		}
	}
	return rows
}
