package sqlsrc

import (
	"strings"
	"testing"

	"ssmpq/sqlsrc/internal/datafile"
)

func TestTextAsProgramsSaveIt(t *testing.T) {
	runExamples(t, map[string]example{
		"R write.csv":         {text: "\"\",\"ego\",\"alter\"\n\"1\",1e+05,2\n\"2\",2,NA\n", want: "2-100000", idType: "BIGINT"},
		"R write.table":       {text: "\"a\" \"b\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n", warned: "row names", want: triangle},
		"R, no names":         {text: "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n\"3\",3,1\n", want: triangle},
		"R, saved twice":      {text: "X,kid,named\n1,1,2\n2,2,3\n3,3,1\n", want: triangle},
		"pandas":              {text: ",kid,named\n0,1,2.0\n5,2,3.0\n7,3,1.0\n8,3,\n", want: triangle},
		"pandas, no names":    {text: ",0,1\n0,1,2\n1,2,3\n2,3,1\n", want: triangle},
		"pandas, 0 and 1":     {text: "0,1\nann,bob\nbob,cy\ncy,ann\n", warned: "--header=false", want: trio},
		"people 0 and 1":      {text: "0,1\n1,2\n2,0\n", want: "0-1 0-2 1-2"},
		"NumPy":               {text: "# src dst\n1.000000000000000000e+00 2.000000000000000000e+00\n", want: "1-2"},
		"NetworkX":            {text: "1 2 {'weight': 3}\n2 3 {}\n3 1 {}\n", warned: "column1 and column2", want: triangle},
		"Excel's sep line":    {text: "sep=;\r\nsrc;dst\r\n1;2\r\n;\r\n", want: "1-2"},
		"Excel's formulas":    {text: "src,dst\n=\"01\",=\"02\"\n", want: "01-02"},
		"Excel's margins":     {text: ",,,\n,src,dst,\n,1,2,\n,,,\n", want: "1-2"},
		"SPSS":                {text: "\ufeffego,alter\n1.00,2.00\n3.00, \n", want: "1-2 3"},
		"a SQL client":        {text: "src|dst\n---|---\n1|2\n3|NULL\n", warned: "below its header", want: "1-2 3"},
		"SNAP":                {text: "# Directed graph\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n2 3\r\n3  \t1\r\n", want: triangle},
		"aligned with tabs":   {text: strings.Repeat("1\t\t2\n", 400) + "2\t3\n3 1", want: triangle},
		"KONECT":              {text: "% asym posweighted\n% 3 3 3\n1 2 3 99\n2 3 1 99\n3 1 2 99\n", want: triangle},
		"bipartite KONECT":    {text: "% bip unweighted\n1 1\n", refused: "bipartite"},
		"Gephi":               {text: "Source,Target,Type,Id,Label,Weight\n1,2,Directed,0,,1\n", want: "1-2"},
		"Matrix Market":       {text: "%%MatrixMarket matrix coordinate pattern symmetric\n%\n4 4 3\n2 1\n3 1\n3 2\n", want: triangle + " 4"},
		"the same, --matrix":  {text: "%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 0.5\n", spec: Spec{Shape: Shape{Matrix: true}}, want: "1-2"},
		"the same, mutual":    {text: "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", spec: Spec{Mutual: true}, warned: "undirected", want: "1-2"},
		"the same, cut short": {text: "%%MatrixMarket matrix coordinate pattern general\n4 4 3\n2 1\n", refused: "announces 3 entries, and 1 follow"},
		"the same, vast":      {text: "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n2 1\n", refused: "limit is 100,000,000"},
		"JSON":                {text: `[{"src": 1, "dst": 2}, {"dst": "3", "src": 2.0}, {"src": 3, "dst": null}]`, want: "1-2 2-3"},
		"JSON Lines":          {text: "{\"from\": 12345678901234567891, \"to\": 12345678901234567892}\n", want: "12345678901234567891-12345678901234567892"},
		"node-link JSON":      {text: `{"directed": true, "nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}`, want: "1-2"},
		"JSON pairs":          {text: `[[1, 2], [2, 3], [3, 1]]`, want: triangle},
		"JSON columns":        {text: `{"src": {"0": 1}, "dst": {"0": 2}}`, refused: `orient="records"`},
		"Cytoscape's JSON":    {text: `{"data": [], "elements": {"nodes": [], "edges": [{"data": {"source": 1, "target": 2}}]}}`, refused: `inside "elements".*GraphML`},
		"JSON with metadata":  {text: `{"meta": {"links": []}, "data": [{"src": 1, "dst": 2}]}`, want: "1-2"},
		"JSON cut short":      {text: `[{"src": 1, "dst": 2}, {"src": 2,`, refused: "record 2.*ends too soon"},
	})
}

func TestHeadersAndTitles(t *testing.T) {
	runExamples(t, map[string]example{
		"none, numbers":          {text: "1 2\n2 3\n3 1", want: triangle},
		"none, names":            {text: "ann,bob\nbob,cy\ncy,ann", want: trio},
		"none, codes":            {text: "S01,S02\nS03,S04", want: "S01-S02 S03-S04"},
		"none, IDs like headers": {text: "student1,student2\nstudent2,student3", want: "student1-student2 student2-student3"},
		"none, a kind of tie":    {text: "1,2,friend\n2,3,rival\n3,1,partner", spec: Spec{Shape: Shape{From: "1", To: "2"}}, want: triangle},
		"none, a missing answer": {text: "ann,\nbob,cy\ncy,dee", refused: "--header=false", fix: header("false"), want: "bob-cy cy-dee ann"},
		"unknown, over numbers":  {text: "wer;wen\n1;2", want: "1-2"},
		"unknown, over codes":    {text: "學生,朋友\n甲01,甲02", want: "甲01-甲02"},
		"unknown, over names":    {text: "wer;wen\nann;bob", refused: "line 1.*--header or", fix: header("true"), want: "ann-bob"},
		"names that never recur": {text: "ann,bob\ncy,dee", refused: "--header=false", fix: header("false"), want: "ann-bob cy-dee"},
		"a header or two nodes":  {text: "node1,node2\nnode7,node9", refused: "--header", fix: columns("node1", "node2"), want: "node7-node9"},
		"titles":                 {text: "Class 7B, spring\nExported by,Ms Lee\n\n SRC , DST \n1, 2", warned: `2 lines above.*"Class 7B"`, want: "1-2"},
		"a title and no header":  {text: "Friends in 7B\n1,2\n2,3\n3,1", warned: "title", want: triangle},
		"variable labels":        {text: "src,dst\nPupil's number,Friend named\n1,2\n2,3\n3,1", warned: "1 line below its header", want: triangle},
		"files joined":           {text: "src,dst\n1,2\n\ufeffsrc,dst\n2,3\n3,1", warned: "repeats its header", want: triangle},
		"a row of totals":        {text: "src,dst\n1,2\n2,3\nTotal,2", refused: "line 4.*totals"},
		"a note at the foot":     {text: "src,dst\n1,2\n2,3\n3,1\nSource: survey,", warned: `taken for a note: "Source: survey"`, want: triangle},
		"IDs that start with #":  {text: "src,dst\n#1,#2\n#2,#3", want: "#1-#2 #2-#3"},
		"a comment among rows":   {text: "src,dst\n1,2\n# 2,3\n", warned: "1 comment.*line 3", want: "1-2"},
	})
}

func TestRowsOfAnotherShapeAreRefusedByLine(t *testing.T) {
	runExamples(t, map[string]example{
		"another separator":    {text: "src,dst\n1,2\n2;3\n3,1", refused: "line 3: the row has 1 cell"},
		"a space for a comma":  {text: "1, 2\n2, 3\n3 1\n", refused: "line 3"},
		"a cell too many":      {text: "src,dst\n\n1,2\nLee, Ann,3\n", refused: "line 4.*3 cells.*quotes"},
		"after a quoted break": {text: "src,dst,note\n1,2,\"a\nb\"\n3\n", refused: "line 4"},
		"an open quote":        {text: "src,dst\n1,2\n\"2,3\n3,1\n", refused: "line 3: a quote"},
		"a very long line":     {text: "src,dst\n1," + strings.Repeat("2", datafile.MaxLineBytes), refused: "line 2.*limit of 2,000,000 bytes"},
		"a packed endless one": {text: gzipped(strings.Repeat("a", 8*datafile.MaxLineBytes)), refused: "line 1.*limit"},
		"one column":           {text: "src:dst\n1:2\n2:3", spec: Spec{Format: Format{Header: "true"}}, refused: "one column"},
	})
}

func TestEncodings(t *testing.T) {
	encoding := func(name string) func(*Spec) { return func(s *Spec) { s.Encoding = name } }
	runExamples(t, map[string]example{
		"Windows-1252":    {text: "src,dst\nJos\xe9,\x8a\xe1rka", warned: `Windows-1252.*"José".*--encoding`, fix: encoding("latin1"), want: "José-Šárka"},
		"Big5":            {text: "src,dst\n\xa5\xd2\xafZ01,\xa4A\xafZ02", refused: "line 2.*--encoding", fix: encoding("cp950"), want: "乙班02-甲班01"},
		"Windows-1251":    {text: "src,dst\n\xc0\xed\xed\xe0,\xce\xeb\xe5\xe3", refused: "--encoding", fix: encoding("windows-1251"), want: "Анна-Олег"},
		"UTF-16, no mark": {text: "1\x00,\x002\x00\n\x002\x00,\x003\x00\n\x00", want: "1-2 2-3"},
		"two at once":     {text: "src,dst\nJos\xe9,ann\nJosé,bob", refused: "line 3.*mixes"},
		"the wrong one":   {text: "src,dst\nann,\xff\xff", spec: Spec{Format: Format{Encoding: "shift-jis"}}, refused: "line 2.*not valid shift-jis"},
		"only the roster's": {
			text: "src,dst\n甲班01,乙班02\n", files: files{"r.csv": "id\n\xa5\xd2\xafZ01\n\xa4A\xafZ02"}, spec: Spec{Roster: "r.csv"},
			refused: "--roster: r.csv, line 2", fix: encoding("big5"), want: "乙班02-甲班01",
		},
	})
}
