package shell

import (
	"context"
	"database/sql"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ssmpq/queries"
)

// A completer finishes the word at the cursor. It asks the database for names at the first Tab after a statement.
type completer struct {
	load   func() (words, tables []string)
	words  []string
	tables []string // those of the words that can follow FROM, and are not DuckDB's own
}

func (c *completer) forget() { c.words = nil }

var (
	// lastWord may be qualified, and may have quoted parts, the last of them still open.
	lastWord    = regexp.MustCompile(`(?:[\pL\pN_.]|"[^"]*")*(?:"[^"]*)?$`)
	beforeTable = regexp.MustCompile(`(?i)\b(from|join|describe|summarize)\s+$`)
	keywords    = strings.Fields(`AND ASC BETWEEN CASE COPY CREATE DESC DESCRIBE DISTINCT ELSE END EXPLAIN FILTER FROM
		GROUP HAVING INSERT JOIN LEFT LIMIT NOT NULL ORDER OVER PARTITION PIVOT QUALIFY SELECT SUMMARIZE TABLE TEMP THEN
		UNION USING VALUES VIEW WHEN WHERE WITH`)
)

func (c *completer) complete(line string, cursor int) (head string, choices []string, tail string) {
	runes := []rune(line)
	before, tail := string(runes[:cursor]), string(runes[cursor:])
	word := lastWord.FindString(before)
	head = strings.TrimSuffix(before, word)
	switch {
	case word == "":
		return head, []string{" "}, tail // a tab in pasted text
	case head == "" && word[0] == '.':
		return head, startingWith(commandNames, word), tail
	}
	if c.words == nil {
		c.words, c.tables = c.load()
	}
	if tables := c.inAnySchema(word); len(tables) > 0 && beforeTable.MatchString(head) {
		return head, tables, tail
	}
	choices = startingWith(c.words, word)
	if dot := strings.LastIndexByte(word, '.') + 1; len(choices) == 0 && dot > 0 && dot < len(word) {
		return head + word[:dot], startingWith(c.words, word[dot:]), tail // a column after an alias
	}
	for _, keyword := range startingWith(keywords, word) {
		if unicode.IsLower([]rune(word)[0]) {
			keyword = strings.ToLower(keyword)
		} else if word == strings.ToUpper(word) {
			// Capitals mean a keyword, and a mixed list would have no common start to offer.
			return head, startingWith(keywords, word), tail
		}
		choices = append(choices, keyword)
	}
	slices.Sort(choices)
	return head, slices.Compact(choices), tail
}

// inAnySchema finds ssmp.recipients from "rec", unless a table with a bare name starts that way too.
func (c *completer) inAnySchema(start string) (found []string) {
	if len(startingWith(c.tables, start)) > 0 {
		return nil
	}
	for _, name := range c.tables {
		if len(startingWith([]string{name[strings.LastIndexByte(name, '.')+1:]}, start)) > 0 {
			found = append(found, name)
		}
	}
	return found
}

func startingWith(words []string, start string) (found []string) {
	for _, word := range words {
		if len(word) >= len(start) && strings.EqualFold(word[:len(start)], start) {
			found = append(found, word)
		}
	}
	return found
}

// vocabulary is empty when the database cannot answer, as in a failed transaction.
func (s *Shell) vocabulary(ctx context.Context) (words, tables []string) {
	query, err := queries.Render("shell/vocabulary.sql", nil)
	if err != nil {
		return nil, nil
	}
	_ = s.DB.Query(ctx, query, func(rows *sql.Rows) error {
		var word string
		var isTable bool
		err := rows.Scan(&word, &isTable)
		if words = append(words, word); isTable {
			tables = append(tables, word)
		}
		return err
	})
	return words, tables
}
