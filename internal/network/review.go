package network

import (
	"context"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Review tests the finished network, and gives it all the notices.
func (r *Reading) Review(ctx context.Context, n *Network) error {
	if n.Len() == 0 {
		return notice.Errorf("%s names nobody: in all its %s, the IDs are blank, NA or {{missing}} codes. Check that the right columns are read",
			n.Name, wording.Count(n.Rows.Read, "row"))
	}
	if err := r.refuseLists(n.ids); err != nil {
		return err
	}
	if err := r.warnOfLookAlikes(ctx, n); err != nil {
		return err
	}
	slices.Sort(r.nominations)
	var codes []string
	if !r.spec.Matrix {
		codes = r.warnOfCodes(n)
		r.warnOfDates(n.ids)
		r.warnOfStrays(n.ids, codes)
	}
	r.warnOfUnsigned()
	r.warnOfRounding(n)
	r.Notices.Add(r.doubtOfTies(n, codes))
	n.Notices = r.Notices
	return nil
}

// doubtOfTies is the most exact reason to think that the ties are no friendships, or the zero Notice.
func (r *Reading) doubtOfTies(n *Network, codes []string) notice.Notice {
	if r.spec.Mutual && n.Graph.Ties() == 0 && n.Rows.Unreciprocated > 0 {
		return notice.Warning("none-returned", "No nomination in %s is returned, so {{ties=mutual}} leaves no ties.", n.Name).
			Advise("If it lists each friendship once, give {{ties=any}}.")
	}
	if doubt := r.doubtOfStrangers(n, codes); doubt.Code != "" {
		return doubt
	}
	if doubt := r.doubtOfRatings(n, codes); doubt.Code != "" {
		return doubt
	}
	return r.doubtOfChance(n, codes)
}

func (r *Reading) warnOfLookAlikes(ctx context.Context, n *Network) error {
	for _, labels := range []struct {
		kind string
		*intern.Dictionary
	}{{"IDs", n.ids}, {"groups", n.groups}} {
		if labels.Dictionary == nil || labels.kind == "IDs" && n.IDType == "UUID" {
			continue
		}
		pairs, err := label.LookAlikes(ctx, labels.Dictionary)
		if err != nil {
			return err
		}
		if len(pairs) > 0 {
			r.Notices.Add(notice.Warning("look-alikes", "Some %s look alike and were kept apart: %s.", labels.kind, wording.PairExamples(pairs)).
				Advise("If they are the same, spell them the same."))
		}
	}
	return nil
}

// warnOfDates points out what a spreadsheet makes of a typed list such as 3-5.
func (r *Reading) warnOfDates(ids *intern.Dictionary) {
	if !r.source.Text || !r.mentions.complete() {
		return
	}
	var dates []string
	for i, id := range ids.Texts {
		if r.mentions.of[len(ids.Numbers)+i].answers && label.IsYearFirst(id) {
			return // the IDs are dates, or look like them
		}
		if label.IsYearFirst(id) && label.IsDate(id) {
			dates = append(dates, id)
		}
	}
	if len(dates) > 0 {
		r.Notices.Add(notice.Warning("dates-as-ids", "%s has dates among its IDs (%s), and each counts as a person.", r.source.Name, wording.QuotedExamples(dates)).
			Advise("A spreadsheet takes a list such as 3-5 for a date: format the column as text, and type those cells again."))
	}
}

// warnOfStrays points out a few words among IDs that are otherwise numbers: a note, a typing slip, or a list.
func (r *Reading) warnOfStrays(ids *intern.Dictionary, codes []string) {
	if len(ids.Texts)*3 > len(ids.Numbers) {
		if label.MayMarkThousands(ids.Texts[0]) {
			r.Notices.Add(notice.Warning("thousands", "IDs such as %s in %s were kept as text, and will not join to numbers.",
				wording.Quote(ids.Texts[0]), r.source.Name).Advise("If the comma marks thousands, save them without it."))
		}
		return
	}
	strays := slices.DeleteFunc(slices.Clone(ids.Texts), func(id string) bool {
		return label.IsDigits(id) || slices.Contains(codes, id) || r.Notices.Has("dates-as-ids") && label.IsDate(id)
	})
	if len(strays) == 0 {
		return
	}
	advice := notice.Textf("Each counts as a person: correct it, or add it to {{missing}} if it means no answer.")
	if r.spec.Nominations == "" && strings.ContainsAny(strays[0], ",;| ") && strings.Trim(strays[0], "0123456789,;| []") == "" {
		advice = notice.Textf("If a cell lists several friends, give {{id}} and {{nominations}}.")
	}
	r.Notices.Add(notice.Warning("stray-ids", "The IDs in %s are whole numbers, except for %s.", r.source.Name, wording.QuotedExamples(strays)).
		Advise("%s", advice))
}

// warnOfRounding points out IDs too long for the floats that they have been stored in.
func (r *Reading) warnOfRounding(n *Network) {
	example := r.rounded
	exact := map[string]float64{"FLOAT": 1 << 24, "DOUBLE": 1 << 53}[n.IDType]
	if last := n.ids.Len() - 1; exact > 0 && last >= 0 {
		if value, _ := label.Number(n.ids.Text(last)); math.Abs(value) > exact {
			example = n.ids.Text(last)
		}
	}
	if example != "" {
		r.Notices.Add(notice.Warning("rounded-ids", "IDs such as %s have been rounded, so different people may now share one.", example).
			Advise("Export the IDs again, as text."))
	}
}
