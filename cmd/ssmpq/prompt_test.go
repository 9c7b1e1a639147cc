//go:build unix

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

func TestPromptOutlivesErrorsAndInterrupts(t *testing.T) {
	const ctrlC, up = "\x03", "\x1b[A"
	home := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "ssmpq", "sql")
	cmd.Dir, cmd.Env = home, append(os.Environ(), "TERM=xterm", "HOME="+home)
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 50, Cols: 100})
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	defer time.AfterFunc(time.Minute, func() { _ = cmd.Process.Kill() }).Stop() // ends a read that would hang

	var screen string
	await := func(want string) {
		t.Helper()
		for buffer := make([]byte, 4096); !strings.Contains(screen, want); {
			n, err := terminal.Read(buffer)
			if screen += string(buffer[:n]); err != nil {
				t.Fatalf("waiting for %q: %v; the screen has %q", want, err, screen)
			}
		}
		_, screen, _ = strings.Cut(screen, want)
	}
	await("ssmpq> ")
	for _, step := range [][]string{
		{"CREATE TEMP TABLE friendships AS\r", "...> "},
		{"SELECT 6 * 7 AS answer;\r", "\n", "ssmpq> "},
		{"FROM friendsh\t;\r", " 42 │", "ssmpq> "},
		{up + "\r", " 42 │", "ssmpq> "},
		{"SELECT nothing;\r", "Error: ", "ssmpq> "},
		{"SELECT 'abandoned\r", "...> "},
		{ctrlC, "ssmpq> "},
		{"SELECT max(hash(range)) FROM range(1e15::BIGINT);\r", "Ctrl-C cancels"},
		{ctrlC, "Cancelled.", "ssmpq> "},
		{"FROM range(5000);\r", "5000 rows (the first 40 shown)", "ssmpq> "},
		{"help\r", ".tables [NAME]", "ssmpq> "},
		{"exit\r"},
	} {
		if _, err := terminal.WriteString(step[0]); err != nil {
			t.Fatal(err)
		}
		for _, want := range step[1:] {
			await(want)
		}
	}
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
	if left, _ := os.ReadDir(home); len(left) > 0 {
		t.Errorf("the prompt left %v behind", left)
	}
}
