package graphfile

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// graphML reads the elements key, graph, node, edge and data, and passes over the rest.
// encoding/xml expands no entity but XML's own five, and so fetches nothing.
type graphML struct {
	Source
	Graph
	decoder  *xml.Decoder
	depth    int
	keys     map[string]key
	places   map[string]int32 // of each node's id
	declared []bool           // by a node, and not only by an edge
	graphs   int
}

// key is the attribute that a data element fills, on a node or on an edge. Either may be nil.
type key struct {
	ofNode, ofEdge *Attribute
	drawing        bool // yEd's, of which only the label is data
}

// GraphML reads a document that is already in UTF-8.
func GraphML(source Source, text io.Reader) (*Graph, error) {
	r := &graphML{Source: source, decoder: xml.NewDecoder(text), keys: map[string]key{}, places: map[string]int32{}}
	r.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := r.children(func(root xml.StartElement) error {
		if root.Name.Local != "graphml" {
			return r.fail("this is not GraphML, since it opens with <%s>: check that it is the right file", root.Name.Local)
		}
		return r.children(r.readTopLevel)
	})
	if err == nil && r.graphs == 0 {
		err = fmt.Errorf("%s holds no graph: check that it is the right file", r.Name)
	}
	if err != nil {
		return nil, err
	}
	r.finish()
	return &r.Graph, r.checkSize(source)
}

func (r *graphML) fail(format string, args ...any) error {
	line, _ := r.decoder.InputPos()
	return r.failAt(line, format, args...)
}

func (r *graphML) readTopLevel(element xml.StartElement) error {
	switch element.Name.Local {
	case "key":
		return r.readKey(element)
	case "graph":
		r.graphs++
		if r.graphs > 1 {
			return r.fail("a second graph begins, and ssmpq reads one from a file: save each in a file of its own")
		}
		return r.readGraph(attribute(element, "edgedefault") == "undirected")
	}
	return nil
}

var sqlTypes = map[string]string{"boolean": "BOOLEAN", "float": "DOUBLE", "double": "DOUBLE", "string": "VARCHAR"}

func (r *graphML) readKey(element xml.StartElement) error {
	id, domain := attribute(element, "id"), cmp.Or(attribute(element, "for"), "all")
	name, drawing := cmp.Or(attribute(element, "attr.name"), id), attribute(element, "yfiles.type")
	if drawing != "" && drawing != "nodegraphics" {
		r.keys[id] = key{}
		return nil
	}
	if drawing != "" {
		name = "label"
	}
	var fallback string
	err := r.children(func(child xml.StartElement) (err error) {
		if child.Name.Local == "default" {
			fallback, err = r.text()
		}
		return err
	})
	// NetworkX gives one name two keys if some of its values are whole and some are not.
	declare := func(all *Attributes) *Attribute {
		sqlType := sqlTypes[attribute(element, "attr.type")]
		if twin := all.Find(name); twin != nil && twin.Type != sqlType {
			sqlType = ""
		}
		a := all.findOrAdd(name)
		a.Type = sqlType
		a.fallback = cmp.Or(a.fallback, a.spell(fallback))
		return a
	}
	k := r.keys[id] // NetworkX may also give one id to a key of nodes and a key of edges
	k.drawing = drawing != ""
	if domain == "node" || domain == "all" {
		k.ofNode = declare(&r.OfPeople)
	}
	if domain == "edge" || domain == "all" {
		k.ofEdge = declare(&r.OfTies)
	}
	r.keys[id] = k
	return err
}

// spell gives one spelling to truth values, and none to the NaN that igraph and NetworkX write for no value.
func (a *Attribute) spell(value string) string {
	value = label.Tidy(value)
	if truth, err := strconv.ParseBool(value); err == nil && a.Type == "BOOLEAN" {
		return strconv.FormatBool(truth)
	}
	if a.Type != "VARCHAR" && strings.EqualFold(value, "nan") {
		return ""
	}
	return value
}

func (r *graphML) readGraph(undirected bool) error {
	return r.children(func(element xml.StartElement) error {
		switch element.Name.Local {
		case "node":
			return r.readNode(element)
		case "edge":
			return r.readEdge(element, undirected)
		case "hyperedge":
			return r.fail("it has a hyperedge, which ssmpq does not read: write a tie for each pair of its people")
		case "locator":
			return r.fail("its graph is kept elsewhere (a locator), and ssmpq fetches nothing: name the file that holds it")
		}
		return nil
	})
}

// person finds a node by its id. An edge may come before its nodes.
func (r *graphML) person(element xml.StartElement, name string) (int32, error) {
	id := attribute(element, name)
	if id == "" {
		return 0, r.fail("this %s has no %s: export the graph again", element.Name.Local, name)
	}
	place, known := r.places[id]
	if !known {
		place = int32(len(r.IDs))
		r.places[id], r.IDs, r.declared = place, append(r.IDs, id), append(r.declared, false)
	}
	return place, r.checkDecoded(id)
}

func (r *graphML) readNode(element xml.StartElement) error {
	place, err := r.person(element, "id")
	if err != nil {
		return err
	}
	if r.declared[place] {
		return r.fail("a second node has the id %s: give each person their own", wording.Quote(r.IDs[place]))
	}
	r.declared[place] = true
	return r.readData(int(place), func(k key) *Attribute { return k.ofNode })
}

func (r *graphML) readEdge(element xml.StartElement, undirected bool) error {
	from, noSource := r.person(element, "source")
	to, noTarget := r.person(element, "target")
	if err := cmp.Or(noSource, noTarget); err != nil {
		return err
	}
	if directed, err := strconv.ParseBool(attribute(element, "directed")); err == nil {
		undirected = !directed
	}
	r.Ties = append(r.Ties, Tie{from, to, undirected})
	return r.readData(len(r.Ties)-1, func(k key) *Attribute { return k.ofEdge })
}

func (r *graphML) readData(row int, attributeOf func(key) *Attribute) error {
	return r.children(func(element xml.StartElement) error {
		if element.Name.Local == "graph" {
			return r.fail("it has a nested graph, which ssmpq does not read: ungroup its nodes, and save it again")
		}
		if element.Name.Local != "data" {
			return nil
		}
		k, known := r.keys[attribute(element, "key")]
		a := attributeOf(k)
		switch {
		case !known:
			return r.fail("no key declares %s: export the graph again", wording.Quote(attribute(element, "key")))
		case a == nil:
			return nil
		case k.drawing:
			return r.readDrawnLabel(a, row)
		}
		value, err := r.text()
		a.set(row, a.spell(value))
		return err
	})
}

func (r *graphML) readDrawnLabel(a *Attribute, row int) error {
	return r.children(func(element xml.StartElement) error {
		if element.Name.Local != "NodeLabel" || a.At(row) != "" {
			return r.readDrawnLabel(a, row)
		}
		value, err := r.text()
		a.set(row, value)
		return err
	})
}

func (r *graphML) finish() {
	var strangers []string
	for place, id := range r.IDs {
		if !r.declared[place] {
			strangers = append(strangers, id)
		}
	}
	if len(strangers) > 0 {
		r.Notices.Add(notice.Warning("unlisted-nodes", "has edges to %s that it does not list as nodes (%s). They count as people", wording.Count(len(strangers), "ID"), wording.QuotedExamples(strangers)))
	}
	r.restoreNames()
	// igraph marks the two modes with a boolean called type, and NetworkX with bipartite.
	for _, a := range r.OfPeople.List {
		isWithin := func(t Tie) bool { return a.At(int(t.From)) == a.At(int(t.To)) }
		if (a.Name == "type" && a.Type == "BOOLEAN" || a.Name == "bipartite") && len(r.Ties) > 0 && !slices.ContainsFunc(r.Ties, isWithin) {
			r.NoTies = r.twoMode("every edge joins nodes that differ in " + wording.Quote(a.Name))
		}
	}
}

// restoreNames undoes the n0, n1, … by which igraph and yEd number nodes, keeping the real ID as an attribute.
func (r *graphML) restoreNames() {
	for place := range r.IDs {
		if _, found := r.places["n"+strconv.Itoa(place)]; !found {
			return
		}
	}
	for _, attribute := range []string{"name", "label", "id"} {
		a := r.OfPeople.Find(attribute)
		if a == nil {
			continue
		}
		names := make([]string, len(r.IDs))
		for place := range names {
			names[place] = a.At(place)
		}
		if r.nameBy(names, "the attribute "+attribute+" is not used for their IDs") {
			return
		}
	}
}
