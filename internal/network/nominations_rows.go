package network

import (
	"context"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// judgeRows tests a nomination table's rows, and the columns that play no part in it.
func (r *Reading) judgeRows(ctx context.Context, sample input.Sample) error {
	own, table, unused := sample.IDs(r.Person), r.nominationsIn(sample, r.Friends), r.source.Besides(r.All())
	if table.HasStrangeStart(own) {
		r.Notices.Add(notice.Warning("second-header", "The first row of %s, for %s, shares no ID with any other.",
			r.source.Name, wording.Quote(own.Cells[0])).Advise("If it is a second row of headings, delete it."))
	}
	if further := table.FurtherSlots(own, sample.AllIDs(unused)); len(further) > 0 {
		r.Notices.Add(r.furtherFriends(further).Advise("If they are friends too, give {{nominations=%s}}.",
			nominationsOf(patternsIn(&r.source.Source, r.spec.Nominations), further)))
	}
	var judged []evidence.Column
	for _, c := range unused {
		cells := sample.Labels(c)
		judged = append(judged, cells)
		r.keepWatch(&watch{Column: c, ifVaried: r.suspicionOf(cells, func() bool { return sample.Whole && table.IsHarmlessGroup(own) })})
	}
	advice := notice.Textf("If the rows are different schools or waves, give {{group}} or {{wave-column}}.")
	if separator := table.Separator(own, judged); separator.Name != "" {
		advice = notice.Textf("The column %s tells them apart. %s", wording.Quote(separator.Name), r.howToSeparate(separator.Name, separator.Keys[0]))
	}
	return r.warnOfRespondents(ctx, advice)
}

// warnOfRespondents points out a form filled in twice, and a respondent whose ID reads as no answer.
func (r *Reading) warnOfRespondents(ctx context.Context, ifRepeated notice.Text) error {
	seen, repeated, coded := map[[atFriend]string]bool{}, map[string]bool{}, map[string]bool{}
	names := false // rather than numbers
	err := input.EachRow(ctx, r.source.Rows, []column.Column{r.Person, r.Group, r.Wave}, func(cells []string) {
		id := cells[atPerson]
		if r.source.Missing.Has(id) {
			coded[label.Trim(id)] = true
			return
		}
		if seen[[atFriend]string(cells)] {
			repeated[id] = true
		}
		seen[[atFriend]string(cells)] = true
		names = names || !strings.ContainsAny(id, "0123456789")
	})
	// Among numbers, NA is just a blank. Among names it may be someone's.
	maps.DeleteFunc(coded, func(id string, _ bool) bool { return id == "" || !names && label.Missing{}.Has(id) })
	if len(coded) > 0 {
		id := slices.Min(slices.Collect(maps.Keys(coded)))
		meaning := notice.Textf("is also a {{missing}} code")
		if (label.Missing{}).Has(id) {
			meaning = notice.Textf("reads as no answer")
		}
		r.Notices.Add(notice.Warning("respondent-coded", "%s has a row for %s, which %s, so that row and every nomination of it were left out.",
			r.source.Name, wording.Quote(id), meaning).Advise("If that is a person, give them another ID."))
	}
	if ids := slices.Sorted(maps.Keys(repeated)); len(ids) > 0 {
		r.Notices.Add(notice.Warning("respondent-repeated", "%s has more than one row for %s (%s), whose nominations were pooled.",
			r.source.Name, wording.Count(len(ids), "ID"), wording.QuotedExamples(ids)).Advise("%s", ifRepeated))
	}
	return err
}

// warnOfMixedColumns points out a pattern that has caught friend1_rating or friend_count beside friend1.
func (r *Reading) warnOfMixedColumns() {
	pattern, names := r.spec.Nominations, input.Names(r.Friends)
	numbered := slices.IndexFunc(names, func(name string) bool { return strings.ContainsAny(name, "0123456789") })
	if numbered < 0 || !strings.Contains(pattern, "*") || strings.Contains(pattern, ",") {
		return
	}
	if odd := slices.IndexFunc(names, func(name string) bool { return !heading.InSeries(name, names[numbered]) }); odd >= 0 {
		r.Notices.Add(notice.Warning("mixed-columns", "{{nominations=%s}} matches both %s and %s.",
			pattern, wording.Quote(names[numbered]), wording.Quote(names[odd])).
			Advise("If one of them does not hold friends' IDs, narrow the pattern (? is one character), or list the columns."))
	}
}
