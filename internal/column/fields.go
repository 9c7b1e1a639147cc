package column

import (
	"cmp"
	"reflect"
	"strings"
)

// FieldIndex finds the field of a struct that stands for a column.
type FieldIndex map[string][]int

// Fields indexes a struct's exported fields, embedded ones too. A field stands for the column of its own name,
// whatever the letter case and underscores (StdError for std_error), or for the one in its tag `column:"name"`.
func Fields[Row any]() FieldIndex {
	index := FieldIndex{}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Row]()) {
		if name := cmp.Or(field.Tag.Get("column"), field.Name); field.IsExported() && !field.Anonymous && name != "-" {
			index[fold(name)] = field.Index
		}
	}
	return index
}

// Find gives the path to a column's field, for [reflect.Value.FieldByIndex].
func (f FieldIndex) Find(name string) (path []int, found bool) {
	path, found = f[fold(name)]
	return path, found
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }
