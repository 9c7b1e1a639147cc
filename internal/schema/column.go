package schema

import "cmp"

// SourceType is the type of a column of labels, such as IDs, which keep the type that they have in the user's source.
const SourceType = ""

// Column is the declaration of a column.
type Column struct {
	Name, Type, Comment string
	Optional            bool   // a table lacks it where it does not apply. Any other column is then NULL
	Since               int    // the schema_version that added it; 0 if it came with its table
	Before              string // SQL for its value in an earlier layout, from the other columns; "" for NULL
}

// The types of columns. A count is no BIGINT, which R would turn into an integer64 that lmer cannot fit.

func count(name, comment string) Column     { return typed(name, "INTEGER", comment) }
func bigint(name, comment string) Column    { return typed(name, "BIGINT", comment) }
func measure(name, comment string) Column   { return typed(name, "DOUBLE", comment) }
func flag(name, comment string) Column      { return typed(name, "BOOLEAN", comment) }
func text(name, comment string) Column      { return typed(name, "VARCHAR", comment) }
func timestamp(name, comment string) Column { return typed(name, "TIMESTAMP", comment) }
func label(name, comment string) Column     { return typed(name, SourceType, comment) }

func typed(name, sqlType, comment string) Column {
	return Column{Name: name, Type: sqlType, Comment: comment}
}

func (c Column) optional() Column {
	c.Optional = true
	return c
}

func (c Column) since(schemaVersion int) Column {
	c.Since = schemaVersion
	return c
}

func (c Column) before(value string) Column {
	c.Before = value
	return c
}

// Upgrade is the SQL for the column's value in a table that was stored before it existed.
func (c Column) Upgrade() string {
	return "CAST(" + cmp.Or(c.Before, "NULL") + " AS " + cmp.Or(c.Type, "VARCHAR") + ")"
}
