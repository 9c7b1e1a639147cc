package job

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/network/label"
	"ssmpq/internal/plan"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// Randomize allocates whole clusters to arms, and stores the allocation.
type Randomize struct {
	Network             sqlsrc.Spec
	Arms                []string
	Strata              string
	Delta, MaxSubgroups int
	Seed                int64
	Redraw              bool
}

// Run refuses to replace an allocation, unless told to redraw it.
func (o Randomize) Run(ctx context.Context, env *Env) error {
	if err := o.validate(); err != nil {
		return err
	}
	o.Network.Eligible = "" // the config's is for solve: everyone enrolled gets an arm
	o.Network.KeepRoster = o.Strata != ""
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Network.Source), func(s *store.Store) error {
		if err := o.checkPlace(ctx, s); err != nil {
			return err
		}
		progress := env.Console.Start("Starting")
		defer progress.Done()
		draw, err := o.draw(ctx, s, progress)
		if err != nil {
			return err
		}
		notes, err := storeDraw(ctx, s, draw)
		if err != nil {
			return err
		}
		progress.Done()
		return o.tell(env, s, draw, notes)
	})
}

func (o *Randomize) validate() error {
	o.Arms = slices.Clone(o.Arms)
	for i, arm := range o.Arms {
		o.Arms[i] = label.Tidy(arm)
		if (label.Missing{}).Has(arm) || slices.ContainsFunc(o.Arms[:i], func(other string) bool { return strings.EqualFold(other, o.Arms[i]) }) {
			return usage.Errorf("--arms %s has a blank or repeated name: give each arm its own, as in Ctrl,Exp", strings.Join(o.Arms, ","))
		}
	}
	if len(o.Arms) < 2 {
		return usage.Errorf("--arms needs two or more names, the reference first, as in Ctrl,Exp")
	}
	settings := plan.Defaults()
	settings.Delta, settings.MaxSubgroups = o.Delta, o.MaxSubgroups
	return usage.Mark(settings.Validate())
}

func (o Randomize) checkPlace(ctx context.Context, s *store.Store) error {
	drawn, err := s.Has(ctx, "arms")
	if err != nil {
		return err
	}
	if drawn && !o.Redraw {
		return fmt.Errorf("%s already holds an allocation in %s.arms, and people may have been told of it: add --redraw to replace it, or use another --schema",
			s.DB.Path, s.Schema)
	}
	return s.Check(ctx, "arms")
}

func (o Randomize) draw(ctx context.Context, s *store.Store, progress *console.Progress) (*allocation.Draw, error) {
	network, err := readNetwork(ctx, s.DB, o.Network, progress)
	if err != nil {
		return nil, err
	}
	progress.Describe("Drawing the arms")
	design := allocation.Design{Network: network, Arms: o.Arms, Seed: o.Seed}
	if o.Strata != "" {
		design.Strata, err = allocation.ReadStrata(ctx, s.DB, network, o.Network.Group, o.Strata)
		if err != nil {
			return nil, err
		}
	}
	design.Census, err = plan.Census(ctx, network.Graph, o.Delta, o.MaxSubgroups)
	if err != nil {
		return nil, err
	}
	return design.Draw(ctx)
}

// storeDraw keeps the allocation that it replaces, and retires what was made from that one.
func storeDraw(ctx context.Context, s *store.Store, draw *allocation.Draw) (notes []string, err error) {
	earlier, _ := allocation.Load(ctx, s) // one that cannot be read is simply replaced
	if draw.Repeats(earlier) {
		notes = []string{"This draw is the same as the earlier one, so nobody's arm changed."}
		return notes, s.Replace(ctx, func(c *store.Change) error { return draw.Save(ctx, c) })
	}
	followers, err := allocation.Followers(ctx, s)
	if err != nil {
		return nil, err
	}
	err = s.Replace(ctx, func(c *store.Change) error {
		notes, err = retireStudy(ctx, c, "allocation")
		if err != nil {
			return err
		}
		if c.Holds("arms") {
			notes = append(notes, fmt.Sprintf("The earlier allocation is kept in %s.past_arms.", s.Schema))
			if err := allocation.Archive(ctx, c); err != nil {
				return err
			}
		}
		for _, follower := range followers {
			more, err := retireFollower(ctx, c, follower)
			if err != nil {
				return err
			}
			notes = append(notes, more...)
		}
		if c.Holds("summary") {
			notes = append(notes, "The stored plan was made before these arms: run ssmpq solve again.")
			if err := markPlanOutdated(ctx, c); err != nil {
				return err
			}
		}
		return draw.Save(ctx, c)
	})
	return notes, err
}

func (o Randomize) tell(env *Env, s *store.Store, draw *allocation.Draw, notes []string) error {
	c := env.Console
	c.Warn(draw.Network.Notices.Strings()...)
	c.Say("%s\n%s\n", draw.Headline(), draw.Network.Columns)
	if err := c.Print(draw.Balance()); err != nil {
		return err
	}
	c.Say("\n%s", draw.Spillover())
	c.Warn(draw.Warnings()...)
	if o.Network.Roster == "" {
		notes = append(notes, "With no --roster, everyone who appears in the network's rows got an arm, and nobody else did.")
	}
	noteAll(c, notes)
	if s.DB.Path != duck.Memory {
		c.Say("The allocation is in %s, as %s.arms. To plan for one arm, give solve the same network and:\n  --arm %s",
			s.DB.Path, column.IdentIfNeeded(s.Schema), wording.ShellWord(o.Arms[1]))
	}
	return nil
}
