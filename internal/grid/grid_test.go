package grid

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func render(t rapid.TB, p Printer, table *Table) string {
	t.Helper()
	var out strings.Builder
	p.Out = &out
	if err := p.Print(table); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if want = strings.TrimPrefix(want, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func numbers(n int) *Table {
	table := New("n")
	for i := range n {
		table.Add(Int(i))
	}
	return table
}

func TestFormats(t *testing.T) {
	table := New("full_name", "mean", "ok", "tags")
	table.Add(Text("王小明"), Float(9.8731, 2), Bool(true), Nested("[a, b]", `["a", "b"]`))
	table.Add(Text("a|b,\n"), Null(), Bool(false), Text(""))
	expect(t, render(t, Printer{}, table), `
┌───────────┬──────┬───────┬────────┐
│ full_name │ mean │ ok    │ tags   │
├───────────┼──────┼───────┼────────┤
│ 王小明    │ 9.87 │ true  │ [a, b] │
│ a|b,\n    │ NULL │ false │        │
└───────────┴──────┴───────┴────────┘
`)
	expect(t, render(t, Printer{Format: CSV}, table), `
full_name,mean,ok,tags
王小明,9.8731,true,"[a, b]"
"a|b,
",,false,""
`)
	expect(t, render(t, Printer{Format: JSON}, table), `
[
{"full_name":"王小明","mean":9.8731,"ok":true,"tags":["a","b"]},
{"full_name":"a|b,\n","mean":null,"ok":false,"tags":""}
]
`)
	expect(t, render(t, Printer{Format: Markdown}, table), `
| full_name | mean | ok    | tags     |
|-----------|-----:|-------|----------|
| 王小明    | 9.87 | true  | \[a, b\] |
| a\|b,\\n  | NULL | false |          |
`)
}

func TestJSONKeepsRepeatedColumnsAndInfinity(t *testing.T) {
	table := New("x", "x")
	table.Add(Float(math.Inf(1), 0), Int(2))
	expect(t, render(t, Printer{Format: JSON}, table), "[\n{\"x\":\"+Inf\",\"x_1\":2}\n]\n")
	expect(t, render(t, Printer{Format: JSON}, New("x")), "[]\n")
}

func TestAnyTextSurvivesAndNeverReachesATerminalRaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.String().Draw(t, "text")
		table := New("s", "n")
		table.Add(Text(s), Int(1))
		var objects []struct{ S string }
		if err := json.Unmarshal([]byte(render(t, Printer{Format: JSON}, table)), &objects); err != nil || objects[0].S != s {
			t.Fatalf("json gave %q, %v", objects, err)
		}
		records, err := csv.NewReader(strings.NewReader(render(t, Printer{Format: CSV}, table))).ReadAll()
		if err != nil || records[1][0] != strings.ReplaceAll(s, "\r\n", "\n") {
			t.Fatalf("csv gave %q, %v", records, err)
		}
		table.Columns[0] = s
		for _, format := range []Format{Boxed, CSV, JSON, Markdown} {
			out := render(t, Printer{Format: format, Width: 40, Wrap: true}, table)
			if strings.ContainsFunc(strings.ReplaceAll(out, "\n", ""), disruptive) {
				t.Fatalf("%v printed %q", format, out)
			}
		}
	})
}

func TestLongResultIsCutShort(t *testing.T) {
	expect(t, render(t, Printer{MaxRows: 2}, numbers(9)), `
┌───┐
│ n │
├───┤
│ 0 │
│ 1 │
└───┘
9 rows (the first 2 shown)
`)
}

func TestLongResultStreamsWhole(t *testing.T) {
	table := numbers(3 * sampleRows)
	table.Add(Int(123456789))
	for format, frame := range map[Format]int{Boxed: 4, CSV: 1, JSON: 2, Markdown: 2} {
		out := render(t, Printer{Format: format}, table)
		if lines := strings.Count(out, "\n"); lines != len(table.Rows)+frame || !strings.Contains(out, "123456789") {
			t.Errorf("%v: %d lines, ending %q", format, lines, out[len(out)-60:])
		}
	}
}

func TestBoxFitsTheTerminal(t *testing.T) {
	table := New("note", "n", "more")
	table.Add(Text("one two three four five six seven"), Int(1), Int(2))
	expect(t, render(t, Printer{Width: 34}, table), `
┌────────┬────────────────────┐
│ column │ value              │
├────────┼────────────────────┤
│ note   │ one two three four │
│        │ five six seven     │
│ n      │ 1                  │
│ more   │ 2                  │
└────────┴────────────────────┘
`)
	table.Add(Text("short"), Int(3), Int(4))
	expect(t, render(t, Printer{Width: 30}, table), `
┌──────────────────────┬───┐
│ note                 │ n │
├──────────────────────┼───┤
│ one two three four … │ 1 │
│ short                │ 3 │
└──────────────────────┴───┘
3 columns (2 shown; --format csv prints them all)
`)
}

func TestStreamStopsWhenTheReaderLeaves(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	stream := Printer{Out: writer, Format: CSV}.Start([]string{"n"})
	var err error
	for i := 0; err == nil && i < 1e6; i++ {
		err = stream.Add([]Cell{Int(i)})
	}
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestFormatFlag(t *testing.T) {
	var f Format
	if err := f.Set("JSON"); err != nil || f != JSON {
		t.Errorf("got %v, %v", f, err)
	}
	if f.Set("xml") == nil {
		t.Error("xml was accepted")
	}
}
