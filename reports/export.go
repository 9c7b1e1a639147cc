package reports

import (
	"cmp"
	"context"
	"io"

	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/folder"
	"ssmpq/reports/internal/stored"
)

// PageName is the file in a report's folder that people read.
const PageName = "report.html"

// Audience is whom a report is for.
type Audience string

// The audiences.
const (
	ForStudy   Audience = "study"   // the study's team, who may see everything
	ForStaff   Audience = "staff"   // each professional, who sees their own list
	ForSharing Audience = "sharing" // other researchers, who see the results and the data behind them
)

// Options say which report to write.
type Options struct {
	For   Audience
	Names string // for staff: a source of people's names, and of other columns that tell who they are
	// Review sees the notices before the report takes the place of an earlier one, and may refuse it. It may be nil.
	Review   func(notice.List) error
	Progress func(file string) // called before each file is written
}

// Exported is what Export wrote.
type Exported struct {
	Tables   int      // each as Parquet and as CSV
	Models   int      // that the scripts refit
	Notes    []string // on what was left out or kept
	Warnings []string // of tables that were edited

	Figures, Lists int
	KeptFiles      notice.List // of the earlier report, which someone had changed
}

// Export writes the plan in the store, and the study if there is one, to a folder. It replaces an
// earlier report there whole or not at all. It calls progress with each file before it writes it.
func Export(ctx context.Context, s *store.Store, dir string, progress func(file string)) (*Exported, error) {
	return Options{For: ForStudy, Progress: progress}.Export(ctx, s, dir)
}

// Export is [Export] for any audience.
func (o Options) Export(ctx context.Context, s *store.Store, dir string) (*Exported, error) {
	edited, err := findEdits(ctx, s)
	if err != nil {
		return nil, err
	}
	draft, err := folder.Begin(dir)
	if err != nil {
		return nil, err
	}
	defer draft.Close()
	e := &export{Options: o, store: s, draft: draft, edited: edited, notices: edited.warnings}
	if err := e.write(ctx); err != nil {
		return nil, edited.explain(err)
	}
	return e.publish(ctx)
}

// InFolder reports whether Export has written to dir.
func InFolder(dir string) bool { return folder.HoldsReport(dir) }

// export is a report while it is being written.
type export struct {
	Options
	Exported
	store    *store.Store
	draft    *folder.Draft
	edited   edits
	manifest manifest
	notices  notice.List
}

func (e *export) write(ctx context.Context) error {
	// So that a time with a zone reads the same on every machine.
	if err := trialdb.UseUTC(ctx, e.store); err != nil {
		return err
	}
	tables, others, err := dataset.Inspect(ctx, e.store, e.edited.leftOut)
	if err != nil {
		return err
	}
	reader := stored.NewReader(ctx, e.store, tables)
	var plan stored.Plan
	if reader.Has("summary") {
		plan = reader.Plan()
	}
	plan.Edits = e.edited.warnings.Strings()
	if e.edited.inPlan != nil {
		plan.Edited, plan.Optimal = e.edited.inPlan, false
	}
	e.manifest = newManifest(e.For, plan)
	switch e.For {
	case ForStaff:
		err = e.writeLists(ctx, reader, plan)
	case ForSharing:
		err = e.writeShared(ctx, reader, plan)
	default:
		err = e.writeStudy(ctx, reader, plan, others)
	}
	return cmp.Or(reader.Err(), err)
}

func (e *export) add(name string, write func(io.Writer) error) error {
	e.Progress(name)
	return e.draft.Write(name, write)
}

func (e *export) publish(ctx context.Context) (*Exported, error) {
	if others := e.draft.Others(); e.For != ForStudy && others != nil {
		e.notices.Add(notice.Warning("other-files", "The folder also holds %s, which this report did not write.",
			wording.QuotedExamples(others)).Advise("Take care not to hand that on, or give {{out}} a new folder."))
	}
	e.manifest.Files = e.draft.Files()
	if err := cmp.Or(e.add(folder.ManifestName, e.manifest.write), ctx.Err()); err != nil {
		return nil, err
	}
	if e.Review != nil {
		if err := e.Review(e.notices); err != nil {
			return nil, err
		}
	}
	kept, err := e.draft.Publish(store.CarriesMark)
	if err != nil {
		return nil, err
	}
	if len(kept) > 0 {
		e.KeptFiles.Add(notice.Note("files-kept", "What you had changed in the earlier report is kept as %s.", wording.And(kept)))
	}
	e.Notes, e.Warnings = append(e.notices.Notes(), e.KeptFiles...).Strings(), e.notices.Warnings().Strings()
	return &e.Exported, nil
}
