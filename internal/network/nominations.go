package network

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// openNominations reads the source as one row a person.
func (r *Reading) openNominations(ctx context.Context) error {
	matched, err := FriendColumns(&r.source.Source, r.spec.Nominations)
	if err != nil {
		return err
	}
	sample, err := r.source.Sample(ctx, slices.Concat(matched, r.source.Besides(matched)), evidence.SampleRows)
	if err != nil {
		return err
	}
	isRowNumber := func(c column.Column) bool {
		return sample.IsSpare(c) && !strings.Contains(r.spec.Nominations, c.Name) && len(sample.Cells(c)) > 0 && sample.Cells(c)[0] != ""
	}
	matched = slices.DeleteFunc(matched, isRowNumber)
	person, err := r.respondent(matched, sample)
	if err != nil {
		return err
	}
	if r.Person, err = r.take(person.Name, "id"); err != nil {
		return err
	}
	if r.Friends = input.Without(matched, r.All()); len(r.Friends) == 0 {
		return notice.Errorf("{{nominations}} %s matches only columns of %s that other settings use: name the friends' columns",
			wording.Quote(r.spec.Nominations), r.source.Name)
	}
	r.readAs("the person", r.Person)
	r.readAs("their friends", r.Friends...)
	if err := r.readFriendCells(ctx, sample); err != nil {
		return err
	}
	return r.judgeRows(ctx, sample)
}

// FriendColumns matches the setting nominations whole, since a question can hold a comma, and else as a list.
func FriendColumns(source *input.Source, nominations string) (friends []column.Column, err error) {
	for _, pattern := range patternsIn(source, nominations) {
		found := columnsMatching(source, pattern)
		if len(found) == 0 {
			return nil, notice.Errorf("no column of %s matches {{nominations}} %s: it has %s. Give names, or a pattern such as 'friend*'",
				source.Name, wording.Quote(pattern), source.Choices())
		}
		friends = append(friends, input.Without(found, friends)...)
	}
	return friends, nil
}

func patternsIn(source *input.Source, nominations string) []string {
	if len(columnsMatching(source, nominations)) > 0 {
		return []string{nominations}
	}
	return strings.Split(nominations, ",")
}

func columnsMatching(source *input.Source, pattern string) []column.Column {
	found := source.Where(func(name string) bool {
		return heading.Matches(pattern, name) || heading.Matches(pattern, cmp.Or(source.Questions[name], name))
	})
	if len(found) == 0 { // a JSON list, friends, has become friends1, friends2, …
		found = source.Where(func(name string) bool { return heading.Matches(pattern, strings.TrimRight(name, "0123456789")) })
	}
	return found
}

// respondent finds the column that holds each row's own ID. The nominations decide, since a survey service
// numbers its responses in a column called id. A column that the user names is obeyed, but is tested too.
func (r *Reading) respondent(friends []column.Column, sample input.Sample) (column.Column, error) {
	usual, err := r.source.PersonColumn(r.spec.ID, slices.Concat(friends, r.All()))
	if err != nil && r.spec.ID != "" {
		return usual, err
	}
	candidates := slices.DeleteFunc(r.source.Besides(friends, r.All(), []column.Column{usual}), sample.IsSpare)
	if len(candidates) == 0 {
		return usual, err
	}
	if err == nil {
		candidates = append(candidates, usual)
	}
	others := input.Without(friends, r.All(), []column.Column{usual})
	choice := r.nominationsIn(sample, others).Respondent(sample.AllIDs(candidates), usual.Name)
	switch {
	case r.spec.ID != "":
		if choice.Column != "" && choice.Column != usual.Name {
			r.Notices.Add(notice.Warning("better-id", "The nominations in %s fit its column %s better than %s, which {{id}} names.",
				r.source.Name, wording.Quote(choice.Column), wording.Quote(usual.Name)).
				Advise("If %s only numbers the responses, give {{id=%s}}.", wording.Quote(usual.Name), choice.Column))
		}
		return usual, nil
	case choice.Column != "":
		return r.source.Column(choice.Column, "id")
	case slices.Contains(choice.Rivals, r.source.Index):
		return r.source.Column(r.source.Index, "id")
	case choice.Rivals != nil:
		return column.Column{}, choice.Undecided(r.source.Name)
	}
	return usual, err
}

func (r *Reading) nominationsIn(s input.Sample, friends []column.Column) evidence.Nominations {
	return evidence.Nominations{Setting: r.settingIn(s), Friends: s.AllIDs(friends), Missing: r.source.Missing, Partial: !s.Whole}
}
