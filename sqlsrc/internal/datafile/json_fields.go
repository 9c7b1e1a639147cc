package datafile

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

const maxJSONDepth = 20

// flatten stores a value under its key: a nested field as outer.inner, and a list's items as name1, name2, ….
func (j *jsonRecords) flatten(r *Record, key string, token json.Token, depth int) error {
	opening, nested := token.(json.Delim)
	if !nested {
		return j.store(r, key, token)
	}
	if depth > maxJSONDepth {
		return fmt.Errorf("it nests deeper than the limit of %d levels", maxJSONDepth)
	}
	for item := 1; j.decoder.More(); item++ {
		inner := key + strconv.Itoa(item)
		token, err := j.decoder.Token()
		if name, _ := token.(string); err == nil && opening == '{' {
			if inner = name; depth > 0 {
				inner = key + "." + name
			}
			token, err = j.decoder.Token()
		}
		if err == nil {
			err = j.flatten(r, inner, token, depth+1)
		}
		if err != nil {
			return err
		}
	}
	_, err := j.decoder.Token()
	return err
}

func (j *jsonRecords) store(r *Record, key string, value json.Token) error {
	key = label.Tidy(key)
	column, known := j.columns[strings.ToLower(key)]
	if !known {
		if column = len(j.keys); column == MaxColumns {
			return fmt.Errorf("the records have more fields than the limit of %d", MaxColumns)
		}
		j.columns[strings.ToLower(key)], j.keys = column, append(j.keys, key)
	}
	if r.Cells = pad(r.Cells, column+1); r.Cells[column] != "" {
		return fmt.Errorf("it has the field %s twice", wording.Quote(key))
	}
	if value != nil {
		r.Cells[column] = label.Tidy(fmt.Sprint(value))
	}
	return nil
}
