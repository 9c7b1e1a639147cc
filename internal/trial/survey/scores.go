package survey

import (
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// readScores refuses a cell that is not a valid score, with its row.
func (r *reading) readScores() error {
	names := make([]string, len(r.scores))
	for i, c := range r.scores {
		names[i] = c.Name
	}
	instruments, err := r.options.instruments(names)
	if err != nil {
		return err
	}
	for i, c := range r.scores {
		score := Score{Instrument: instruments[i], Name: c.Name}
		answers := r.answers(c)
		if row := answers.FirstRow(func(cell string) bool { return !cells.IsNumber(cell) }); row >= 0 {
			return notice.Errorf("%s has %s for %s, which is not a number: correct it, or add it to "+
				"{{missing}} if it means no answer",
				r.place(row), wording.Quote(answers.At(row)), c.Name)
		}
		score.Values = answers.Numbers()
		if row := slices.IndexFunc(score.Values, score.excludes); row >= 0 {
			return notice.Errorf("%s has %s for %s, outside its range of %s: correct it, add it to "+
				"{{missing}} if it means no answer, or change {{range}}",
				r.place(row), r.codebook[c.Name].Describe(answers.At(row)), c.Name, score.Range())
		}
		r.doubtScores(score, c, answers)
		r.panel.Scores = append(r.panel.Scores, score)
	}
	return nil
}

func (r *reading) doubtScores(score Score, given, answers *cells.Column) {
	r.tell(answers.DoubtCommas()...)
	if labelled := answers.DoubtLabelledCodes(r.codebook[score.Name]); labelled != nil {
		r.tell(labelled...)
	} else if score.Min == nil || score.Max == nil {
		r.tell(answers.DoubtCodes()...)
	}
	if len(answers.Distinct()) == 0 {
		r.tell(notice.Warning("no-scores", "Every %s score in %s is missing.", score.Name, r.name))
	}
	row := given.FirstRow(func(cell string) bool {
		value, ok := cells.Number(cell)
		return ok && r.missing.Has(cell) && score.Min != nil && score.Max != nil && !score.excludes(value)
	})
	if row >= 0 {
		r.tell(notice.Warning("code-in-range", "%s is a {{missing}} code, but also a valid %s score (%s). It "+
			"was read as missing, first in %s.",
			given.At(row), score.Name, score.Range(), r.place(row)))
	}
}
