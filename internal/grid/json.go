package grid

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// jsonEncoder writes an array of objects, one a line.
type jsonEncoder struct {
	out  *bufio.Writer
	keys []string
	rows int
}

func newJSON(out *bufio.Writer, columns []string) *jsonEncoder {
	e := &jsonEncoder{out: out}
	taken := map[string]bool{}
	for _, name := range columns {
		// Readers keep only the last of two equal keys, so a repeated column is numbered.
		key := name
		for n := 1; taken[key]; n++ {
			key = fmt.Sprintf("%s_%d", name, n)
		}
		taken[key] = true
		e.keys = append(e.keys, jsonString(key)+":")
	}
	out.WriteByte('[')
	return e
}

func (e *jsonEncoder) add(row []Cell) error {
	if e.rows++; e.rows > 1 {
		e.out.WriteByte(',')
	}
	e.out.WriteString("\n{")
	for i, cell := range row {
		if i > 0 {
			e.out.WriteByte(',')
		}
		e.out.WriteString(e.keys[i])
		e.out.WriteString(jsonValue(cell))
	}
	return e.out.WriteByte('}')
}

func (e *jsonEncoder) finish() error {
	if e.rows > 0 {
		e.out.WriteByte('\n')
	}
	_, err := e.out.WriteString("]\n")
	return err
}

// jsonValue writes as text what JSON has no value for, such as inf and nan.
func jsonValue(cell Cell) string {
	switch cell.kind {
	case null:
		return "null"
	case boolean:
		return cell.exact
	case number:
		if json.Valid([]byte(cell.exact)) {
			return cell.exact
		}
	case nested:
		var compact bytes.Buffer
		if json.Compact(&compact, []byte(cell.json)) == nil {
			return escapeJSON(compact.String())
		}
	}
	return jsonString(cell.exact)
}

var jsonQuotes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

func jsonString(s string) string {
	return `"` + escapeJSON(jsonQuotes.Replace(strings.ToValidUTF8(s, "\uFFFD"))) + `"`
}

// escapeJSON goes further than JSON demands, which lets DEL, C1 and bidirectional controls through.
func escapeJSON(s string) string {
	if !strings.ContainsFunc(s, disruptive) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if disruptive(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
