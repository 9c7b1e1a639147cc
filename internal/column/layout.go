package column

import "strings"

// Layout is the type of a function's argument or result: one of the kinds, a list or a struct.
type Layout struct {
	Name   string // as a field of a struct
	Kind   Kind
	Item   *Layout  // of a list
	Fields []Layout // of a struct
}

// ListOf is the layout of a list.
func ListOf(name string, item Layout) Layout { return Layout{Name: name, Item: &item} }

// StructOf is the layout of a struct.
func StructOf(name string, fields ...Layout) Layout { return Layout{Name: name, Fields: fields} }

// String is the type in SQL.
func (l Layout) String() string {
	if l.Item != nil {
		return l.Item.String() + "[]"
	}
	if l.Fields == nil {
		return [...]string{Boolean: "BOOLEAN", Integer: "INTEGER", Bigint: "BIGINT", Double: "DOUBLE", Varchar: "VARCHAR"}[l.Kind]
	}
	fields := make([]string, len(l.Fields))
	for i, field := range l.Fields {
		fields[i] = Ident(field.Name) + " " + field.String()
	}
	return "STRUCT(" + strings.Join(fields, ", ") + ")"
}
