package sqlsrc

import (
	"testing"

	"ssmpq/solver"
)

func TestTheTwoColumns(t *testing.T) {
	runExamples(t, map[string]example{
		"usual names":          {text: "note,Alter_ID,Ego_ID\nx,2,1", want: "1-2"},
		"names beside IDs":     {text: "ego_name,ego_id,alter_name,alter_id\na,1,b,2", want: "1-2"},
		"longer names":         {text: "note,from_pupil,to_pupil\nx,1,2", want: "1-2"},
		"one flag":             {text: "kid,named\n1,2", spec: Spec{Shape: Shape{To: "NAMED"}}, want: "1-2"},
		"beside a group":       {text: "kid,site,named\n1,A,2", spec: Spec{Shape: Shape{Group: "site"}}, want: "A:1-A:2"},
		"three unknown":        {text: "a,b,c\n1,2,3", refused: `"a", "b" and "c".*--from and --to`, fix: columns("b", "c"), want: "2-3"},
		"two usual pairs":      {text: "from,to,ego,alter\n1,2,3,4", refused: "--from", fix: columns("ego", ""), want: "3-4"},
		"a roster by mistake":  {text: "id,age\n1,12\n2,13", refused: "--from"},
		"nominations unasked":  {text: "id,friend1,friend2\n1,2,3", refused: "--nominations"},
		"no header, a weight":  {text: "1 2 0.5\n2 3 0\n3 1 1", warned: `(?s)column1 and column2.*--where "column3 > 0"`, want: triangle},
		"no header, a wave":    {text: "1 1 2\n1 2 3\n2 3 1\n2 1 2", refused: "--from", fix: columns("2", "3"), want: triangle},
		"no such column":       {text: triangleCSV, spec: Spec{Shape: Shape{From: "ego"}}, refused: `no column "ego": give --from one of "src" and "dst"`},
		"one column twice":     {text: triangleCSV, spec: Spec{Shape: Shape{From: "src", To: "src"}}, refused: "give --to a different one"},
		"SQL in their names":   {text: "\"a\"\"); --\",b'c,{{.}}\n1,2,3", spec: Spec{Shape: Shape{From: `a"); --`, To: "b'c", Where: `"{{.}}" = 3`}}, want: "1-2"},
		"names that are taken": {text: "a,b,src,grp\n1,2,A,B", spec: Spec{Shape: Shape{From: "a", To: "b", Group: "src"}}, want: "A:1-A:2"},
		"pandas' Parquet":      {spec: from("SELECT 1 AS a, 2 AS b, 7 AS __index_level_0__"), want: "1-2"},
		"sides that differ":    {text: "src,dst\n1,a\n2,a\n3,b\n4,b\n5,c", warned: "same kind of ID", want: "1-a 2-a 3-b 4-b 5-c"},
	})
}

func TestColumnsThatNoFlagUses(t *testing.T) {
	runExamples(t, map[string]example{
		"weights":           {text: "src;dst;Weight\n1;2;0,5\n2;3;0\n3;1;-1", warned: `2 rows.*--where "Weight > 0"`, fix: where("Weight > 0"), want: "1-2"},
		"all pairs, ticked": {text: "from,to,nominated\n1,2,1\n1,3,0", warned: `--where "nominated > 0"`, fix: where("nominated > 0"), want: "1-2"},
		"sound weights":     {text: "src,dst,weight\n1,2,3\n2,3,NA", want: "1-2 2-3"},
		"true and false":    {text: "src,dst,tie\n1,2,TRUE\n2,3,FALSE", warned: `--where "tie > 0"`, fix: where("tie > 0"), want: "1-2"},
		"waves":             {text: "wave,src,dst\n1,1,2\n2,2,3", warned: "--wave-column wave", fix: func(s *Spec) { s.WaveColumn = "wave" }, want: "1-2"},
		"a chosen wave":     {text: "wave,src,dst\n1,1,2\n2,2,3", spec: Spec{Shape: Shape{Where: "wave = 2"}}, want: "2-3"},
		"schools":           {text: "School ID,src,dst\nA,1,2\nB,1,2", warned: `--group "School ID"`, fix: func(s *Spec) { s.Group = "School ID" }, want: "A:1-A:2 B:1-B:2"},
	})
}

func TestWhere(t *testing.T) {
	const rated = "src,dst,rating,met,room\n1,2,10,2024-01-05,007\n2,3,9,2024-03-01,7\n3,1,NA,NA,7\n"
	filter := func(sql string) Spec { return Spec{Shape: Shape{Where: sql}} }
	runExamples(t, map[string]example{
		"numbers":       {text: rated, spec: filter("rating > 9 -- the closest"), want: "1-2", rows: &Rows{Read: 3, Used: 1, Filtered: 2}},
		"no answer":     {text: rated, spec: filter("rating IS NULL"), want: "1-3"},
		"dates":         {text: rated, spec: filter("month(met) = 3"), want: "2-3"},
		"labels":        {text: rated, spec: filter("room = '007'"), want: "1-2"},
		"the IDs":       {text: "src,dst\n1,2.0\n30,4", spec: filter("src < dst"), want: "1-2"},
		"a typed table": {spec: Spec{Source: threeTies, Shape: Shape{Where: "src < dst"}}, want: "1-2 2-3", rows: &Rows{Read: 3, Used: 2, Filtered: 1}},
		"a stray word":  {text: "src,dst,w\n1,2,1\n2,3,.", spec: filter("w > 0"), refused: `holds "\.".*--missing`, fix: missing("."), want: "1-2"},
		"two spellings": {text: "src,dst,kind\n1,2,Close\n2,3,close.", spec: filter("kind = 'Close'"), warned: `"Close" beside "close\."`, want: "1-2"},
		"a large file":  {text: "src,dst,w\n" + manyRows(",", ",0\n") + "1,2,\t0.5\n", spec: filter("w > 0"), want: "1-2", rows: &Rows{Read: 10_501, Used: 1, Filtered: 10_500}},
		"a slip":        {text: rated, spec: filter(`room = "A"`), refused: `--where.*single quotes`},
		"no row passes": {text: rated, spec: filter("rating > 10"), refused: "no rows of in.csv pass.*out of 3"},
	})
}

func TestNominations(t *testing.T) {
	named := func(pattern string) Spec { return Spec{Shape: Shape{Nominations: pattern}} }
	query := func(sql string) Spec { return Spec{Source: sql, Shape: Shape{Nominations: "friend*"}} }
	runExamples(t, map[string]example{
		"an isolate": {
			text: "id,sex,friend1,friend2\n1,f,2,3\n2,m,1,\n3,f,999,\n4,m,,", spec: named("Friend*"), warned: "--missing 999", fix: missing("999"),
			want: "1-2 1-3 4", rows: &Rows{Read: 4, Used: 2, Missing: 1, Tally: solver.Tally{Reciprocal: 1}},
		},
		"0 for nobody":     {text: "id,f1\n1,2\n2,0", spec: named("f*"), warned: "--missing 0", fix: missing("0"), want: "1-2"},
		"listed columns":   {text: "id,best,next,foe\n1,2,3,4", spec: named("best, next"), want: "1-2 1-3"},
		"the ID matches":   {text: "p,p1,p2\n1,2,3", spec: Spec{Shape: Shape{ID: "p", Nominations: "p*"}}, want: "1-2 1-3"},
		"an unknown ID":    {text: "code,age,f1\n1,12,2", spec: named("f*"), refused: "--id", fix: func(s *Spec) { s.ID = "code" }, want: "1-2"},
		"no match":         {text: "id,f1\n1,2", spec: named("pal*"), refused: `matches --nominations "pal\*": it has "id" and "f1"`},
		"a wide pattern":   {text: "id,f1,f1_rating\n1,2,5", spec: named("f*"), warned: `"f1" and "f1_rating"`, fix: func(s *Spec) { s.Nominations = "f?" }, want: "1-2"},
		"answered twice":   {text: "id,f1\n1,2\n1,3", spec: named("f*"), warned: `more than one row for 1 ID \("1"\)`, want: "1-2 1-3"},
		"a code answers":   {text: "id,f1\n1,2\n99,1", spec: Spec{Shape: Shape{Nominations: "f*"}, Format: Format{Missing: []string{"99"}}}, warned: `row for "99"`, want: "1-2"},
		"ticks":            {text: "id,f_a,f_b,f_c,f_d\na,0,1,0,0\nb,1,0,1,0", spec: named("f*"), want: "a-b b-c"},
		"filtered":         {text: "id,consent,f1\n1,yes,2\n3,no,1\n4,no,", spec: Spec{Shape: Shape{Nominations: "f*", Where: "consent = 'yes'"}}, want: "1-2", rows: &Rows{Read: 2, Used: 1, Filtered: 1}},
		"Google Forms":     {text: "Timestamp,Name,\"Friends, up to 3\"\n1/2/2024,Ann Lee,\"Bob, Cy\"\n1/2/2024,Bob,Ann Lee\n1/3/2024,Cy,", spec: named("Friends, up*"), warned: "lists of friends", want: "Ann Lee-Bob Ann Lee-Cy"},
		"commas in names":  {text: "id,f1\n\"Lee, Ann\",\"Ray, Bob\"\n\"Ray, Bob\",", spec: named("f*"), want: "Lee, Ann-Ray, Bob"},
		"Python's lists":   {text: "id,friends\n1,\"[2, 3]\"\n2,[3]\n3,[]", spec: named("friends"), warned: "lists", want: triangle},
		"JSON lists":       {text: `[{"id": 1, "friends": [2, 3]}, {"id": 4, "friends": []}]`, spec: named("friends"), want: "1-2 1-3 4"},
		"typed lists":      {spec: query("FROM (VALUES (1, [2, 3]), (4, NULL)) t(id, friends)"), want: "1-2 1-3 4", idType: "INTEGER"},
		"typed, with gaps": {spec: query("SELECT 1 AS id, 2::DOUBLE AS friend1, 'nan'::DOUBLE AS friend2, NULL::BOOLEAN AS friend3"), want: "1-2", idType: "BIGINT"},
		"Qualtrics": {
			text: "StartDate,Q1,Q2_1\nStart Date,Your number,\"Friend, first\"\n\"{\"\"ImportId\"\":\"\"startDate\"\"}\",\"{\"\"ImportId\"\":\"\"QID1\"\"}\",x\n2024-01-02,1,2\n",
			spec: Spec{Shape: Shape{ID: "Q1", Nominations: "Q2_*"}}, warned: "2 lines below its header", want: "1-2",
		},
		"Qualtrics, two rows": {
			text: "StartDate,EndDate,Q1,Q2_1\nStart Date,End Date,Your number,First friend\n2024-01-02,2024-01-02,1,2\n",
			spec: Spec{Shape: Shape{ID: "Q1", Nominations: "Q2_*"}}, warned: "1 line below its header", want: "1-2",
		},
	})
}
