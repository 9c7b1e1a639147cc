package main

import (
	"encoding/json"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"ssmpq/internal/machine/testneed"
)

// A visit is what Chromium made of a page, in a frame as wide as a small phone.
type visit struct {
	Text                         string
	Scripts, Unlabelled, Charts  int
	Overflow, Requests, Messages int
}

const phoneFrame = `<link rel="icon" href="data:,"><pre></pre>
<iframe src="/page" width="360" height="700" onload="const d = this.contentDocument, count = s => d.querySelectorAll(s).length;
document.querySelector('pre').textContent = JSON.stringify({
  Text: d.body.innerText, Scripts: count('script, img'), Charts: count('svg[role=img]'),
  Unlabelled: count('svg:not([aria-hidden]):not(:has(> title))'),
  Overflow: d.documentElement.scrollWidth - d.documentElement.clientWidth})"></iframe>`

func (w workspace) chromium(args ...string) (stdout, stderr string) {
	w.Helper()
	program := testneed.Program(w.T, []string{"chromium", "chromium-browser", "google-chrome"}, "--version")
	args = append(args, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--enable-logging=stderr", "--user-data-dir="+w.TempDir())
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root with it
	}
	p := w.program(program, args...)
	stdout = w.succeeds(p)
	return stdout, p.stderr.String()
}

// visit counts a request for anything but the page. One that the page's own policy blocks is a message.
func (w workspace) visit(page string) (v visit) {
	w.Helper()
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		out.Header().Set("Content-Type", "text/html")
		body, known := map[string]string{"/": phoneFrame, "/page": page}[r.URL.Path]
		if fmt.Fprint(out, body); !known {
			requests.Add(1)
		}
	}))
	defer server.Close()
	dom, log := w.chromium("--dump-dom", server.URL)
	_, found, _ := strings.Cut(dom, "<pre>")
	found, _, _ = strings.Cut(found, "</pre>")
	w.must(json.Unmarshal([]byte(html.UnescapeString(found)), &v))
	v.Requests, v.Messages = int(requests.Load()), strings.Count(log, ":CONSOLE")
	return v
}

func TestPageInChromium(t *testing.T) {
	t.Parallel()
	w := awkwardStudy(t)
	w.run("ssmpq", "model")
	w.run("ssmpq", "report", "--out", "study")
	// Only those whose IDs look like markup may be chosen, so that they are drawn and listed.
	w.run("ssmpq", "solve", "ties", "--group", "school", "--from", "src", "--to", "dst", "--delta", "2", "--professionals", "3", "--schema", "markup",
		"--roster", "SELECT DISTINCT school, id FROM scores", "--eligible", "id LIKE '<%'")
	w.run("ssmpq", "report", "--out", "markup", "--schema", "markup")
	for report, want := range map[string]string{"study": awkwardScore, "markup": awkwardID} {
		v := w.visit(w.text(report, "report.html"))
		shown := strings.Contains(v.Text, want)
		if v.Text = ""; !shown || v.Charts < 6 || v != (visit{Charts: v.Charts}) {
			t.Errorf("%s: %q shown: %v; %+v", report, want, shown, v)
		}
	}

	faulty := w.visit(`<img src="/logo.png"><script>missing()</script><svg width="2000"></svg>`)
	if faulty.Requests == 0 || faulty.Messages == 0 || faulty.Scripts == 0 || faulty.Unlabelled == 0 || faulty.Overflow == 0 {
		t.Errorf("the checks miss a fault: %+v", faulty)
	}
}

func TestEachListPrintsOnAPageOfItsOwn(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	pages := func(professionals string) int {
		w.run("ssmpq", "solve", triangles(12), "--delta", "2", "--professionals", professionals)
		w.run("ssmpq", "report")
		w.chromium("--print-to-pdf="+w.path("report.pdf"), "file://"+w.path("report/report.html"))
		return len(regexp.MustCompile(`/Type /Page\b`).FindAllString(string(w.read("report.pdf")), -1))
	}
	if two, six := pages("2"), pages("6"); six != two+4 {
		t.Errorf("two lists make %d pages, and six make %d", two, six)
	}
}

func triangles(n int) string {
	return fmt.Sprintf("SELECT range AS src, range // 3 * 3 + (range + 1) %% 3 AS dst FROM range(%d)", 3*n)
}

func TestPageStaysSmallAndSaysWhatItLeftOut(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	// Rings of 30 people, each tied to the next four, with long IDs that escaping makes longer: past every limit.
	const rings = `SELECT repeat('+', 20) || n AS src, repeat('+', 20) || (n // 30 * 30 + (n + step) % 30) AS dst FROM range(24000) a(n), range(1, 5) b(step)`
	w.run("ssmpq", "solve", rings, "--delta", "8", "--professionals", "205", "--budget", "10000", "--algorithm", "esgr")
	w.run("ssmpq", "report")
	page := w.text("report", "report.html")
	if len(page) > 4<<20 {
		t.Errorf("the page has %d bytes", len(page))
	}
	for _, want := range []string{"more clusters that the plan reaches", "the lists leave out", "Δ-SGs drawn", "These are the first"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page does not say %q", want)
		}
	}
}
