package notice

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

func inCapitals(m Mention) string {
	if m.HasValue {
		return strings.ToUpper(m.Setting) + "(" + m.Value + ")"
	}
	return strings.ToUpper(m.Setting)
}

func TestEachHostSpellsTheSettings(t *testing.T) {
	for _, c := range []struct {
		text           Text
		command, other string
	}{
		{Textf("raise {{budget}}, or {{wave-column}}"), "raise --budget, or --wave-column", "raise BUDGET, or WAVE-COLUMN"},
		{Textf("give {{group=%s}}.", "my class"), `give --group "my class".`, "give GROUP(my class)."},
		{Textf("{{wide=phq{time}}}"), `--wide "phq{time}"`, "WIDE(phq{time})"},
		{Textf("%s and %s", Setting("keep"), Textf("{{delta=%d}}", 6)), "--keep and --delta 6", "KEEP and DELTA(6)"},
		{Textf("the ID %s", "{{budget}} --budget"), "the ID {{budget}} --budget", "the ID {{budget}} --budget"},
	} {
		if got := c.text.String(); got != c.command {
			t.Errorf("the command has %q, want %q", got, c.command)
		}
		if got := c.text.In(inCapitals); got != c.other {
			t.Errorf("another host has %q, want %q", got, c.other)
		}
	}
}

func TestAnErrorKeepsItsSettingsAndItsCauseThroughAnyWrapping(t *testing.T) {
	err := Errorf("under {{arm}}: %w", fmt.Errorf("wave 2: %w", Errorf("%w: lower {{delta}}", io.EOF)))
	if got := TextOf(err).In(inCapitals); got != "under ARM: wave 2: EOF: lower DELTA" {
		t.Errorf("got %q", got)
	}
	if !errors.Is(err, io.EOF) || err.Error() != "under --arm: wave 2: EOF: lower --delta" {
		t.Errorf("got %q", err)
	}
}

func TestStrictRefusesWarningsAndNotNotes(t *testing.T) {
	var l List
	l.Add(Note("plain", "All is well."), Notice{})
	if err := l.Refuse(); err != nil {
		t.Fatal(err)
	}
	doubt := Warning("doubt", "It has %d waves.", 3).Advise("Give {{wave}}.")
	l.Add(doubt, doubt)
	if err := l.Refuse(); len(l) != 2 || err == nil || !strings.HasSuffix(err.Error(), "is 1:\nIt has 3 waves. Give --wave.") {
		t.Errorf("%d notices, and the error %v", len(l), err)
	}
}
