package main

import (
	"strings"
	"testing"
)

func TestDataFlowsOneWay(t *testing.T) {
	w := workspace{t, checkout}
	for part, forbidden := range map[string][]string{
		"./solver/...":  {"database/sql", "ssmpq/internal/cli/console", "ssmpq/sqlsrc", "ssmpq/reports"},
		"./study/lmm":   {"database/sql", "ssmpq/internal/cli/console", "ssmpq/solver"},
		"./sqlsrc":      {"ssmpq/internal/cli/console", "ssmpq/internal/plan", "ssmpq/reports"},
		"./reports/...": {"ssmpq/internal/plan", "ssmpq/internal/cli/job"},
		"./plugin":      {"ssmpq/internal/cli/job", "github.com/spf13/cobra"},
	} {
		dependencies := "\n" + w.succeeds(w.program("go", "list", "-deps", part))
		for _, other := range forbidden {
			if strings.Contains(dependencies, "\n"+other+"\n") {
				t.Errorf("%s depends on %s", part, other)
			}
		}
	}
}
