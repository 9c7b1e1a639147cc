package main

import (
	"strings"
	"testing"
)

func TestDataFlowsOneWay(t *testing.T) {
	w := workspace{t, checkout}
	for part, forbidden := range map[string][]string{
		"./solver/...":  {"database/sql", "ssmpq/internal/console", "ssmpq/sqlsrc", "ssmpq/reports"},
		"./study/lmm":   {"database/sql", "ssmpq/internal/console", "ssmpq/solver"},
		"./sqlsrc":      {"ssmpq/internal/console", "ssmpq/internal/planning", "ssmpq/reports"},
		"./reports/...": {"ssmpq/internal/planning", "ssmpq/internal/job"},
		"./plugin":      {"ssmpq/internal/job", "github.com/spf13/cobra"},
	} {
		dependencies := "\n" + w.succeeds(w.program("go", "list", "-deps", part))
		for _, other := range forbidden {
			if strings.Contains(dependencies, "\n"+other+"\n") {
				t.Errorf("%s depends on %s", part, other)
			}
		}
	}
}
