package datafile

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf8"

	"ssmpq/internal/network/label"
)

// fuzzLabelled holds any input to this: a refusal that names the file, or rows of UTF-8.
// Fuzz with -fuzzminimizetime 10x: by default, Go stalls for a minute shrinking each large sample.
func fuzzLabelled(f *testing.F, extension string) {
	for name, content := range labelledSamples(f) {
		if strings.HasSuffix(name, extension) {
			f.Add(content)
		}
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		got, err := readLabelled(t, "in."+extension, content, Options{})
		if err != nil && !strings.Contains(err.Error(), "in."+extension) || !utf8.ValidString(got) {
			t.Fatalf("%v\n%q", err, got)
		}
	})
}

func FuzzSPSS(f *testing.F) {
	f.Add(sav(binary.BigEndian, 950, "\xb3\xaf\x81\x40"))
	fuzzLabelled(f, "sav")
}

func FuzzStata(f *testing.F) { fuzzLabelled(f, "dta") }

func FuzzSAS(f *testing.F) { fuzzLabelled(f, "xpt") }

// fuzzGraph holds any input to this: a refusal that names the file, or ties between distinct people, in UTF-8.
func fuzzGraph(f *testing.F, name string, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		file := &File{Name: name, content: append([]byte{}, content...)}
		if file.identify() != nil || file.Kind != Graph {
			return
		}
		g, err := ReadGraph(t.Context(), file, Options{}, label.Missing{})
		if err != nil {
			if !strings.Contains(err.Error(), name) {
				t.Fatal(err)
			}
			return
		}
		seen := map[string]bool{"": true}
		for person, id := range g.IDs {
			if seen[id] || !utf8.ValidString(id) {
				t.Fatalf("the ID %q is empty, repeated or not UTF-8", id)
			}
			seen[id] = true
			for _, a := range g.OfPeople.List[:min(len(g.OfPeople.List), 5)] {
				if !utf8.ValidString(a.Name + " " + a.At(person)) {
					t.Fatalf("the attribute %q is not UTF-8", a.Name)
				}
			}
		}
		for _, tie := range g.Ties {
			if min(tie.From, tie.To) < 0 || int(max(tie.From, tie.To)) >= len(g.IDs) {
				t.Fatalf("%v is not a tie among %d people", tie, len(g.IDs))
			}
		}
	})
}

func FuzzGraphML(f *testing.F) {
	fuzzGraph(f, "in.graphml",
		`<?xml version="1.0" encoding="big5"?><graphml><key id="k" attr.name="name" attr.type="boolean"><default>1</default></key>`+
			`<key id="y" for="node" yfiles.type="nodegraphics"/><graph edgedefault="undirected"><node id="n0"><data key="k">é</data></node>`+
			`<node id="n1"><data key="y"><NodeLabel>b</NodeLabel></data></node><edge source="n0" target="n1" directed="true"/></graph></graphml>`)
}

func FuzzPajek(f *testing.F) {
	fuzzGraph(f, "in.paj",
		"*Network n\n*Vertices 3\n1 \"é &#34;\" 0.1 0.2 box ic Red\n2 b\n*Arcs :1 \"r\"\n1 2 0.5 c Blue\n2: 2 3\n*Edgeslist\n1 -2 3\n",
		"*Vertices 2\n*Matrix\n0 1\nNA 0\n*Partition p.clu\n*Vertices 2\n1\n2\n")
}

func FuzzUCINET(f *testing.F) {
	fuzzGraph(f, "in.dl",
		"dl n=2 nm=2 format=el1 labels embedded\nmatrix labels: a b\ndata:\né B 2\n!\nb é\n",
		"dl n=2 nm=2 format=uh diagonal absent labels embedded data:\na b\na 1\nb\nb a\nb 1\na\n",
		"dl nr=2 nc=1 row labels: a b col labels: c data: 1 0\n",
		"dl n=2 format=nl1b labels: a b data: 1 2 0\n",
		"dl n=3 format=nodelist1 data:\n1 2 3\n")
}
