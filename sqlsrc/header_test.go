package sqlsrc

import (
	"testing"
)

func TestTwoRowsOfHeadings(t *testing.T) {
	const (
		codes     = "StartDate,Status,Progress,Finished,Q1,Q2_1,Q2_2\n"
		questions = "Start Date,Response Type,Progress,Finished,Your name,Friends - 1st,Friends - 2nd\n"
		german    = "Anfangsdatum,Antworttyp,Aktueller Stand,Beendet,Dein Name,Freunde - 1.,Freunde - 2.\n"
		importIDs = `"{""ImportId"":""startDate""}",a,b,c,d,e,f` + "\n"
		answers   = "2025-03-04,IP Address,100,True,ann,bob,cy\n2025-03-04,IP Address,100,True,bob,cy,\n2025-03-05,IP Address,100,True,cy,,\n"
	)
	asking := func(id, friends string) Spec { return Spec{Shape: Shape{ID: id, Nominations: friends}} }
	headed := asking("Q1", "Q2_*")
	headed.Header = "true"
	runExamples(t, map[string]example{
		"Qualtrics":            {text: codes + questions + importIDs + answers, spec: asking("Q1", "Q2_*"), warned: "2 lines below its header", want: trio},
		"its workbook":         {text: codes + questions + answers, spec: asking("Q1", "Q2_*"), warned: "1 line below its header", want: trio},
		"in German":            {text: codes + german + answers, spec: asking("Q1", "Q2_*"), warned: "1 line below its header", want: trio},
		"with --header":        {text: codes + questions + importIDs + answers, spec: headed, warned: "2 lines below", want: trio},
		"under a title":        {text: "Class 7B\n" + codes + questions + importIDs + answers, spec: asking("Q1", "Q2_*"), warned: "(?s)title.*2 lines below", want: trio},
		"by its questions":     {text: codes + questions + importIDs + answers, spec: asking("Your name", "Friends*"), warned: "2 lines below", want: trio},
		"SurveyMonkey's slots": {text: "Respondent ID,You,Friends?,,Foe\n,Response,1st,2nd,Response\n11,ann,bob,cy,\n12,bob,cy,,dee\n13,cy,,,", spec: asking("You", "Friends?"), warned: "1 line below", want: trio},
		"its tick boxes": {
			text: "Respondent ID,You,Friends,,\n,Response,ann,bob,cy\n11,ann,,bob,cy\n12,bob,,,cy\n13,cy,ann,,", spec: asking("You", "Friends"), warned: "1 line below", want: trio,
		},
		"its choices of numbers": {text: "Respondent ID,You,Friends,,\n,,1,2,3\n11,1,,2,3\n12,2,,,3\n13,3,1,,", spec: asking("You", "Friends"), warned: "1 line below", want: triangle},
		"answers that are words": {text: "id,f1,f2,a,b\nAnn Lee,Bob,,absent,absent\nBob,Cy,,1,2\nCy,,,2,1", spec: asking("id", "f?"), want: "Ann Lee-Bob Bob-Cy"},
	})
}

func TestAGivenHeaderIsObeyed(t *testing.T) {
	told := func(said, roster string) Spec { return Spec{Format: Format{Header: said}, Roster: roster} }
	runExamples(t, map[string]example{
		"names that recur":      {text: "ann,bob\nann,cy\nbob,cy", spec: told("true", ""), want: "ann-cy bob-cy"},
		"none, names like ones": {text: "ann,bob\nto,friend", spec: told("false", ""), want: "ann-bob friend-to"},
		"a roster's too":        {text: "a,b\n1,2", files: files{"r.csv": "2024\n1\n2\n3"}, spec: told("true", "r.csv"), want: "1-2 3"},
		"a roster that has one": {text: "1,2", files: files{"r.csv": "id\n1\n2\n3"}, spec: told("false", "r.csv"), warned: "ties alone", want: "1-2 3"},
		"a roster with none":    {text: "a,b\n1,2", files: files{"r.csv": "1\n2\n3"}, spec: told("true", "r.csv"), warned: "ties alone", want: "1-2 3"},
	})
}
