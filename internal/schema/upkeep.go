package schema

// Ledger declares the table ssmpq_ledger.
var Ledger = declare(Object{
	Name: "ssmpq_ledger", Kind: TableKind, Part: Apart, Since: 2,
	Comment: "What ssmpq stored in this schema: a row for each table, view and macro. It shows which have been " +
		"edited since, and keeps their comments through a backup, which drops them. Leave it as it is.",
	Columns: []Column{
		text("name", "The object's name."),
		text("kind", "TABLE, VIEW or MACRO TABLE."),
		count("schema_version", "The layout in which it was written."),
		text("description", "Its comment."),
		text("columns", "Its columns' names, types and comments, as JSON."),
		text("contents", "The count and checksum of a table's rows, as JSON; NULL for one that only ever grows."),
		text("basis", "The same of the tables that it was made from and could outlive, or NULL."),
	},
})
