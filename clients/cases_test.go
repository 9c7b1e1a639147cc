package clients_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"regexp"
	"strings"
	"testing"

	"ssmpq/internal/column"
)

// A planCase is one call, which every host must answer as the command does.
type planCase struct {
	name     string
	tables   map[string]string // by argument, as queries of testdata/cases.sql
	settings map[string]string // by argument
	says     string            // a part of its warnings, or of its refusal; empty if there must be none
	refused  bool
}

type by = map[string]string

const (
	class      = "FROM class"
	firstWave  = "SELECT * EXCLUDE (wave) FROM ties WHERE wave = 1"
	hillPupils = "SELECT * EXCLUDE (school) FROM pupils WHERE school = 'Hill'"
)

var planCases = []planCase{
	{name: "usual_names", tables: by{"edges": "SELECT 'P' || src AS ego, 'P' || dst AS alter FROM class"},
		settings: by{"target": "80%", "seed": "5"}},
	{name: "nominations_in_waves", tables: by{"edges": "FROM answers"},
		settings: by{"nominations": "friend*", "missing": "99", "group_column": "school", "wave_column": "wave", "wave": "2"}},
	{name: "mutual", tables: by{"edges": "FROM class UNION SELECT dst, src FROM class WHERE src % 7 > 0"},
		settings: by{"ties": "mutual", "delta": "3", "budget": "12"}},
	{name: "staff_and_refusals", settings: by{"group_column": "school"}, tables: by{
		"edges": firstWave, "roster": "FROM pupils", "staff": "FROM team",
		"keep":     "SELECT 'Chen' AS professional_id, 'Hill' AS school, 1 AS participant_id",
		"declined": "SELECT school, id AS participant_id FROM pupils WHERE id % 3 = 2",
	}},
	{name: "floor", tables: by{"edges": class, "roster": hillPupils}, settings: by{"fair_by": "sex", "floor": "max", "budget": "16"}},
	{name: "unproven", tables: by{"edges": class}, settings: by{"algorithm": "random", "budget": "10"}},
	{name: "no_subgroups", tables: by{"edges": class}, settings: by{"delta": "1"}},

	{name: "merged_schools_and_waves", tables: by{"edges": "FROM ties"}, settings: by{"delta": "6"}, says: "waves were merged"},
	{name: "code_for_no_answer", tables: by{"edges": "FROM answers WHERE school = 'Hill' AND wave = 1"},
		settings: by{"nominations": "friend*"}, says: "99"},
	{name: "ties_of_no_weight", tables: by{"edges": "SELECT *, (src % 3)::INTEGER AS weight FROM class"}, says: "weight"},

	{name: "strict", tables: by{"edges": "FROM ties"}, settings: by{"strict": "true"}, says: "waves were merged", refused: true},
	{name: "no_such_wave", tables: by{"edges": "FROM ties"}, settings: by{"wave_column": "wave", "wave": "7"}, says: "7", refused: true},
	{name: "twice_on_the_roster", tables: by{"edges": class, "roster": "SELECT id FROM pupils"}, says: "roster", refused: true},
	{name: "floor_too_high", tables: by{"edges": class, "roster": hillPupils},
		settings: by{"fair_by": "sex", "floor": "90%", "budget": "4"}, says: "90%", refused: true},
}

func (c planCase) file() string { return c.name + ".duckdb" }

// setUp is SQL that makes a table of each argument's name, and a table that lists the arguments.
func (c planCase) setUp() string {
	script := "CREATE TABLE arguments(name VARCHAR, value VARCHAR, is_table BOOLEAN);\n"
	for name, query := range c.tables {
		script += fmt.Sprintf("CREATE TABLE %[1]s AS %[2]s; INSERT INTO arguments VALUES ('%[1]s', '%[1]s', true);\n", name, query)
	}
	for name, value := range c.settings {
		script += fmt.Sprintf("INSERT INTO arguments VALUES ('%s', '%s', false);\n", name, value)
	}
	return script
}

// arguments are all but the ties.
func (c planCase) arguments() by {
	all := by{}
	maps.Copy(all, c.settings)
	for name := range c.tables {
		all[name] = name
	}
	delete(all, "edges")
	return all
}

func flagOf(argument string) string {
	if argument != "wave_column" {
		argument = strings.TrimSuffix(argument, "_column")
	}
	return "--" + strings.ReplaceAll(argument, "_", "-")
}

// solveByCommand stores the plan in the schema command, and returns the warnings or the refusal.
func (c planCase) solveByCommand(t *testing.T, dir string) string {
	words := []string{"solve", "edges", "--db", c.file(), "--schema", "command"}
	for name, value := range c.arguments() {
		words = append(words, flagOf(name)+"="+value)
	}
	printed, err := ssmpq(t).in(dir, words...).CombinedOutput()
	var said string
	for _, found := range regexp.MustCompile(`(?m)^Warning: (.*)`).FindAllSubmatch(printed, -1) {
		said += string(found[1]) + "\n"
	}
	if err != nil {
		_, said, _ = strings.Cut(string(printed), "Error: ")
	}
	if (err != nil) != c.refused || !strings.Contains(said, c.says) || (c.says == "" && said != "") {
		t.Errorf("%s: solve ended with %v, and printed\n%s", c.name, err, printed)
	}
	return said
}

// solveInShell stores each table of one call of ssmp_plan, as the scripts for Python and R store their frames.
func (c planCase) solveInShell(t *testing.T, dir string, tables []string) {
	script := "LOAD " + column.Literal(extension(t)) + "; CREATE TEMP TABLE run AS FROM ssmp_ext.ssmp_plan('edges'"
	for name, value := range c.arguments() {
		script += ", " + name + " := " + column.Literal(value)
	}
	script += "); CREATE SCHEMA shell_frames;"
	for _, table := range tables {
		script += fmt.Sprintf("CREATE TABLE shell_frames.%[1]s AS SELECT unnest(%[1]s, max_depth := 2) FROM run;", table)
	}
	script += "CREATE TABLE shell_said AS SELECT coalesce(warnings, '') AS text FROM shell_frames.summary"
	if _, err := shell(t).try(dir, "-bail", c.file(), script); err != nil {
		_, refusal, _ := strings.Cut(err.Error(), "Error: ssmp_plan: ")
		shell(t).run(t, dir, c.file(), "CREATE TABLE shell_said AS SELECT "+column.Literal(refusal)+" AS text")
	}
}

// column runs a query with one column, named text.
func (c planCase) column(t *testing.T, dir, query string) (values []string) {
	var rows []struct{ Text string }
	if err := json.Unmarshal([]byte(ssmpq(t).run(t, dir, "sql", "--db", c.file(), "--format", "json", query)), &rows); err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		values = append(values, row.Text)
	}
	return values
}

// differences is a query for the rows of a table that one schema has and the command's lacks, or the other way.
func differences(schema, table string) string {
	const row = "SELECT COLUMNS(lambda c: c NOT IN ('created_at', 'warnings')) FROM "
	ours, theirs := row+schema+"."+table, row+"command."+table
	return fmt.Sprintf("SELECT '%s.%s: ' || t::VARCHAR AS text FROM ((%[3]s EXCEPT ALL %[4]s) UNION ALL (%[4]s EXCEPT ALL %[3]s)) t",
		schema, table, ours, theirs)
}

// layout is a query for all that write must store as solve does, beside the rows.
func layout(schema string) string {
	return fmt.Sprintf(`SELECT concat_ws(' ', table_name, column_index, column_name, data_type, comment) AS text
		FROM duckdb_columns() WHERE schema_name = '%[1]s'
		UNION ALL SELECT function_name FROM duckdb_functions() WHERE schema_name = '%[1]s'`, schema)
}

// gist is a message less the ways in which hosts spell a setting, or say what to do where they have none.
var gist = strings.NewReplacer("--where", "", "the ties the filter", "",
	"--", "", "-", "", "_", "", "column", "", ":=", "", "=", "", `"`, "", "'", "", " ", "", "\n", "",
	"True", "", "TRUE", "", "true", "").Replace

func TestEveryHostGivesTheRowsAndNoticesOfTheCommand(t *testing.T) {
	t.Parallel()
	shell(t)
	dir, common := t.TempDir(), string(must(os.ReadFile(testdata(t, "cases.sql")))(t))
	var files []string
	said, tables := by{}, map[string][]string{}
	for _, c := range planCases {
		ssmpq(t).run(t, dir, "sql", "--db", c.file(), "--", common+c.setUp())
		said[c.name] = c.solveByCommand(t, dir)
		tables[c.name] = c.column(t, dir, `SELECT table_name AS text FROM information_schema.tables
			WHERE table_schema = 'command' AND table_name NOT IN ('history', 'ssmpq_ledger')`)
		c.solveInShell(t, dir, tables[c.name])
		files = append(files, c.file())
	}
	pythonWithPackage(t).with(testdata(t, "cases.py")).run(t, dir, files...)
	rWithPackage(t).with(testdata(t, "cases.R")).run(t, dir, files...)

	for _, c := range planCases {
		t.Run(c.name, func(t *testing.T) {
			hosts := []string{"shell", "python", "r"}
			var heard, compared []string
			for _, host := range hosts {
				heard = append(heard, "(SELECT coalesce(string_agg(text, '\n'), '') FROM "+host+"_said)")
			}
			for i, text := range c.column(t, dir, "SELECT unnest(["+strings.Join(heard, ", ")+"]) AS text") {
				if gist(text) != gist(said[c.name]) || strings.Contains(text, "--") {
					t.Errorf("%s says\n%s\nand the command\n%s", hosts[i], text, said[c.name])
				}
			}
			for _, schema := range []string{"shell_frames", "python_frames", "r_frames", "python", "r"} {
				for _, table := range tables[c.name] {
					compared = append(compared, differences(schema, table))
				}
			}
			for _, schema := range []string{"python", "r"} {
				compared = append(compared, "("+layout("command")+") EXCEPT ("+layout(schema)+")")
			}
			if rows := c.column(t, dir, "("+strings.Join(compared, ") UNION ALL (")+")"); len(rows) > 0 {
				t.Errorf("%d rows differ from the command's:\n%s", len(rows), strings.Join(rows[:min(6, len(rows))], "\n"))
			}
		})
	}
}
