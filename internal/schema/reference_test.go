package schema

import (
	goflag "flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

var update = goflag.Bool("update", false, "write docs/tables.md from the declarations")

const referencePage = "../../docs/tables.md"

const introduction = `# Reference: tables and views

This page is written from the declarations in ` + "`internal/schema`" + `, and ` + "`ssmpq tables NAME`" + ` prints the same words.
[SQL](sql.md) says how to query them.

A column with no type here keeps the type of your source, so joins need no cast. One in brackets is there only where
it applies: under ` + "`--group`" + `, a person is the pair of ` + "`group_id` and `participant_id`" + `, so join on both.
The panel and its views also have the survey's own columns, such as its time.
`

var partHeadings = []string{OfAllocation: "From randomize", OfPlan: "From solve", OfPanel: "From survey", OfModels: "From model", Apart: "The others"}

var flagInText = regexp.MustCompile(`--[a-z]+(-[a-z]+)*`)

func reference() string {
	prose := func(text string) string {
		return strings.NewReplacer("|", `\|`, "<", "&lt;").Replace(flagInText.ReplaceAllString(text, "`$0`"))
	}
	page := introduction
	for _, part := range []Part{OfPlan, OfAllocation, OfPanel, OfModels, Apart} {
		page += "\n## " + partHeadings[part] + "\n"
		for _, o := range All(part) {
			kind := map[Kind]string{ViewKind: "A view. ", MacroKind: "A macro. "}[o.Kind]
			page += fmt.Sprintf("\n### %s\n\n%s%s\n", o.Name, kind, prose(o.Comment))
			if o.Columns == nil || o == History {
				continue
			}
			page += "\n| Column | Type | Holds |\n|---|---|---|\n"
			for _, c := range o.Columns {
				name := "`" + c.Name + "`"
				if c.Optional {
					name = "(" + name + ")"
				}
				page += fmt.Sprintf("| %s | %s | %s |\n", name, c.Type, prose(c.Comment))
			}
		}
	}
	return page
}

func TestTheReferenceIsTheDeclarations(t *testing.T) {
	if *update {
		if err := os.WriteFile(referencePage, []byte(reference()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(referencePage); err != nil || strings.ReplaceAll(string(page), "\r\n", "\n") != reference() {
		t.Errorf("docs/tables.md is out of date (%v): run go test ./internal/schema -update", err)
	}
}
