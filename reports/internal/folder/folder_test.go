//go:build linux || darwin

package folder

import (
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

type contents = map[string]string

var (
	oldSet = contents{"a.csv": "old a", "stale.csv": "old only"}
	newSet = contents{"a.csv": "new a", "b.csv": "new b"}
	others = contents{"notes.txt": "mine", "work/fit.R": "mine too"}
)

func publish(dir string, set contents) ([]string, error) {
	draft, err := Begin(dir)
	if err != nil {
		return nil, err
	}
	defer draft.Close()
	for name, text := range set {
		if err := draft.Write(name, func(w io.Writer) error { _, err := io.WriteString(w, text); return err }); err != nil {
			return nil, err
		}
		afterStep()
	}
	if err := draft.Write(ManifestName, func(w io.Writer) error {
		return json.NewEncoder(w).Encode(listing{Generator, draft.Files()})
	}); err != nil {
		return nil, err
	}
	return draft.Publish(func(string) bool { return false })
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// earlier returns a folder with the old set and someone else's files.
func earlier(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "report")
	must(t, os.MkdirAll(filepath.Join(dir, "work"), 0o755))
	for name, text := range others {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	_, err := publish(dir, oldSet)
	must(t, err)
	return dir
}

// holds reports whether dir shows exactly these sets and the others, with a manifest for the first.
func holds(t *testing.T, dir string, sets ...contents) bool {
	want, got := maps.Clone(others), contents{}
	for _, set := range sets {
		maps.Copy(want, set)
	}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == ManifestName || strings.HasPrefix(name, draftsName) {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		got[name] = string(data)
		return err
	}))
	listed := owned(dir)
	for name := range sets[0] {
		if file, _ := describe(name, filepath.Join(dir, name)); file.SHA256 != listed[name] {
			return false
		}
	}
	return maps.Equal(got, want)
}

func TestMain(m *testing.M) {
	steps, err := strconv.Atoi(os.Getenv("DIE_AFTER_STEPS"))
	if err != nil {
		os.Exit(m.Run())
	}
	afterStep = func() {
		if steps--; steps < 0 {
			_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
			select {}
		}
	}
	if _, err := publish(os.Args[1], newSet); err != nil {
		os.Exit(1)
	}
}

func TestKillAtEveryStepLeavesOneWholeSet(t *testing.T) {
	var sawOld, sawNew int
	for steps := 0; ; steps++ {
		dir := earlier(t)
		child := exec.Command(os.Args[0], dir)
		child.Env = append(os.Environ(), "DIE_AFTER_STEPS="+strconv.Itoa(steps))
		if child.Run() == nil {
			break
		}
		switch {
		case child.ProcessState.Exited():
			t.Fatalf("step %d: failed instead of being killed", steps)
		case holds(t, dir, oldSet):
			sawOld++
		case holds(t, dir, newSet):
			sawNew++
		default:
			t.Fatalf("a kill after step %d left a mixture", steps)
		}
		_, err := publish(dir, newSet)
		must(t, err)
		if beside, _ := os.ReadDir(filepath.Dir(dir)); !holds(t, dir, newSet) || len(beside) != 1 {
			t.Fatalf("the run after a kill at step %d left %v", steps, beside)
		}
	}
	if sawOld < 5 || sawNew < 5 {
		t.Errorf("kills left the old set %d times and the new one %d times", sawOld, sawNew)
	}
}

func TestFolderLivesOnAndIsPrivate(t *testing.T) {
	dir := earlier(t)
	t.Chdir(dir)
	_, err := publish(".", newSet)
	must(t, err)
	if !holds(t, ".", newSet) {
		t.Error("the working directory does not hold the new set")
	}
	for name, want := range map[string]fs.FileMode{".": 0o700, "a.csv": 0o600} {
		if info, err := os.Stat(name); err != nil || info.Mode().Perm() != want {
			t.Errorf("%s: %v, %v", name, info, err)
		}
	}
}

func TestPublishesWhereNoStandInCanBeMade(t *testing.T) {
	dir := earlier(t)
	must(t, os.WriteFile(standInPath(dir), nil, 0o600))
	_, err := publish(dir, newSet)
	must(t, err)
	if !holds(t, dir, newSet) {
		t.Error("the new set is not whole")
	}
}

func TestRefusesToCoverAnothersFile(t *testing.T) {
	dir := earlier(t)
	_, err := publish(dir, contents{"notes.txt": "ours"})
	if err == nil || !strings.Contains(err.Error(), "notes.txt is in the way") || !holds(t, dir, oldSet) {
		t.Errorf("got %v", err)
	}
}

func TestKeepsAnEditedFile(t *testing.T) {
	dir := earlier(t)
	must(t, os.WriteFile(filepath.Join(dir, "a.csv"), []byte("edited"), 0o600))
	kept, err := publish(dir, newSet)
	must(t, err)
	if len(kept) != 1 || !holds(t, dir, newSet, contents{kept[0]: "edited"}) {
		t.Errorf("kept %v", kept)
	}
}

func TestManifestCannotReachOutsideItsFolder(t *testing.T) {
	dir := earlier(t)
	outside := filepath.Join(dir, "..", "outside")
	must(t, os.WriteFile(outside, nil, 0o600))
	manifest, _ := json.Marshal(listing{Generator, []File{{Name: "../outside"}, {Name: "work/fit.R"}, {Name: "a.csv"}, {Name: "stale.csv"}}})
	must(t, os.WriteFile(filepath.Join(dir, ManifestName), manifest, 0o600))
	_, err := publish(dir, newSet)
	must(t, err)
	if _, err := os.Stat(outside); err != nil || !holds(t, dir, newSet) {
		t.Errorf("a file that is not the report's is gone: %v", err)
	}
}

func TestAbandonedDraftLocksAndThenLeavesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "report")
	draft, err := Begin(dir)
	must(t, err)
	if _, err := Begin(dir); err == nil {
		t.Error("two drafts began in one folder")
	}
	draft.Close()
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the folder remains: %v", err)
	}
}
