package job

import (
	"cmp"
	"context"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// Randomize allocates whole clusters or units to arms, and stores the allocation.
type Randomize struct {
	allocation.Settings
	Network             sqlsrc.Spec
	Delta, MaxSubgroups int
	Redraw, Add         bool
	Given               func(setting string) bool // on the command line
}

// Run refuses to replace an allocation, unless told to redraw it.
func (o Randomize) Run(ctx context.Context, env *Env) error {
	if err := o.validate(); err != nil {
		return err
	}
	o.Network.Eligible = "" // the config's is for solve: everyone enrolled gets an arm
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Network.Source), func(s *store.Store) error {
		if err := o.checkPlace(ctx, s); err != nil {
			return err
		}
		progress := env.Console.Start("Starting")
		defer progress.Done()
		step := o.drawAll
		if o.Add {
			step = o.drawJoiners
		}
		draw, err := step(ctx, env, s, progress)
		if err != nil {
			return err
		}
		progress.Done()
		return tellDraw(env.Console, s, draw)
	})
}

func (o *Randomize) validate() error {
	if o.Add && o.Redraw {
		return usage.Errorf("--add keeps everyone's arm, and --redraw replaces them all: give one of them")
	}
	settings := plan.Defaults()
	settings.Delta, settings.MaxSubgroups = o.Delta, o.MaxSubgroups
	return cmp.Or(o.Validate(), usage.Mark(settings.Validate()))
}

func (o Randomize) checkPlace(ctx context.Context, s *store.Store) error {
	switch drawn := s.Holds(schema.Arms.Name); {
	case drawn && !o.Redraw && !o.Add:
		return notice.Errorf("%s already holds an allocation in %s.arms, and people may have been told of it: give {{add}} for "+
			"those who have no arm, or {{redraw}} to replace it, or use another {{schema}}", s.DB.Path, s.Schema)
	case !drawn && o.Add:
		return notice.Errorf("{{add}} extends an allocation, and %s has none in the schema %s: leave it out for the first draw, "+
			"or check {{db}} and {{schema}}", s.DB.Path, s.Schema)
	}
	return s.Check(ctx, schema.Names(schema.OfAllocation)...)
}

func (o Randomize) drawAll(ctx context.Context, env *Env, s *store.Store, progress *console.Progress) (*allocation.Draw, error) {
	design, err := o.design(ctx, s.DB, progress)
	if err != nil {
		return nil, err
	}
	draw, err := design.Draw(ctx)
	if err != nil {
		return nil, err
	}
	if err := env.Review(draw.Notices); err != nil {
		return nil, err
	}
	return draw, trialdb.SaveDraw(ctx, s, draw.Record)
}

func (o Randomize) drawJoiners(ctx context.Context, env *Env, s *store.Store, progress *console.Progress) (*allocation.Draw, error) {
	edited, err := trialdb.EditWarnings(ctx, s, schema.Names(schema.OfAllocation)...)
	if err != nil {
		return nil, err
	}
	earlier, err := trialdb.Allocation(ctx, s)
	if err != nil {
		return nil, err
	}
	if err := earlier.Inherit(&o.Settings, &o.Delta, o.Given); err != nil {
		return nil, err
	}
	useWaveOf(earlier, &o.Network)
	design, err := o.design(ctx, s.DB, progress)
	if err != nil {
		return nil, err
	}
	draw, err := design.Add(ctx, earlier)
	if err != nil {
		return nil, err
	}
	if err := env.Review(append(edited, draw.Notices...)); err != nil || draw.Record == earlier {
		return draw, err
	}
	return draw, trialdb.SaveJoiners(ctx, s, draw.Record)
}

func (o Randomize) design(ctx context.Context, db *duck.DB, progress *console.Progress) (allocation.Design, error) {
	o.Network.KeepRoster = o.NeedsRoster()
	study, err := readNetwork(ctx, db, o.Network, progress)
	if err != nil {
		return allocation.Design{}, err
	}
	progress.Describe("Drawing the arms")
	design := allocation.Design{Settings: o.Settings, Network: study.Network, Spec: o.Network}
	design.Census, err = plan.Census(ctx, study.Graph, o.Delta, o.MaxSubgroups)
	return design, err
}

func tellDraw(c *console.Console, s *store.Store, draw *allocation.Draw) error {
	c.Say("%s\n", draw.Headline())
	if err := c.Print(draw.Overview()); err != nil {
		return err
	}
	c.Say("\n%s", draw.Spillover())
	if s.DB.Path != duck.Memory {
		c.Say("The allocation is in %s, as %s.arms. To plan for one arm, give solve the same network and:\n  --arm %s",
			s.DB.Path, column.IdentIfNeeded(s.Schema), wording.ShellWord(draw.Arms[1]))
	}
	return nil
}
