package main

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/cmd/ssmpq/internal/job"
	"ssmpq/internal/version"
)

var keepInterface = flag.Bool("keep-interface", false, "write this release's interface to testdata/released")

// A file VERSION.interface has a line for each thing that a program written against that release can
// rely on. A later release may add lines, and must keep every one.
func TestEveryReleasedInterfaceStillHolds(t *testing.T) {
	t.Parallel()
	current := slices.Concat(goNames(workspace{t, checkout}), commandsAndKeys(), sqlObjects(newDemo(t)))
	slices.Sort(current)
	if *keepInterface {
		workspace{t, "testdata/released"}.write(version.Number+".interface", strings.Join(current, "\n")+"\n")
	}
	paths, _ := filepath.Glob("testdata/released/*.interface")
	if len(paths) == 0 {
		t.Fatal("there is no released interface")
	}
	for _, path := range paths {
		for promise := range strings.Lines(string(workspace{t, "."}.read(path))) {
			if _, kept := slices.BinarySearch(current, strings.TrimSpace(promise)); !kept {
				t.Errorf("%s: gone or changed: %s", path, strings.TrimSpace(promise))
			}
		}
	}
}

// goNames describes the exported names of every package that another module can import.
func goNames(w workspace) (lines []string) {
	compiled, public := map[string]string{}, []string{}
	for line := range strings.Lines(w.succeeds(w.program("go", "list", "-export", "-f", "{{.Name}}\t{{.ImportPath}}\t{{.Export}}", "./..."))) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if fields[0] != "main" && !strings.Contains(fields[1], "/internal") && fields[2] != "" {
			compiled[fields[1]], public = fields[2], append(public, fields[1])
		}
	}
	loader := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	for _, path := range public {
		pkg, err := loader.Import(path)
		w.must(err)
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				lines = append(lines, describeObject("go "+path+"."+name, pkg.Scope().Lookup(name))...)
			}
		}
	}
	return lines
}

func describeObject(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, typeText(object.Type()), object.Val())}
	case *types.TypeName:
		return describeType(name, types.Unalias(object.Type()))
	}
	return []string{name + " " + typeText(object.Type())}
}

func describeType(name string, t types.Type) (lines []string) {
	if fields, isStruct := t.Underlying().(*types.Struct); isStruct {
		lines = append(lines, name+" type struct")
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" field "+typeText(field.Type()))
			}
		}
	} else {
		lines = append(lines, name+" type "+typeText(t.Underlying()))
	}
	if types.Comparable(t) {
		lines = append(lines, name+" is comparable")
	}
	for receiver, of := range map[string]types.Type{"value": t, "pointer": types.NewPointer(t)} {
		for method := range types.NewMethodSet(of).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, name+"."+method.Obj().Name()+" method of "+receiver+" "+typeText(method.Type()))
			}
		}
	}
	return lines
}

// typeText leaves out what a caller cannot see: the names of parameters, and which of our packages
// defines a type that an alias keeps in its old place.
func typeText(t types.Type) string {
	if signature, isFunction := t.(*types.Signature); isFunction {
		list := func(tuple *types.Tuple) (texts []string) {
			for v := range tuple.Variables() {
				texts = append(texts, typeText(v.Type()))
			}
			return texts
		}
		variadic := map[bool]string{true: "..."}[signature.Variadic()]
		return fmt.Sprintf("func(%s%s) (%s)", strings.Join(list(signature.Params()), ", "), variadic, strings.Join(list(signature.Results()), ", "))
	}
	return types.TypeString(t, func(pkg *types.Package) string {
		if strings.HasPrefix(pkg.Path(), "ssmpq/") {
			return ""
		}
		return pkg.Path()
	})
}

func commandsAndKeys() []string {
	root := newRootCommand(&job.Env{Console: &console.Console{}}, func(error) {})
	lines := []string{"config " + config.Instruments}
	for _, cmd := range root.Commands() {
		for _, name := range append([]string{cmd.Name()}, cmd.Aliases...) {
			lines = append(lines, "command "+name)
		}
		for _, key := range config.Keys(cmd) {
			lines = append(lines, "config "+cmd.Name()+"."+key)
		}
		cmd.InheritedFlags() // which merges them into Flags
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			kind := strings.TrimSuffix(f.Value.Type(), "64")
			unset := strings.NewReplacer("[]", "", "0s", "0").Replace(f.DefValue)
			lines = append(lines, fmt.Sprintf("flag %s --%s %s, default %q, alone %q", cmd.Name(), f.Name, kind, unset, f.NoOptDefVal))
		})
	}
	return lines
}

// sqlObjects describes the columns that the demo and a sweep store, and the functions and macros.
func sqlObjects(w workspace) (lines []string) {
	w.succeeds(w.ssmpq("sweep", "edges"))
	queries := []string{
		`SELECT concat_ws(' ', 'column', table_name || '.' || column_name, data_type) FROM information_schema.columns WHERE table_schema = 'ssmp'`,
		`SELECT concat_ws(' ', 'function', function_name, 'argument', generate_subscripts(parameters, 1), unnest(parameters))
		 FROM duckdb_functions() WHERE schema_name = 'ssmp' OR function_name SIMILAR TO 'ssmp_[a-z]+' AND database_name = 'temp'`,
	}
	for _, call := range []string{
		"ssmp_summary('edges')", "ssmp_participants('edges')", "ssmp_recipients('edges')", "ssmp_assignments('edges')", "ssmp_subgroups('edges')",
		"ssmp.delta_subgroups('edges', 4)", "ssmp.delta_profile('edges', 4)",
	} {
		name, _, _ := strings.Cut(call, "(")
		queries = append(queries, fmt.Sprintf("SELECT concat_ws(' ', 'function %s gives', column_name, column_type) FROM (DESCRIBE FROM %s)", name, call))
	}
	for line := range strings.Lines(w.query("(" + strings.Join(queries, ") UNION ALL (") + ")")) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}
