package private

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOthersAreKeptOutOnceAFileIsRestricted(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "學校 data")
	file := filepath.Join(folder, "scores.csv")
	if err := MakeFolder(folder); err != nil || !Is(folder) {
		t.Fatalf("a new folder is not private: %v", err)
	}
	if err := os.WriteFile(file, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if err := Restrict(file); err != nil || !Is(file) {
		t.Errorf("a restricted file is not private: %v", err)
	}
	if everyones := filepath.VolumeName(folder) + string(filepath.Separator); Is(everyones) {
		t.Errorf("%s counts as private", everyones)
	}
}
