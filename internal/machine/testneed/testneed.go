// Package testneed lets a test skip for lack of an outside program on a user's machine, but never in CI.
package testneed

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// Lacks skips the test, or fails it in CI. What names the missing thing and how to get it.
func Lacks(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("CI must install %s", what)
	}
	t.Skipf("needs %s", what)
}

// Program returns the first of the programs that runs with these arguments, such as
// "python3" with "-c", "import statsmodels".
func Program(t testing.TB, programs []string, args ...string) string {
	t.Helper()
	for _, program := range programs {
		if path, err := exec.LookPath(program); err == nil && exec.Command(path, args...).Run() == nil {
			return path
		}
	}
	Lacks(t, strings.Join(programs, " or ")+", able to run with "+strings.Join(args, " "))
	return ""
}
