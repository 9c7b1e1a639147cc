//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// bench is a folder that holds the binary and its inputs.
type bench struct{ folder string }

func newBench(folder string) (*bench, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	b := &bench{folder}
	if out, err := exec.Command("go", "build", "-o", b.path("ssmpq"), "ssmpq/cmd/ssmpq").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("cannot build ssmpq; run this from its checkout: %w\n%s", err, out)
	}
	return b, nil
}

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

// figures are medians over the pairs of runs.
type figures struct{ seconds, megabytes, timeRatio, memoryRatio float64 }

// compare alternates the two commands, so that a busy spell of the machine slows both.
func (b *bench) compare(c comparison, runs int) (figures, error) {
	var seconds, megabytes, timeRatios, memoryRatios []float64
	for range runs {
		ours, err := b.measure(c.ours)
		if err != nil {
			return figures{}, err
		}
		rival, err := b.measure(c.rival)
		if err != nil {
			return figures{}, err
		}
		if c.agree && ours.subgroups != rival.subgroups {
			return figures{}, fmt.Errorf("it counts %d Δ-SGs, and its rival %d", ours.subgroups, rival.subgroups)
		}
		seconds, megabytes = append(seconds, ours.seconds), append(megabytes, ours.megabytes)
		timeRatios, memoryRatios = append(timeRatios, ours.seconds/rival.seconds), append(memoryRatios, ours.megabytes/rival.megabytes)
	}
	return figures{median(seconds), median(megabytes), median(timeRatios), median(memoryRatios)}, nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

type measurement struct {
	seconds, megabytes float64
	subgroups          int
}

func (b *bench) measure(c command) (measurement, error) {
	if err := b.simulate(c.reads); err != nil {
		return measurement{}, err
	}
	defer os.Remove(b.path(resultFile))
	start := time.Now()
	out, state, err := b.ssmpq(append(c.arguments, "--format", "json")...)
	if err != nil {
		return measurement{}, err
	}
	m := measurement{seconds: time.Since(start).Seconds(), megabytes: peakMegabytes(state)}
	var rows []struct {
		Subgroups int `json:"sgs_before"`
	}
	if err := json.Unmarshal(out, &rows); err != nil || len(rows) != 1 {
		return m, fmt.Errorf("want one row with sgs_before, got %s", out)
	}
	m.subgroups = rows[0].Subgroups
	return m, nil
}

func peakMegabytes(state *os.ProcessState) float64 {
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" { // the others count kibibytes
		peak *= 1024
	}
	return peak / 1e6
}

// simulate makes an input, unless an earlier run left it.
func (b *bench) simulate(in *input) error {
	if _, err := os.Stat(b.path(in.file)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if in.from != nil {
		if err := b.simulate(in.from); err != nil {
			return err
		}
	}
	draft := "draft-" + in.file
	_, _, err := b.ssmpq("sql", "--db", ":memory:", "--", fmt.Sprintf("%s\nCOPY (%s) TO '%s'", simulator, in.query, draft))
	if err != nil {
		return err
	}
	return os.Rename(b.path(draft), b.path(in.file))
}

func (b *bench) ssmpq(arguments ...string) ([]byte, *os.ProcessState, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(b.path("ssmpq"), arguments...)
	cmd.Dir, cmd.Stderr = b.folder, &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("ssmpq %s: %w\n%s", arguments[0], err, &stderr)
	}
	return out, cmd.ProcessState, err
}
