package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ssmpq/cmd/ssmpq/internal/config"
	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/cmd/ssmpq/internal/job"
)

const checkout = "../.."

// manual is the text of the README and of each page in docs, by path.
func manual(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(checkout + "/docs/*.md")
	pages := map[string]string{}
	for _, path := range append(paths, checkout+"/README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pages[path] = string(text)
	}
	return pages
}

var fencedBlock = regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")

// A page's blocks run in order, in the demo's folder: sh and sql are run, one with a file's name
// after its language is saved, and each line of an output block must be in what the last one printed.
func TestEveryExampleRuns(t *testing.T) {
	for path, page := range manual(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			w, printed := newWorkspace(t), ""
			if filepath.Base(path) != "start.md" { // which begins with nothing
				w = newDemo(t)
			}
			for _, block := range fencedBlock.FindAllStringSubmatch(page, -1) {
				switch language, file, text := block[1], block[2], block[3]; {
				case file != "":
					w.write(file, text)
				case language == "sh":
					printed = w.succeeds(w.program("sh", "-ec", "exec 2>&1\n"+text))
				case language == "sql":
					printed = w.succeeds(w.ssmpq("sql", "--", text))
				case language == "output":
					for line := range strings.Lines(text) {
						if line != "…\n" && !strings.Contains(printed, line) {
							t.Errorf("the page shows %q, but the example printed\n%s", line, printed)
						}
					}
				}
			}
		})
	}
}

func TestEveryLinkLeadsToAFile(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)
	for path, page := range manual(t) {
		for _, found := range link.FindAllStringSubmatch(fencedBlock.ReplaceAllString(page, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), found[1])); err != nil {
				t.Errorf("%s links to %s: %v", path, found[1], err)
			}
		}
	}
}

func newTestRoot() *cobra.Command { return newRootCommand(&job.Env{Console: &console.Console{}}, nil) }

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	var docs strings.Builder
	for _, page := range manual(t) {
		docs.WriteString(page)
	}
	settings := string(workspace{t, checkout}.read("config.yaml"))
	for _, cmd := range newTestRoot().Commands() {
		if !strings.Contains(docs.String(), "ssmpq "+cmd.Name()) || cmd.Example == "" {
			t.Errorf("ssmpq %s is not in the docs, or has no example in its help", cmd.Name())
		}
		for _, flag := range config.Keys(cmd) {
			if !regexp.MustCompile(`--` + flag + `[^\w-]`).MatchString(docs.String()) {
				t.Errorf("--%s of %s is not in the docs", flag, cmd.Name())
			}
			if !regexp.MustCompile(`(?m)^ *` + flag + `:`).MatchString(settings) {
				t.Errorf("--%s of %s is not in config.yaml", flag, cmd.Name())
			}
		}
	}
}

func TestConfigYAMLHoldsTheDefaults(t *testing.T) {
	for _, cmd := range newTestRoot().Commands() {
		keys := config.Keys(cmd) // which also gives cmd the flags that it inherits
		if err := (&config.Settings{File: checkout + "/config.yaml"}).Apply(cmd); err != nil {
			t.Fatal(err)
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if slices.Contains(keys, flag.Name) && flag.Value.String() != flag.DefValue {
				t.Errorf("config.yaml gives --%s of %s the value %q, but its default is %q", flag.Name, cmd.Name(), flag.Value, flag.DefValue)
			}
		})
	}
}
