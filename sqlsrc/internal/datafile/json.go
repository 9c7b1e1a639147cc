package datafile

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"ssmpq/internal/notice"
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

	undirected bool // as NetworkX says it, beside the lists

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
	g.Unit, g.source, g.mutual = "record", j, j.undirected
	if j.hasKeys {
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

func (j *jsonRecords) explain(err error) error {
	if j.ctx.Err() != nil {
		return j.ctx.Err()
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file ends too soon")
	} else if errors.Is(err, bufio.ErrTooLong) {
		err = fmt.Errorf("a value is longer than the limit of %s bytes", wording.Number(MaxLineBytes))
	}
	return fmt.Errorf("%s, record %d: cannot read the JSON: %w. Mend it, or export the file again", j.name, max(j.number, 1), err)
}

func (j *jsonRecords) notices() notice.List { return j.text.decoder.notices() }
