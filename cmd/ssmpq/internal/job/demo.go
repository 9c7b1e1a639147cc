package job

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"ssmpq/cmd/ssmpq/internal/demo"
	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/study"
)

// The defaults of demo.
const (
	DefaultDemoDir = "ssmpq-demo"
	DefaultEffect  = -0.25
)

// maxEffect keeps most simulated scores clear of the ends of their scales.
const maxEffect = 1

// Demo simulates a trial in a folder, and runs every step on it.
type Demo struct {
	Dir string
	demo.Trial
	// Execute runs a command line, so that the script which is left is exactly what was run.
	Execute func(ctx context.Context, arguments []string) error
}

// Run works inside the folder, and changes the process's directory and variables until it returns.
func (o Demo) Run(ctx context.Context, env *Env) error {
	if !(math.Abs(o.Effect) <= maxEffect) {
		return usage.Errorf("--effect is %g: give points a week from -%d to %[2]d, or the scores would run off their scales",
			o.Effect, maxEffect)
	}
	folder, err := demo.Claim(o.Dir)
	if err != nil {
		return err
	}
	if err := o.WriteInputs(ctx, folder, o.script()); err != nil {
		return err
	}
	env.Console.Say("This trial is simulated, from seed %d: no person or score in it is real. %s", o.Seed, o.planted())
	if err := isolated(o.Dir, func() error { return o.runSteps(ctx, env, folder) }); err != nil {
		return err
	}
	env.Console.Say("\n%s The simulated files are in %s, with the commands in %s. Open:\n  %s",
		o.planted(), o.Dir, filepath.Join(o.Dir, "commands.sh"), filepath.Join(o.Dir, "report", "report.html"))
	return nil
}

func (o Demo) planted() string {
	if o.Effect == 0 {
		return "No effect was planted: the arms differ only by chance."
	}
	return fmt.Sprintf("The planted effect, week:armExp, is %g points a week on both scores, or %.4g on average over weeks 1 to %d.",
		o.Effect, o.Effect*study.SimulatedWeeks/2, study.SimulatedWeeks-1)
}

func (o Demo) runSteps(ctx context.Context, env *Env, folder *demo.Folder) error {
	for i, step := range o.Steps() {
		if step.Arguments[0] != "sql" { // which would print nothing
			env.Console.Say("\n  $ %s\n", commandLine(step, wording.ShellWord))
		}
		if err := o.Execute(ctx, step.Arguments); err != nil {
			return err
		}
		if i == 0 {
			if err := o.simulateScores(ctx, folder); err != nil {
				return err
			}
		}
	}
	return nil
}

func (o Demo) simulateScores(ctx context.Context, folder *demo.Folder) error {
	return (&Env{Schema: DefaultSchema}).withStore(ctx, "", func(s *store.Store) error {
		record, err := trialdb.Allocation(ctx, s)
		if err != nil {
			return err
		}
		return o.WriteScores(folder, record)
	})
}

func (o Demo) script() string {
	text := fmt.Sprintf("#!/bin/sh\n# What ssmpq demo --seed %d --effect %g ran, on simulated data.\n# %s\nset -e\ncd \"$(dirname \"$0\")\"\n",
		o.Seed, o.Effect, o.planted())
	for _, step := range o.Steps() {
		if step.Purpose != "" {
			text += "\n# " + step.Purpose + "\n"
		}
		text += commandLine(step, wording.PosixWord) + "\n"
	}
	return text
}

func commandLine(step demo.Step, quote func(string) string) string {
	words := []string{"ssmpq"}
	for _, argument := range step.Arguments {
		words = append(words, quote(argument))
	}
	return strings.Join(words, " ")
}

// isolated runs do in a folder and without the SSMPQ_* variables, which could point it at a real study.
func isolated(dir string, do func() error) error {
	back, err := os.Getwd()
	if err == nil {
		err = os.Chdir(dir)
	}
	if err != nil {
		return err
	}
	for _, entry := range os.Environ() {
		if name, value, _ := strings.Cut(entry, "="); strings.HasPrefix(name, "SSMPQ_") {
			os.Unsetenv(name)
			defer os.Setenv(name, value)
		}
	}
	return errors.Join(do(), os.Chdir(back))
}
