package sqlsrc

import (
	"strings"
	"testing"
)

func graphML(keys, graph string) string {
	return `<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + keys + `<graph edgedefault="directed">` + graph + `</graph></graphml>`
}

const (
	fourNodes  = `<node id="1"/><node id="2"/><node id="3"/><node id="4"/>`
	threeEdges = `<edge source="1" target="2"/><edge source="2" target="3"/><edge source="3" target="1"/>`
	withLoner  = triangle + " 4"
)

func TestGraphML(t *testing.T) {
	const classKey, waveKey = `<key id="c" for="node" attr.name="class"><default>A</default></key>`, `<key id="w" for="edge" attr.name="wave"/>`
	const classB = `<node id="5"><data key="c">B</data></node>`
	named := func(first, second string) string {
		return graphML(`<key id="k" for="node" attr.name="name"/>`,
			`<node id="n0"><data key="k">`+first+`</data></node><node id="n1"><data key="k">`+second+`</data></node><edge source="n0" target="n1"/>`)
	}
	runExamples(t, map[string]example{
		"edges before nodes":  {text: graphML("", threeEdges+fourNodes), want: withLoner, idType: "BIGINT"},
		"gzip":                {text: gzipped(graphML("", fourNodes+threeEdges)), want: withLoner},
		"an unlisted node":    {text: graphML("", `<node id="1"/><node id="2"/>`+threeEdges), warned: `does not list as nodes \("3"\)`, want: triangle},
		"one undirected edge": {text: graphML("", fourNodes+threeEdges+`<edge source="3" target="4" directed="false"/>`), spec: Spec{Mutual: true}, warned: ".*", want: "3-4 1 2"},
		"names":               {text: named("ann", "bob"), want: "ann-bob"},
		"namesakes":           {text: named("ann", "ann"), warned: `more than one person called "ann"`, want: "n0-n1"},
		"Big5":                {text: strings.Replace(named("\xb3\xaf", "\xb3\x5c"), `"1.0"`, `"1.0" encoding="Big5"`, 1), want: "許-陳"},
		"undeclared Big5":     {text: named("\xb3\xaf\xa9\xc9", "\xb3\x5c"), refused: `"陳怡".*--encoding big5`, fix: func(s *Spec) { s.Encoding = "big5" }, want: "許-陳怡"},
		"yEd": {want: "ann-n1x", text: graphML(`<key id="d" for="node" yfiles.type="nodegraphics"/>`,
			`<node id="n0"><data key="d"><y:ShapeNode><y:NodeLabel>ann<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>`+
				`<node id="n1"><data key="d"><y:ShapeNode><y:NodeLabel>n1x</y:NodeLabel></y:ShapeNode></data></node><edge source="n0" target="n1"/>`)},
		"a group of nodes": {text: graphML(classKey, fourNodes+classB+threeEdges), spec: Spec{Shape: Shape{Group: "class"}}, want: "A:1-A:2 A:1-A:3 A:2-A:3 A:4 B:5"},
		"a tie between groups": {
			text: graphML(classKey, fourNodes+classB+`<edge source="1" target="5"/>`), spec: Spec{Shape: Shape{Group: "class"}},
			refused: "leave out --group", fix: func(s *Spec) { s.Group = "" }, want: "1-5 2 3 4",
		},
		"waves": {
			text: graphML(waveKey, fourNodes+`<edge source="1" target="2"><data key="w">1</data></edge><edge source="1" target="3"><data key="w">2</data></edge>`),
			spec: Spec{Shape: Shape{WaveColumn: "wave"}, Wave: "2"}, want: "1-3 2 4",
		},
		"cut":          {text: graphML("", fourNodes+threeEdges)[:190], refused: "cut short"},
		"a node twice": {text: graphML("", fourNodes+fourNodes), refused: `second node has the id "1"`},
		"nested":       {text: graphML("", `<node id="1"><graph/></node>`), refused: "nested graph"},
		"hyperedge":    {text: graphML("", fourNodes+`<hyperedge/>`), refused: "hyperedge"},
		"two graphs":   {text: graphML("<graph/>", fourNodes), refused: "second graph"},
		"deep":         {text: graphML("", strings.Repeat("<a>", 100_000)), refused: "deeper than the limit of 64"},
		"two modes": {refused: "two-mode", text: graphML(`<key id="b" for="node" attr.name="bipartite"/>`,
			`<node id="1"><data key="b">0</data></node><node id="2"><data key="b">1</data></node><edge source="1" target="2"/>`)},
		"an entity": {
			files: files{"secret.txt": "5"}, refused: "entity, which ssmpq does not expand",
			text: `<!DOCTYPE graphml [<!ENTITY x SYSTEM "secret.txt">]><graphml><graph><node id="&x;"/></graph></graphml>`,
		},
		"a default that swells": {refused: "more than 250 times", text: graphML(
			`<key id="k" for="edge"><default>`+strings.Repeat("x", 100_000)+`</default></key>`, fourNodes+strings.Repeat(threeEdges, 500))},
	})
}

func TestPajek(t *testing.T) {
	const project = "*Network likes.net\n*Vertices 3\n1 ann\n2 bob\n3 cy\n*Arcs\n1 2\n*Network helps\n*Vertices 3\n1 cy\n2 bob\n3 ann\n*Arcs\n1 2 2\n1 3\n"
	const relations = "*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"dislikes\"\n2 3\n1: 3 1\n"
	runExamples(t, map[string]example{
		"numbers":        {text: "% a comment\r\n*Network class\r\n*Vertices 4\r\n*Edges\r\n1 2\r\n2 3 0.5\r\n\r\n3 1 1 c Blue\r\n", want: withLoner},
		"lists":          {text: "*vertices 4\n*arcslist\n1 2 3\n*edgeslist\n2 3\n4\n", want: withLoner},
		"matrix":         {text: "*Vertices 3\n1 ann\n2 \"bob\" 0.1 0.2 0.5\n3 cy\n*Matrix\n0 1 1\n0 0 1\n0 0 0\n", want: trio},
		"codes":          {text: "*Vertices 3\n*Matrix\n0 1 9\n0 0 0\n0 0 0\n", spec: Spec{Format: Format{Missing: []string{"9"}}}, warned: "1 cell with no answer", want: "1-2 3"},
		"quotes":         {text: "*Vertices 2\n1 \"A \"B\" C\"\n2 \"D &#34;E&#34;\"\n*Arcs\n1 2\n", want: `A "B" C-D "E"`},
		"arcs and edges": {text: "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", spec: Spec{Mutual: true}, want: "2-3 1"},
		"undirected":     {text: "*Vertices 2\n*Edges\n1 2\n", spec: Spec{Mutual: true}, warned: "says that it is undirected", want: "1-2"},
		"namesakes":      {text: "*Vertices 3\n1 ann\n2 ann\n3 cy\n*Arcs\n1 3\n", warned: "known by their numbers", want: "1-3 2"},
		"relations":      {text: relations, refused: `several relations \("likes" and "dislikes"\)`, fix: where("relation = 'likes'"), want: "1-2 1-3"},
		"a partition as a roster": {
			text: "*Network n\n*Vertices 4\n*Arcs\n1 2\n2 3\n3 1\n*Partition sex.clu\n*Vertices 4\n1\n2\n2\n1\n",
			spec: Spec{Roster: "in.csv", Eligible: "sex = 2"}, want: withLoner,
		},
		"an attribute that looks like the IDs": {
			text: "*Vertices 4\n*Arcs\n1 2\n2 3\n3 1\n*Vector pupil_id\n*Vertices 4\n2\n1\n4\n3\n", spec: Spec{Roster: "in.csv"}, want: withLoner,
		},
		"a file for each class": {
			files: files{"a.net": "*Vertices 3\n*Arcs\n1 2\n", "b.net": "*Vertices 2\n*Arcs\n1 2\n"}, spec: Spec{Source: "*.net"},
			warned: "--group filename", fix: func(s *Spec) { s.Group = "filename" }, want: "a.net:1-a.net:2 b.net:1-b.net:2 a.net:3",
		},
		"two modes":         {text: "*Vertices 4 2\n*Edges\n1 3\n", refused: "two-mode"},
		"a title":           {text: "Class \"7B\n\n*Vertices 2\n*Arcs\n1 2\n", want: "1-2"},
		"two networks":      {text: project, refused: `several relations \("likes" and "helps"\)`, fix: where("relation = 'helps' AND weight = 2"), want: "bob-cy ann"},
		"of other people":   {text: project + "*Network staff\n*Vertices 1\n*Arcs\n", refused: "not of the same people.*in.csv#likes", fix: func(s *Spec) { s.Source += "#Likes" }, want: "ann-bob cy"},
		"no such network":   {files: files{"p.paj": project}, spec: from("p.paj#x"), refused: `no network "x": it has "likes" and "helps"`},
		"an empty relation": {text: "*Vertices 2\n*Arcs :1 \"likes\"\n*Arcs :2 \"hates\"\n1 2\n", refused: "several relations", fix: where("relation = 'hates'"), want: "1-2"},
		"a missing value": {
			text: "*Vertices 2\n*Arcs\n1 2\n*Vector mood\n*Vertices 2\n9999998\n999999998.0\n", spec: Spec{Roster: "in.csv", Eligible: "mood IS NULL"}, want: "1-2",
		},
		"times":        {text: "*Vertices 2\n*Arcs\n1 2 1 [1-3]\n", refused: "temporal"},
		"a stranger":   {text: "*Vertices 2\n*Arcs\n1 3\n", refused: `line 3: "3" is not the number`},
		"cut early":    {text: "*Vertices 3\n1 ann\n", refused: "cut short"},
		"cut late":     {text: "*Vertices 3\n*Arcs\n1 2\n2", refused: "cut short"},
		"cut matrix":   {text: "*Vertices 3\n*Matrix\n0 1 1\n0", refused: "cut short"},
		"a vast count": {text: "*Vertices 2000000000\n*Arcs\n1 2\n", refused: "limit for a file of this size"},
	})
}

func TestUCINET(t *testing.T) {
	const twoMatrices = "dl n=3 nm=2 format=edgelist1\nmatrix labels:\nlikes hates\ndata:\n1 2\n!\n2 3\n"
	const attributes = "DL\nNR=4, NC=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nCOLUMN LABELS:\n\"sex\"\n\"grade\"\nDATA:\n1 7\n2 0\n1 8\n2 9\n"
	runExamples(t, map[string]example{
		"full matrix":        {text: "DL N = 4\nData:\n0 1 1 0 0 0 1 0\n0 0 0 0\n0 0 0 0\n", want: withLoner},
		"labels":             {text: "dl n=3\nlabels:\nann,bob\n\"cy\"\ndata:\n0 1 1\n0 0 1\n0 0 0\n", want: trio},
		"columns reordered":  {text: "dl n=3 labels embedded\ndata:\ncy ann bob\nann 0 0 1\nbob 0 0 0\ncy 0 0 0\n", want: "ann-bob cy"},
		"no diagonal":        {text: "dl n=3 diagonal = absent\ndata:\n1 0\n0 0\n0 0\n", want: "1-2 3"},
		"lower half":         {text: "dl n=4 format=lowerhalf diagonal absent\ndata:\n1\n1 1\n0 0 0\n", spec: Spec{Mutual: true}, warned: "undirected", want: withLoner},
		"upper half":         {text: "dl n=3 format=uh\ndata:\n0 0 1\n0 0\n0\n", want: "1-3 2"},
		"valued":             {text: "dl n=3\ndata:\n0 2 9\n0 0 0\n0 0 0\n", warned: "other than 0 and 1", fix: where("weight < 9"), want: "1-2 3"},
		"node list":          {text: "dl n=4, format=nodelist1\ndata:\n1 2 3\n2 3\n", want: withLoner},
		"counted lists":      {text: "dl n=4 format=nodelist1b\ndata:\n2 2 3\n1 3\n0\n0\n", want: withLoner},
		"embedded node list": {text: "dl n=4 format=nodelist1\nlabels embedded:\ndata:\nann bob cy\nbob cy\ndi\n", want: trio + " di"},
		"letter case":        {text: "dl n=3 format=el1 labels embedded\ndata:\nann bob\nbob cy\nCY Ann\n", want: trio},
		"letter case, early": {text: "dl n=3 format=el1 labels embedded\ndata:\nann bob\nBOB cy\ncy Ann\n", want: trio},
		"the nameless":       {text: "dl n=5 format=el1 labels embedded\ndata:\nann bob\n", warned: "counts 5 people but names only 2", want: "ann-bob"},
		"a zero":             {text: "dl n=3 format=edgelist1\ndata:\n1 2 4.00\n2 3 0\n", warned: "1 pair with a value of 0", want: "1-2 3"},
		"two matrices":       {text: twoMatrices, refused: "several relations", fix: where("relation = 'hates'"), want: "2-3 1"},
		"matrices as waves":  {text: twoMatrices, spec: Spec{Shape: Shape{WaveColumn: "relation"}, Wave: "likes"}, want: "1-2 3"},
		"attributes as a roster": {
			text: "a,b\n1,2\n2,3\n3,1\n", files: files{"att.dat": attributes}, spec: Spec{Roster: "att.dat", Eligible: "grade > 7"}, want: withLoner,
		},
		"attributes as ties": {text: attributes, refused: "two-mode"},
		"two modes":          {text: "dl nr=2 nc=2 format=edgelist2\ndata:\n1 2\n", refused: "two-mode"},
		"blocks":             {text: "dl n=2 format=blockmatrix\ndata:\n", refused: "format blockmatrix"},
		"another file":       {text: "dl n=2\ndatafile other.dat\n", refused: "DATAFILE"},
		"few labels":         {text: "dl n=3\nlabels:\nann bob\ndata:\n0 0 0\n", refused: "2 labels where the header counts 3"},
		"cut":                {text: "dl n=3\ndata:\n0 1 1\n0 0", refused: "cut short"},
		"too many cells":     {text: "dl n=2\ndata:\n0 1 1\n0 0 1\n0 0 0\n", refused: "more cells"},
		"a vast count":       {text: "dl n=4000000000\ndata:\n0", refused: "limit for a file of this size"},
	})
}

func TestEveryWaveInOneRow(t *testing.T) {
	const panel = "id,f1_w9,f2_w9,F1_w10,mood_w9\n1,2,3,4,7\n2,3,,,7\n3,,,,7\n4,,,1,7\n"
	waves := func(pattern, wave string) Spec { return Spec{Shape: Shape{Nominations: pattern}, Wave: wave} }
	typed := waves("f*{wave}", "b")
	typed.Source = "t"
	runExamples(t, map[string]example{
		"the first":      {text: panel, spec: waves("f*_w{wave}", ""), want: withLoner},
		"a later one":    {text: panel, spec: waves("f*_w{wave}", "10"), want: "1-4 2 3"},
		"a list":         {text: panel, spec: waves("f1_w{wave},f2_w{wave}", "9"), want: withLoner},
		"the wave first": {text: "id,t1_f_a,t1_f_b,t2_f_a\n1,2,3,\n2,3,,1\n3,,,\n", spec: waves("t{wave}_*", "1"), want: triangle},
		"types that differ": {
			sql:  "CREATE TABLE t AS FROM (VALUES (1, 2, 3.0::DOUBLE, NULL::BOOLEAN), (2, 1, NULL, NULL), (3, 1, 1, NULL)) v(id, f1a, f1b, f1c)",
			spec: typed, want: "1-3 2",
		},
		"a pattern without it": {text: panel, spec: waves("f1_w{wave},f2_w9", ""), refused: "each pattern"},
		"no match":             {text: panel, spec: waves("x{wave}", ""), refused: "no column of in.csv matches"},
		"its name is taken": {
			text: "id,wave,f_1\n1,x,2\n2,x,1\n", spec: waves("f_{wave}", ""), refused: "another name with --wave-column",
			fix: func(s *Spec) { s.WaveColumn = "grade" }, want: "1-2",
		},
	})
}
