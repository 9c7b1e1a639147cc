package sqlsrc

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ssmpq/solver"
)

func TestIDsAreLabels(t *testing.T) {
	runExamples(t, map[string]example{
		"leading zeros":     {text: "src,dst\n007,7\n7,012", warned: `"7" beside "007"`, want: "7-007 7-012", idType: "VARCHAR"},
		"floats":            {text: "src,dst\n1,2.0\n2,3e+00\n3,1.00", want: triangle, idType: "BIGINT"},
		"floats and nan":    {text: "src,dst\n1,2.0\n2,3.0\n3,nan", warned: "--missing nan", fix: missing("nan"), want: "1-2 2-3", idType: "BIGINT"},
		"twenty digits":     {text: "src,dst\n12345678901234567890,12345678901234567891", want: "12345678901234567890-12345678901234567891", idType: "VARCHAR"},
		"dates and classes": {text: "src,dst\n2024-01-02,1E5\n1.10,1.1", want: "1.1-1.10 1E5-2024-01-02"},
		"accents":           {text: "src,dst\nJosé,ann\nJose\u0301,bob", want: "José-ann José-bob"},
		"letter case":       {text: "src,dst\nAnn,bob\nbob,ann", warned: `"Ann" beside "ann"`, want: "Ann-bob ann-bob"},
		"rounded by Excel":  {text: "src,dst\n1.23457E+11,1.23458E+11", warned: "1.23457E\\+11 have been rounded", want: "123457000000-123458000000"},
		"thousands":         {text: "src;dst\n1,001;1,002", warned: "kept as text", want: "1,001-1,002"},
		"a list in a cell":  {text: "src,dst\n1,2\n3,1;2", warned: `"1;2".*--nominations`, want: "1-2 3-1;2"},
		"typed, kept":       {spec: from("FROM (VALUES ('ann ', 'bob'), ('ann', '1.0')) t(src, dst)"), warned: `"ann" beside "ann "`, want: "1.0-ann ann -bob"},
		"typed, two widths": {spec: from("SELECT 1::UTINYINT AS src, 5000000000 AS dst"), want: "1-5000000000", idType: "BIGINT"},
		"typed, and text":   {spec: from("FROM (VALUES (1, '2'), (2, 'x')) t(src, dst)"), want: "1-2 2-x", idType: "VARCHAR"},
		"typed doubles":     {spec: from("SELECT 1::DOUBLE AS src, unnest([100000, NULL])::DOUBLE AS dst"), want: "1-100000", idType: "DOUBLE"},
		"typed, rounded":    {spec: from("SELECT 1::FLOAT AS src, 20240001::FLOAT AS dst"), warned: "rounded", want: "1-20240000"},
		"typed, a fraction": {spec: from("SELECT 1 AS src, 2.5 AS dst"), refused: "2.5 is not a whole number"},
		"typed, a list":     {spec: from("SELECT 1 AS src, [2] AS dst"), refused: "--nominations"},
		"UUIDs": {
			spec: from("SELECT '00000000-0000-0000-0000-00000000000A'::UUID AS src, '00000000-0000-0000-0000-00000000000b'::UUID AS dst"),
			want: "00000000-0000-0000-0000-00000000000a-00000000-0000-0000-0000-00000000000b", idType: "UUID",
		},
	})
}

func TestUndeclaredCodes(t *testing.T) {
	runExamples(t, map[string]example{
		"negative":       {text: triangleCSV + "1,-99\n2,-8", warned: "--missing -99,-8", fix: missing("-99", "-8.0"), want: triangle},
		"one more":       {text: triangleCSV + "1,999\n2,-8", spec: Spec{Format: Format{Missing: []string{"-8"}}}, warned: "--missing -8,999", fix: missing("-8", "999"), want: triangle},
		"below the IDs":  {text: "src,dst\n1001,1002\n1002,999", warned: "--missing 999", fix: missing("999"), want: "1001-1002"},
		"among the IDs":  {text: "src,dst\n1,200\n1,99\n200,99\n3,99", warned: "--missing 99", fix: missing("99"), want: "1-200 3"},
		"among names":    {text: "src,dst\nann,bob\nbob,99\nann,N/A", warned: "--missing 99,N/A", fix: missing("99", "N/A"), want: "ann-bob"},
		"typed":          {spec: from("FROM " + threeTies + " UNION ALL VALUES (1, -99)"), warned: "--missing -99", fix: missing("-99"), want: triangle},
		"pupil 99":       {text: "src,dst\n97,98\n98,99\n96,99", want: "96-99 97-98 98-99"},
		"pupil 0":        {text: "src,dst\n1,0\n2,0\n2,1", want: "0-1 0-2 1-2"},
		"a girl, Nan":    {text: "src,dst\nNan,bob\nbob,Nan", want: "Nan-bob"},
		"on the roster":  {text: "src,dst\n1,999", files: files{"r.csv": "id\n1\n999"}, spec: Spec{Roster: "r.csv"}, want: "1-999"},
		"hashes, signed": {text: "src,dst\n-8123456789,5\n5,6", want: "-8123456789-5 5-6"},
	})
}

func TestEveryRowIsAccountedFor(t *testing.T) {
	const text = "wave,src,dst,ok\n1,1,2,1\n1,2,1,1\n1,1,2,1\n1,1,3,1\n1,4,4,1\n1,5,NA,1\n1,1,8,1\n1,6,7,0\n2,2,3,1\n,2,3,1\n"
	roster := files{"r.csv": "id\n1\n2\n3\n4\n5\n9"}
	spec := Spec{Shape: Shape{WaveColumn: "wave", Where: "ok = 1"}, Roster: "r.csv", DropOffRoster: true}
	mutual := spec
	mutual.Mutual = true
	const warned = `(?s)not on the roster: 8.*1 row of in.csv left out for having no wave`
	runExamples(t, map[string]example{
		"any": {text: text, files: roster, spec: spec, warned: warned, want: "1-2 1-3 4 5 9",
			rows: &Rows{Read: 10, Used: 2, Filtered: 1, OtherWave: 1, Missing: 2, OffRoster: 1, Tally: solver.Tally{Self: 1, Repeated: 1, Reciprocal: 1}}},
		"mutual": {text: text, files: roster, spec: mutual, warned: warned, want: "1-2 3 4 5 9",
			rows: &Rows{Read: 10, Used: 1, Filtered: 1, OtherWave: 1, Missing: 2, OffRoster: 1, Tally: solver.Tally{Self: 1, Repeated: 1, Reciprocal: 1, Unreciprocated: 1}}},
		"nothing returned": {text: triangleCSV, spec: Spec{Mutual: true}, warned: "--ties any", fix: func(s *Spec) { s.Mutual = false }, want: triangle},
	})
}

func TestGroupsAndRosters(t *testing.T) {
	listed, bySchool := Spec{Roster: "r.csv"}, Spec{Roster: "r.csv", Shape: Shape{Group: "school"}}
	roster := func(text string) files { return files{"r.csv": text} }
	const schools = "school,src,dst\nA,1,2\nB,1,3\n"
	runExamples(t, map[string]example{
		"no group":          {text: schools + ",1,4", spec: Spec{Shape: Shape{Group: "school"}}, warned: "no school", want: "A:1-A:2 B:1-B:3", rows: &Rows{Read: 3, Used: 2, Missing: 1}},
		"groups alike":      {text: "school,src,dst\nA,1,2\na,1,2", spec: Spec{Shape: Shape{Group: "school"}}, warned: `groups look alike.*"A" beside "a"`, want: "A:1-A:2 a:1-a:2"},
		"a roster by group": {text: schools, files: roster("group_id,participant_id\nA,1\nA,2\nA,3\nB,1\nB,3"), spec: bySchool, want: "A:1-A:2 B:1-B:3 A:3"},
		"without its group": {text: schools, files: roster("id\n1"), spec: bySchool, refused: `r.csv has no column "school"`},
		"a duplicate":       {text: triangleCSV, files: roster("id\n1\n2\n3\n2.0"), spec: listed, refused: `duplicate ID for 1 person \(2\)`},
		"across types":      {files: roster("id\n1\n2\n3\n4"), spec: Spec{Source: threeTies, Roster: "r.csv"}, want: triangle + " 4", idType: "INTEGER"},
		"a typed roster":    {text: triangleCSV, spec: Spec{Roster: "SELECT range::DOUBLE AS id FROM range(1, 4)"}, want: triangle, idType: "BIGINT"},
		"a wider type":      {files: roster("id\n1\n2\n3\nx"), spec: Spec{Source: threeTies, Roster: "r.csv"}, warned: "as VARCHAR", want: triangle + " x", idType: "VARCHAR"},
		"bare numbers":      {text: triangleCSV, files: roster("1\n2\n3"), spec: listed, want: triangle},
		"bare names":        {text: "src,dst\nAnn Lee,Bob Ray", files: roster("Ann Lee\nBob Ray\nCy Fox"), spec: listed, want: "Ann Lee-Bob Ray Cy Fox"},
		"a name or header":  {text: "src,dst\nann,bob", files: roster("cy\nann\nbob"), spec: listed, refused: "head the column"},
		"ID before name":    {text: triangleCSV, files: roster(",name,ID\n0,a,1\n1,b,2\n2,c,3"), spec: listed, want: triangle},
		"student_id, name":  {text: triangleCSV, files: roster("name,student_id\na,1\nb,2\nc,3"), spec: listed, want: triangle},
		"an unknown ID":     {text: triangleCSV, files: roster("code,age\n1,9\n2,9\n3,9"), spec: listed, want: triangle},
		"other people":      {text: triangleCSV, files: roster("id,seat\n7,1\n8,2\n9,3"), spec: listed, refused: `nobody in in.csv \(1, 2 and 3\).*\(7, 8 and 9\).*--id`, fix: func(s *Spec) { s.ID = "seat" }, want: triangle},
		"zeros lost":        {text: "src,dst\n7,10", files: roster("id\n07\n10"), spec: listed, warned: `(?s)not on the roster: 7.*"7" beside "07"`, want: "7-10 07"},
		"control codes":     {text: "src,dst\nann,\"b\x1b\nob\"", files: roster("id\nann"), spec: listed, warned: `roster: "b\\x1b\\nob"`, want: "ann-b\x1b\nob"},
	})
}

func TestOnlyTheEnrolledWhoMeetTheConditionAreEligible(t *testing.T) {
	t.Chdir(t.TempDir())
	files{"r.csv": "id,arm,age\n1,Exp,9\n2,Exp,12\n4,Ctrl,13\n5,Exp,NA"}.write(t)
	n, err := ReadStudy(t.Context(), openDB(t), Spec{Source: threeTies, Roster: "r.csv", Eligible: "arm = 'Exp' AND age >= 10"})
	must(t, err)
	if got, want := fmt.Sprint(outline(n.People, n.Graph), n.Enrolled, n.Eligible), triangle+" 4 5[true true false true true] [false true false false false]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEachWaveIsANetwork(t *testing.T) {
	t.Chdir(t.TempDir())
	files{"e.csv": "id,wave,f1\n1,10,3\n4,10,\n1,2.0,2\n", "r.csv": "id\n1\n2\n3\n4"}.write(t)
	spec := Spec{Source: "e.csv", Roster: "r.csv", Shape: Shape{Nominations: "f*", WaveColumn: "wave"}}
	db := openDB(t)
	n, err := ReadStudy(t.Context(), db, spec)
	must(t, err)
	var got []string
	for _, wave := range n.Waves {
		got = append(got, fmt.Sprint(wave.Label, ": ", outline(wave.People, wave.Graph), wave.Present))
	}
	if want := []string{"2: 1-2 3 4[true true false false]", "10: 1-3 4[true true true]"}; !slices.Equal(got, want) || n.Wave != "2" || n.WaveType != "INTEGER" {
		t.Errorf("got %q, planned on %s of type %s; want %q", got, n.Wave, n.WaveType, want)
	}
	spec.Wave = "3"
	if _, err := ReadStudy(t.Context(), db, spec); err == nil || !strings.Contains(err.Error(), `give --wave one of "2" and "10"`) {
		t.Errorf("a missing wave gives %v", err)
	}
}
