package datafile

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/wording"
)

var (
	recordList = regexp.MustCompile(`^\s*\[\s*([{\[\]]|$)`)
	innerTies  = regexp.MustCompile(`^\{[\s\S]*"(edges|links)"\s*:\s*\[`)
)

// outline is what the members of a file's one object hold.
type outline struct {
	members, columns int      // all of them, and those with several values that are no records
	lists            []string // those with records, or an empty list
	hasRecords       bool
	wrapper          string // one that has a list of ties inside it
}

// findList names the list of records in a file that is one object, such as {"nodes": […], "links": […]}.
func (j *jsonRecords) findList(file *File, o Options) (string, error) {
	if err := j.rewind(file, o); err != nil {
		return "", err
	}
	defer j.Close()
	top, err := j.readOutline()
	switch {
	case err != nil:
		return "", j.explain(err)
	case top.wrapper != "" && !top.hasRecords:
		return "", fmt.Errorf("%s keeps its ties inside %s, as Cytoscape does: export it as GraphML, or its table of edges as CSV", j.name, wording.Quote(top.wrapper))
	case top.columns > 1 && top.columns == top.members:
		return "", fmt.Errorf(`%s holds columns or lists of friends, not records such as {"src": 1, "dst": 2}: save it as records, as pandas does with to_json(orient="records")`, j.name)
	}
	wanted := map[Role][]string{Ties: {"edges", "links", "ties"}, Nominations: {"edges", "nodes"}, People: {"roster", "nodes"}}[o.Role]
	if o.Part != "" {
		wanted = []string{o.Part}
	}
	for _, list := range top.lists {
		if slices.Contains(wanted, list) || slices.Contains(wanted, strings.ToLower(list)) || len(top.lists) == 1 && o.Part == "" {
			return list, nil
		}
	}
	switch {
	case len(top.lists) > 0:
		return "", fmt.Errorf("%s has the lists %s: name one, as in %s", j.name, wording.Names(top.lists), wording.PartOf(j.name, top.lists[0]))
	case o.Part != "":
		return "", fmt.Errorf("%s has no named lists: leave out #%s", j.name, o.Part)
	}
	return "", nil
}

// readOutline gives an empty outline for a list, and for JSON Lines.
func (j *jsonRecords) readOutline() (top outline, err error) {
	if !strings.HasPrefix(strings.TrimSpace(j.text.opening), "{") {
		return top, nil
	}
	err = j.eachMember(func(key string) (bool, error) {
		var value json.RawMessage
		err := j.decoder.Decode(&value)
		if key == "directed" {
			j.undirected = string(value) == "false"
		}
		top.members++
		if first := recordList.FindSubmatch(value); first != nil {
			top.lists, top.hasRecords = append(top.lists, key), top.hasRecords || string(first[1]) != "]"
		} else if innerTies.Match(value) {
			top.wrapper = key
		} else if len(value) > 0 && (value[0] == '[' || value[0] == '{') {
			top.columns++
		}
		return true, err
	})
	if err == nil && j.decoder.More() {
		top, j.undirected = outline{}, false
	}
	return top, err
}

// eachMember enters an object and calls visit before each value, which visit must read, until it returns false.
func (j *jsonRecords) eachMember(visit func(key string) (bool, error)) error {
	_, err := j.decoder.Token()
	for more := true; err == nil && more; {
		var token json.Token
		token, err = j.decoder.Token()
		key, isKey := token.(string)
		if more = isKey; more {
			more, err = visit(key)
		}
	}
	return err
}
