package shell

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/duck"
	"ssmpq/queries"
)

// A completer finishes the word at the cursor. It asks the database for names at the first Tab after a statement.
type completer struct {
	load  func() []string
	words []string
}

func (c *completer) forget() { c.words = nil }

var (
	// lastWord may be qualified, and may have quoted parts, the last of them still open.
	lastWord = regexp.MustCompile(`(?:[\pL\pN_.]|"[^"]*")*(?:"[^"]*)?$`)
	keywords = strings.Fields(`AND ASC BETWEEN CASE COPY CREATE DESC DESCRIBE DISTINCT ELSE END EXPLAIN FILTER FROM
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
		c.words = c.load()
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

func startingWith(words []string, start string) (found []string) {
	for _, word := range words {
		if len(word) >= len(start) && strings.EqualFold(word[:len(start)], start) {
			found = append(found, word)
		}
	}
	return found
}

// vocabulary is empty when the database cannot answer, as in a failed transaction.
func (s *Shell) vocabulary(ctx context.Context) []string {
	query, err := queries.Render("shell/vocabulary.sql", nil)
	if err != nil {
		return nil
	}
	words, _ := duck.List[string](ctx, s.DB, query)
	return words
}
