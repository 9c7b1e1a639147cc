package network

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Review points out the IDs that may not be the people they seem, and gives the network all the warnings.
func (r *Reading) Review(ctx context.Context, n *Network) error {
	if n.Len() == 0 {
		return fmt.Errorf("%s names nobody: in all its %s, the IDs are blank, NA or --missing codes. Check that the right columns are read", r.name, wording.Count(n.Rows.Read, "row"))
	}
	if err := r.refuseLists(n.ids); err != nil {
		return err
	}
	for _, side := range []struct {
		kind string
		ids  *intern.Dictionary
	}{{"IDs", n.ids}, {"groups", n.groups}} {
		if side.ids == nil || side.kind == "IDs" && n.IDType == "UUID" {
			continue
		}
		pairs, err := label.LookAlikes(ctx, side.ids)
		if err != nil {
			return err
		}
		if len(pairs) > 0 {
			r.warn("Some %s look alike and were kept apart: %s. If they are the same, spell them the same.", side.kind, wording.PairExamples(pairs))
		}
	}
	var codes []string
	if !r.Spec.Matrix {
		codes = r.warnOfCodes(n.ids)
		r.warnOfStrays(n.ids, codes)
	}
	r.warnOfUnsigned()
	r.warnOfRounding(n)
	if r.Spec.Mutual && n.Graph.Ties() == 0 && n.Rows.Unreciprocated > 0 {
		r.warn("No nomination in %s is returned, so --ties mutual leaves no ties. If it lists each friendship once, give --ties any.", r.name)
	} else if r.mentions.sidesNeverMeet() && n.Graph.Ties() >= 5 {
		r.warn("Nobody who is named in %s names anyone, so there can be no triangles. Check that both sides hold the same kind of ID.", r.name)
	} else {
		r.warnOfStrangers(n.ids, codes)
	}
	n.Notices = notice.Recorded(r.Warnings...)
	return nil
}

// warnOfStrays points out a few words among IDs that are otherwise numbers: a note, a typing slip, or a list.
func (r *Reading) warnOfStrays(ids *intern.Dictionary, codes []string) {
	if len(ids.Texts)*3 > len(ids.Numbers) {
		if label.MayMarkThousands(ids.Texts[0]) {
			r.warn("IDs such as %s in %s were kept as text, and will not join to numbers. If the comma marks thousands, save them without it.", wording.Quote(ids.Texts[0]), r.name)
		}
		return
	}
	var strays []string
	advice := "Each counts as a person: correct it, or add it to --missing if it means no answer."
	for _, id := range ids.Texts {
		if !label.IsDigits(id) && !slices.Contains(codes, id) {
			strays = append(strays, id)
		}
	}
	if len(strays) == 0 {
		return
	}
	if r.Spec.Nominations == "" && strings.ContainsAny(strays[0], ",;| ") && strings.Trim(strays[0], "0123456789,;| []") == "" {
		advice = "If a cell lists several friends, give --id and --nominations."
	}
	r.warn("The IDs in %s are whole numbers, except for %s. %s", r.name, wording.QuotedExamples(strays), advice)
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
		r.warn("IDs such as %s have been rounded, so different people may now share one. Export the IDs again, as text.", example)
	}
}
