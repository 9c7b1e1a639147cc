package datafile

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/wording"
)

var recordList = regexp.MustCompile(`^\s*\[\s*([{\[\]]|$)`)

// findList names the list of records in a file that is one object, such as {"nodes": […], "links": […]}.
func (j *jsonRecords) findList(file *File, o Options) (string, error) {
	if err := j.rewind(file, o); err != nil {
		return "", err
	}
	defer j.Close()
	var lists []string
	members, columns := 0, 0
	if strings.HasPrefix(strings.TrimSpace(j.text.opening), "{") {
		err := j.eachMember(func(key string) (bool, error) {
			var value json.RawMessage
			err := j.decoder.Decode(&value)
			if key == "directed" {
				j.undirected = string(value) == "false"
			}
			if members++; recordList.Match(value) {
				lists = append(lists, key)
			} else if len(value) > 0 && (value[0] == '[' || value[0] == '{') {
				columns++
			}
			return true, err
		})
		if err != nil {
			return "", j.explain(err)
		}
		if j.decoder.More() {
			lists, j.undirected = nil, false // JSON Lines
		} else if columns > 1 && columns == members {
			return "", fmt.Errorf(`%s holds columns or lists of friends, not records such as {"src": 1, "dst": 2}: save it as records, as pandas does with to_json(orient="records")`, j.name)
		}
	}
	wanted := map[Role][]string{Ties: {"edges", "links", "ties"}, Nominations: {"edges", "nodes"}, People: {"roster", "nodes"}}[o.Role]
	if o.Part != "" {
		wanted = []string{o.Part}
	}
	for _, list := range lists {
		if slices.Contains(wanted, list) || slices.Contains(wanted, strings.ToLower(list)) || len(lists) == 1 && o.Part == "" {
			return list, nil
		}
	}
	switch {
	case len(lists) > 0:
		return "", fmt.Errorf("%s has the lists %s: name one, as in %s", j.name, wording.Names(lists), wording.PartOf(j.name, lists[0]))
	case o.Part != "":
		return "", fmt.Errorf("%s has no named lists: leave out #%s", j.name, o.Part)
	}
	return "", nil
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
