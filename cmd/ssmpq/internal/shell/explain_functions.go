package shell

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/wording"
)

var (
	wrongArguments = regexp.MustCompile(`Macro (\w+)\(\) does not support the supplied arguments[\s\S]*\t\w+\((.*)\)`)
	namedArgument  = regexp.MustCompile(`(\w+)\s*(?::=|=>)`)
	fromFunction   = regexp.MustCompile(`^Invalid Input Error: database/sql/driver: API error: (ssmp_[\s\S]*)`)
)

// explainFunctions rewords what DuckDB says of a wrong call to a macro, such as the solver's functions.
func explainFunctions(err error, statement string) error {
	if err == nil {
		return nil
	}
	if found := fromFunction.FindStringSubmatch(err.Error()); found != nil {
		return errors.New(found[1])
	}
	found := wrongArguments.FindStringSubmatch(err.Error())
	if found == nil {
		return err
	}
	known := argumentNames(found[2])
	_, call, _ := strings.Cut(strings.ToLower(statement), strings.ToLower(found[1]))
	for _, name := range argumentNames(call) {
		if len(known) > 0 && !slices.Contains(known, name) {
			return fmt.Errorf("%s has no argument %s: did you mean %s? It takes\n  %s", found[1], name, wording.Nearest(name, known), found[2])
		}
	}
	return err
}

func argumentNames(text string) (names []string) {
	for _, found := range namedArgument.FindAllStringSubmatch(text, -1) {
		names = append(names, found[1])
	}
	return names
}
