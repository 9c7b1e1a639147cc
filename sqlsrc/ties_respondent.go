package sqlsrc

import (
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/wording"
)

// respondent finds the column of a nomination table that holds each row's own ID. The nominations decide,
// since a survey service numbers its responses in a column called id. --id is obeyed, but is tested too.
func (t *tieTable) respondent(friends []column.Column, s sample) (column.Column, error) {
	usual, err := t.PersonColumn(t.ID, slices.Concat(friends, t.used))
	if err != nil && t.ID != "" {
		return usual, err
	}
	candidates := t.columnsBesides(friends, t.used, []column.Column{usual})
	candidates = slices.DeleteFunc(candidates, func(c column.Column) bool { return t.layout.IsSpare(c.Name, s.columns[c].Cells) })
	if len(candidates) == 0 {
		return usual, err
	}
	if err == nil {
		candidates = append(candidates, usual)
	}
	others := slices.DeleteFunc(slices.Clone(friends), func(c column.Column) bool { return c == usual || slices.Contains(t.used, c) })
	choice := t.nominationsIn(s, others).Respondent(s.of(candidates), usual.Name)
	switch {
	case t.ID != "":
		if choice.Column != "" && choice.Column != usual.Name {
			t.warn("The nominations in %s fit its column %s better than %s, which --id names. If %[3]s only numbers the responses, give --id %s.",
				t.Name, wording.Quote(choice.Column), wording.Quote(usual.Name), wording.ShellWord(choice.Column))
		}
		return usual, nil
	case choice.Column != "":
		return t.Column(choice.Column, "--id")
	case choice.Rivals != nil:
		return column.Column{}, choice.Undecided(t.Name)
	}
	return usual, err
}

func (t *tieTable) nominationsIn(s sample, friends []column.Column) evidence.Nominations {
	return evidence.Nominations{Setting: t.settingIn(s), Friends: s.of(friends), Missing: t.missing, Partial: !s.whole}
}

func (t *tieTable) settingIn(s sample) evidence.Setting {
	return evidence.Setting{Group: s.labels(t.group), Wave: s.labels(t.wave)}
}
