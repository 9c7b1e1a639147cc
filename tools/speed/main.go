//go:build unix

// Command speed repeats the measurements in docs/speed.md. It builds ssmpq, simulates networks, and
// prints how each run compares with its rival in time and peak memory.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"

	"ssmpq/internal/grid"
)

func main() {
	folder := flag.String("dir", "", "keep the simulated files in this `folder` for the next run (default: a temporary one)")
	only := flag.String("only", "", "run the comparisons whose names match this `pattern`")
	runs := flag.Int("runs", 3, "pairs of runs for each comparison, of which the median counts")
	huge := flag.Bool("huge", false, "add 300 million ties, which needs 5 GB of disk and 8 GB of memory")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*folder, *only, max(1, *runs), *huge); err != nil {
		log.Fatal(err)
	}
}

func run(folder, only string, runs int, huge bool) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if folder == "" {
		if folder, err = os.MkdirTemp("", "ssmpq-speed-"); err != nil {
			return err
		}
		defer os.RemoveAll(folder)
	}
	b, err := newBench(folder)
	if err != nil {
		return err
	}
	table := grid.New("run", "against", "seconds", "MB", "time ratio", "memory ratio")
	for _, c := range comparisons(huge) {
		if !wanted.MatchString(c.name) {
			continue
		}
		log.Printf("%s against %s", c.name, c.against)
		f, err := b.compare(c, runs)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		table.Add(grid.Text(c.name), grid.Text(c.against), grid.Float(f.seconds, 2), grid.Float(f.megabytes, 0),
			grid.Float(f.timeRatio, 2), grid.Float(f.memoryRatio, 2))
	}
	return grid.NewPrinter(os.Stdout, grid.Markdown).Print(table)
}
