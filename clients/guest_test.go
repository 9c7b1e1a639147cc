//go:build unix

package clients_test

import (
	"bufio"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"ssmpq/internal/column"
)

// denseTies are too hard for the exact algorithm: with these settings, it would outlast any test.
const (
	denseTies = "SELECT i % 600 AS src, (i % 600 + hash(i) % 60)::BIGINT % 600 AS dst FROM range(9000) t(i)"
	endless   = "WITH e AS (" + denseTies + ") " +
		"FROM ssmp_ext.ssmp_summary('e', delta := 45, professionals := 50, budget := 3000, algorithm := 'exact')"
	afterwards = "WITH e AS (" + denseTies + ") SELECT 'people: ' || participants FROM ssmp_ext.ssmp_summary('e')"
)

func TestTheExtensionIsAGoodGuest(t *testing.T) {
	t.Parallel()
	pytest := python(t, "pytest").with("-m", "pytest", "-q", "-p", "no:cacheprovider")
	pytest.env = []string{"SSMP_EXTENSION=" + extension(t), "SSMP_ENDLESS=" + endless}
	pytest.run(t, t.TempDir(), testdata(t, "test_guest.py"))
}

func TestCtrlCStopsASearchInEachClient(t *testing.T) {
	t.Parallel()
	statements := []string{"LOAD " + column.Literal(extension(t)), "SELECT 'ready'", endless, afterwards}
	t.Run("shell", func(t *testing.T) {
		interrupt(t, shell(t).with("-interactive"), strings.Join(statements, ";\n")+";\n")
	})
	t.Run("node", func(t *testing.T) {
		interrupt(t, node(t).with(":memory:").with(statements...), "")
	})
	t.Run("r package", func(t *testing.T) {
		interrupt(t, rWithPackage(t).with("-e", `edges <- DBI::dbGetQuery(ssmp::ssmp_connect(), commandArgs(TRUE))
			writeLines("ready")
			tryCatch(
				ssmp::ssmp_solve(edges, delta = 45, professionals = 50, budget = 3000, algorithm = "exact"),
				interrupt = function(e) cat("people:", ssmp::ssmp_solve(edges)$summary$participants, "\n"))`, denseTies), "")
	})
	t.Run("python package", func(t *testing.T) {
		interrupt(t, pythonWithPackage(t).with("-c", `import ssmp, sys
edges = ssmp.connect().sql(sys.argv[1]).df()
print("ready", flush=True)
try:
    ssmp.solve(edges, delta=45, professionals=50, budget=3000, algorithm="exact")
except KeyboardInterrupt:
    print("people:", ssmp.solve(edges).summary.participants[0])`, denseTies), "")
	})
}

// interrupt presses Ctrl-C a while after the program is ready. It must go on to count the people.
func interrupt(t *testing.T, p program, input string) {
	t.Helper()
	var stderr strings.Builder
	cmd := p.in(t.TempDir())
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	stdout := bufio.NewReader(must(cmd.StdoutPipe())(t))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer time.AfterFunc(3*time.Minute, func() { _ = cmd.Process.Kill() }).Stop()
	for {
		if line, err := stdout.ReadString('\n'); err != nil || strings.HasSuffix(line, "ready\n") {
			break
		}
	}
	time.Sleep(3 * time.Second)
	_ = cmd.Process.Signal(os.Interrupt) // a program that has ended fails below
	rest := must(io.ReadAll(stdout))(t)
	if err := cmd.Wait(); !strings.Contains(string(rest), "people: 600") {
		t.Errorf("after Ctrl-C it ended with %v, and printed\n%s%s", err, rest, &stderr)
	}
}
