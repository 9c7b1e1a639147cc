package sqlsrc

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/intern"
)

// partitions are the columns that folders such as wave=1 stand for, as Arrow, polars and Spark write them.
// Each has the values of its folders.
type partitions map[string][]string

// partitionsOf is nil unless every file is in such folders. One file in a folder that the source spells
// out is just that file, unless a flag asks for the column.
func (o opening) partitionsOf(source string, paths []string) partitions {
	found := partitions{}
	for _, path := range paths {
		for folder := range strings.SplitSeq(filepath.ToSlash(filepath.Dir(path)), "/") {
			if name, value, is := strings.Cut(folder, "="); is && name != "" && !strings.Contains(value, "=") {
				found[name] = append(found[name], value)
			}
		}
	}
	wanted := len(paths) > 1
	for name, values := range found {
		if len(values) < len(paths) {
			delete(found, name)
		}
		spelled := strings.Contains(filepath.ToSlash(source)+"/", name+"="+values[0]+"/")
		wanted = wanted || !spelled || input.PlaceOf(o.Expect, name) >= 0 || refersTo(o.condition, name)
	}
	if !wanted || len(found) == 0 {
		return nil
	}
	return found
}

// options keeps DuckDB from retyping a name, which would make a date of the class 7-1-1 and 7 of the class 07.
func (p partitions) options() string {
	if p == nil {
		return "hive_partitioning = false"
	}
	var types []string
	for _, name := range slices.Sorted(maps.Keys(p)) {
		types = append(types, column.Literal(name)+": "+column.Literal(labelType(p[name])))
	}
	return "hive_partitioning = true, hive_types_autocast = false, hive_types = {" + strings.Join(types, ", ") + "}"
}

// labelType is a type in which each of the labels keeps its spelling.
func labelType(labels []string) string {
	integers, dates := true, true
	for _, text := range labels {
		if text == "__HIVE_DEFAULT_PARTITION__" || text == "NULL" {
			continue
		}
		_, isInteger := intern.PlainInteger(text)
		_, err := time.Parse(time.DateOnly, text)
		integers, dates = integers && isInteger, dates && err == nil
	}
	switch {
	case integers:
		return "BIGINT"
	case dates:
		return "DATE"
	}
	return "VARCHAR"
}
