package sqlsrc

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/solver"
)

type files map[string]string

// example is a source and what must come of it. Its spec reads the file "in.csv" unless it names another.
type example struct {
	text  string // of in.csv
	files files
	sql   string // run first
	spec  Spec

	refused string      // a pattern of the error
	fix     func(*Spec) // what the error or a warning advises, after which the rest is checked
	warned  string      // a pattern of the warnings before any fix; "" for none at all
	want    string      // as outline writes it
	idType  string
	rows    *Rows
}

func openDB(t testing.TB) *duck.DB {
	t.Helper()
	db, err := duck.Open(t.Context(), duck.Options{})
	must(t, err)
	t.Cleanup(func() { db.Close() })
	return db
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (all files) write(t testing.TB) {
	t.Helper()
	for name, content := range all {
		must(t, os.MkdirAll(filepath.Dir(name), 0o700))
		must(t, os.WriteFile(name, []byte(content), 0o600))
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	w.Close()
	return packed.String()
}

// outline writes a network as its ties and then its isolates, in order: "1-2 2-3 4".
func outline(people People, g *solver.Graph) string {
	name := func(p solver.Person) string { return strings.TrimPrefix(people.Group(p)+":"+people.ID(p), ":") }
	var ties [][]solver.Person
	for a, b := range g.Pairs() {
		ties = append(ties, []solver.Person{a, b})
	}
	slices.SortFunc(ties, slices.Compare)
	var words []string
	for _, tie := range ties {
		words = append(words, name(tie[0])+"-"+name(tie[1]))
	}
	for p := range solver.Person(g.People()) {
		if g.Degree(p) == 0 {
			words = append(words, name(p))
		}
	}
	return strings.Join(words, " ")
}

func runExamples(t *testing.T, examples map[string]example) {
	shared := openDB(t)
	for name, e := range examples {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			db := shared
			if e.sql != "" {
				db = openDB(t)
				must(t, db.Exec(t.Context(), e.sql))
			}
			if e.files.write(t); e.spec.Source == "" {
				files{"in.csv": e.text}.write(t)
			}
			e.spec.Source = cmp.Or(e.spec.Source, "in.csv")
			e.check(t, db)
		})
	}
}

func (e example) check(t *testing.T, db *duck.DB) {
	n, err := ReadStudy(t.Context(), db, e.spec)
	if e.refused != "" {
		if err == nil || !regexp.MustCompile(e.refused).MatchString(err.Error()) {
			t.Fatalf("want a refusal like /%s/, got %v", e.refused, err)
		}
	} else {
		must(t, err)
		if said := strings.Join(n.Notices.Strings(), "\n"); !regexp.MustCompile(cmp.Or(e.warned, "^$")).MatchString(said) {
			t.Errorf("want warnings like /%s/, got %q", e.warned, said)
		}
	}
	if e.fix != nil {
		e.fix(&e.spec)
		n, err = ReadStudy(t.Context(), db, e.spec)
		if must(t, err); len(n.Notices.Strings()) > 0 {
			t.Errorf("the fix leaves %q", n.Notices.Strings())
		}
	} else if e.refused != "" {
		return
	}
	if got := outline(n.People, n.Graph); got != e.want {
		t.Errorf("got %q, want %q", got, e.want)
	}
	if e.idType != "" && n.IDType != e.idType {
		t.Errorf("the IDs are %s, want %s", n.IDType, e.idType)
	}
	if e.rows != nil && n.Rows != *e.rows {
		t.Errorf("the rows are %+v, want %+v", n.Rows, *e.rows)
	}
	checkAccount(t, n.Rows)
}

func checkAccount(t *testing.T, r Rows) {
	if r.Read != r.Used+r.Filtered+r.OtherWave+r.Missing+r.OffRoster+r.Self+r.Repeated+r.Reciprocal+r.Unreciprocated {
		t.Errorf("the rows do not add up: %+v", r)
	}
}

const (
	triangle = "1-2 1-3 2-3"
	trio     = "ann-bob ann-cy bob-cy"
)

func columns(from, to string) func(*Spec) { return func(s *Spec) { s.From, s.To = from, to } }
func header(said string) func(*Spec)      { return func(s *Spec) { s.Header = said } }
func missing(codes ...string) func(*Spec) { return func(s *Spec) { s.Missing = codes } }
func where(sql string) func(*Spec)        { return func(s *Spec) { s.Where = sql } }
