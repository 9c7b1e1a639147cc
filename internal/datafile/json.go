package datafile

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/label"
	"ssmpq/internal/wording"
)

var jsonOpening = regexp.MustCompile(`^\s*(\[\s*)?(\{\s*("(\\.|[^"\\])*"\s*:|\})|\[\s*["\d-])`)

func isJSON(text, extension string) bool {
	return slices.Contains([]string{".json", ".jsonl", ".ndjson"}, extension) || jsonOpening.MatchString(text)
}

// jsonRecords yields the records of a JSON array, of JSON Lines, or of a list inside one object.
// A record's fields can come in any order, so a first pass over the file finds the columns.
type jsonRecords struct {
	io.Closer
	ctx     context.Context
	name    string
	decoder *json.Decoder
	text    *decodedText
	inList  bool
	number  int

	keys    []string
	columns map[string]int // by lower-case key
	hasKeys bool           // the records are objects, not arrays
}

func (g *Grid) openJSON(ctx context.Context, file *File) error {
	j := &jsonRecords{ctx: ctx, name: file.Name, columns: map[string]int{}}
	list, err := j.findList(file, g.options)
	if err == nil {
		err = j.start(file, g.options, list)
	}
	if err != nil {
		return err
	}
	for err == nil {
		_, err = j.next()
	}
	if _ = j.Close(); !errors.Is(err, io.EOF) {
		return err
	}
	if g.Unit, g.source = "record", j; j.hasKeys {
		g.keys = j.keys
	}
	return j.start(file, g.options, list)
}

func (j *jsonRecords) rewind(file *File, o Options) error {
	in, err := file.open()
	if err != nil {
		return file.unreadable(err)
	}
	if j.text, err = newDecodedText(j.ctx, in, o); err != nil {
		return errors.Join(err, in.Close())
	}
	j.Closer, j.decoder, j.number = in, json.NewDecoder(j.text), 0
	j.decoder.UseNumber()
	return nil
}

// start goes to the first record: in the named list of an object, or else at the top.
func (j *jsonRecords) start(file *File, o Options, list string) error {
	if err := j.rewind(file, o); err != nil {
		return err
	}
	var err error
	if list != "" {
		err = j.eachMember(func(key string) (bool, error) {
			if key == list {
				return false, nil
			}
			return true, j.decoder.Decode(new(json.RawMessage))
		})
	}
	if j.inList = list != "" || recordList.MatchString(j.text.opening); j.inList && err == nil {
		_, err = j.decoder.Token()
	}
	if err != nil {
		_ = j.Close()
		return j.explain(err)
	}
	return nil
}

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
			lists = nil // JSON Lines
		} else if columns > 1 && columns == members {
			return "", fmt.Errorf(`%s holds columns or lists of friends, not records such as {"src": 1, "dst": 2}: save it as records, as pandas does with to_json(orient="records")`, j.name)
		}
	}
	wanted := map[Role][]string{Ties: {"edges", "links", "ties"}, People: {"roster", "nodes"}}[o.Role]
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
		return "", fmt.Errorf("%s has the lists %s: name one, as in '%s#%s'", j.name, wording.Names(lists), j.name, lists[0])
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

func (j *jsonRecords) next() (Record, error) {
	for {
		if j.inList && !j.decoder.More() {
			return Record{}, j.finishList()
		}
		token, err := j.decoder.Token()
		if errors.Is(err, io.EOF) && !j.inList {
			return Record{}, err
		}
		j.number++
		r := Record{Line: j.number, Cells: make([]string, len(j.keys))}
		if _, opens := token.(json.Delim); err == nil && (!opens || j.number > 1 && j.hasKeys != (token == json.Delim('{'))) {
			err = errors.New(`it is not a record like the others, such as {"src": 1, "dst": 2}`)
		}
		if j.hasKeys = token == json.Delim('{'); err == nil {
			err = j.flatten(&r, "", token, 0)
		}
		if err != nil {
			return Record{}, j.explain(err)
		}
		if filled(r.Cells) > 0 {
			return r, nil
		}
	}
}

// finishList makes sure that the list closes, and that no second list follows it unread.
func (j *jsonRecords) finishList() error {
	if _, err := j.decoder.Token(); err != nil {
		return j.explain(err)
	}
	if _, err := j.decoder.Token(); recordList.MatchString(j.text.opening) && !errors.Is(err, io.EOF) {
		return j.explain(errors.New("more follows the end of the list"))
	}
	return io.EOF
}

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

func (j *jsonRecords) explain(err error) error {
	if j.ctx.Err() != nil {
		return j.ctx.Err()
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file ends too soon")
	}
	return fmt.Errorf("%s, record %d: cannot read the JSON: %w. Mend it, or export the file again", j.name, max(j.number, 1), err)
}

func (j *jsonRecords) warnings() []string { return j.text.decoder.warnings() }
