package ledger

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
	"ssmpq/queries"
)

// Script is the statements by which any client of DuckDB 1.2 or later stores a plan in a schema that has none,
// as solve would. In one transaction, the client runs Create, inserts each table's rows by name, and runs Finish.
type Script struct{ Create, Finish []string }

// NewScript takes the plan's tables for their names and types alone, and library for the files of its views and macros.
func NewScript[Library any](place queries.Place, tables []schema.Table, library Library) (Script, error) {
	w := &scriptWriter{place: place}
	w.openLedger()
	isGrouped := false
	for _, t := range tables {
		w.create(schema.Find(t.Name), t.Layout())
		isGrouped = isGrouped || slices.ContainsFunc(t.Layout(), func(c column.Column) bool { return c.Name == "group_id" })
		if t.Name == schema.Summary.Name {
			w.create(schema.History, t.Layout())
			w.Finish = append(w.Finish, "INSERT INTO "+w.fullName(schema.History)+" FROM "+w.fullName(schema.Summary))
		}
	}
	for _, o := range schema.All(schema.OfPlan) {
		if o.Query == "" {
			continue
		}
		statement, err := place.Render(o.Query, library)
		if err != nil {
			return Script{}, err
		}
		w.Finish = append(w.Finish, statement)
		w.describe(o, viewColumns(o, isGrouped))
	}
	return w.Script, w.err
}

func viewColumns(o *schema.Object, isGrouped bool) (columns []column.Column) {
	for _, c := range o.Columns {
		if isGrouped || !c.Optional {
			columns = append(columns, column.Column{Name: c.Name, Type: c.Type})
		}
	}
	return columns
}

// CreateTable is the SQL for an empty table.
func CreateTable(fullName string, columns []column.Column) string {
	definitions := make([]string, len(columns))
	for i, c := range columns {
		definitions[i] = column.Ident(c.Name) + " " + c.Type
	}
	return "CREATE TABLE " + fullName + " (" + strings.Join(definitions, ", ") + ")"
}

type scriptWriter struct {
	Script
	place queries.Place
	err   error
}

func (w *scriptWriter) fullName(o *schema.Object) string {
	return column.Ident(w.place.Catalog, w.place.Schema, o.Name)
}

// openLedger keeps what an earlier one says of other tables, such as sweep and power.
func (w *scriptWriter) openLedger() {
	ledger, columns := w.fullName(schema.Ledger), schema.Ledger.Fill(0).Layout()
	names := []string{column.Literal(schema.Ledger.Name)}
	for _, o := range schema.All(schema.OfPlan) {
		names = append(names, column.Literal(o.Name))
	}
	w.Create = []string{
		"CREATE SCHEMA IF NOT EXISTS " + column.Ident(w.place.Catalog, w.place.Schema),
		strings.Replace(CreateTable(ledger, columns), "TABLE", "TABLE IF NOT EXISTS", 1),
		"DELETE FROM " + ledger + " WHERE name IN (" + strings.Join(names, ", ") + ")",
	}
	w.describe(schema.Ledger, columns)
}

func (w *scriptWriter) create(o *schema.Object, columns []column.Column) {
	w.Create = append(w.Create, CreateTable(w.fullName(o), columns))
	w.describe(o, columns)
}

// describe comments an object, and enters it in the ledger.
func (w *scriptWriter) describe(o *schema.Object, columns []column.Column) {
	e, err := NewEntry(o, columns)
	if err != nil {
		w.err = err
		return
	}
	contents := "NULL"
	if o.Kind == schema.TableKind && !o.Grows && o != schema.Ledger {
		// However many rows there are, since the client's hash may not be the command's.
		contents = Contents{Table: o.Name, Columns: Names(e.Columns), Method: MethodFor(0, e.Columns)}.jsonQuery(w.fullName(o))
	}
	row := e.Row(o.Name)
	w.Finish = append(w.Finish, e.Comments(o, w.fullName(o), e.Columns)...)
	w.Finish = append(w.Finish, fmt.Sprintf("INSERT INTO %s SELECT %s, '%s', %d, %s, %s, %s, NULL", w.fullName(schema.Ledger),
		column.Literal(row.Name), row.Kind, row.SchemaVersion, column.Literal(row.Description), column.Literal(row.Columns), contents))
}

// jsonQuery is the SQL for the contents as JSON, once the rows are in. It does without the extension json, which R lacks.
func (c Contents) jsonQuery(fullName string) string {
	c.Rows, c.Checksum, c.Probe = -1, "CHECKSUM", "PROBE"
	text := strings.NewReplacer(`"rows":-1`, `"rows":' || "rows" || '`, `"CHECKSUM"`, `"' || checksum || '"`, `"PROBE"`, `"' || probe || '"`).
		Replace(column.Literal(asJSON(&c)))
	return "(SELECT " + text + " FROM (" + c.Query(fullName) + "))"
}
