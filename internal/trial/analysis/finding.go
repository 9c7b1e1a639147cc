package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
	"ssmpq/study/lmm"
)

// Secondary begins each finding about the planned population.
const Secondary = "Secondary result"

// addFindings puts the result into words: each arm's average difference if there are contrasts, and
// otherwise the time × arm coefficients or, with no arms, the trend.
func (f *Fit) addFindings(d *data) {
	for _, p := range f.Populations {
		f.describeAverages(d, p)
	}
	if f.Populations == nil && f.comparison != nil {
		f.describeCoefficients(d)
	}
	if !f.isTrial(d) && !f.isDefault && (f.comparison == nil || f.comparison.arm == "") {
		f.describeTerms(d)
	}
}

// state adds a finding that starts in lower case, saying whom it is about if that is not everyone.
func (f *Fit) state(d *data, sentence string) {
	if f.scope == subgroup || f.scope == selected {
		sentence = "among those in " + d.table.Name + ", " + sentence
	}
	f.Findings = append(f.Findings, strings.ToUpper(sentence[:1])+sentence[1:]+".")
}

func (f *Fit) describeAverages(d *data, p Population) {
	subject, method := f.subjectOf(p), ""
	if p.units > 0 {
		method = fmt.Sprintf(", comparing %s (%s)", wording.Count(p.units, "whole unit"), f.Unit)
	}
	if f.Adjusted != nil {
		method += ", adjusted for " + wording.And(f.Adjusted)
	}
	if p.Name == contrast.Planned {
		subject = Secondary + ", among those whom the plan reached or would have reached in their arm: " + subject
	}
	redrawn := false
	for _, c := range p.Contrasts {
		if c.Time != "" {
			continue
		}
		verdict, tests := direction(c.Effect), "p "+equalsP(c.P)
		if !math.IsNaN(c.PRandomized) {
			redrawn, tests = true, tests+"; by redrawing the arms, p "+equalsP(c.PRandomized)
		}
		if p.fewClusters > 0 && c.PRandomized >= 0.05 {
			verdict = unclear
		}
		f.state(d, fmt.Sprintf("%s was %s in %s than in %s%s: a difference of %s",
			subject, verdict, c.Arm, p.reference, method, size(c.Effect, "", tests)))
	}
	f.warnOfFewClusters(p, redrawn)
}

// subjectOf says what the population's average is of.
func (f *Fit) subjectOf(p Population) string {
	outcome, later := f.Formula.Outcome, p.Times[1:]
	change := fmt.Sprintf("the change in %s from %s %s", outcome, p.time, p.Times[0])
	if len(later) == 1 {
		return change + " to " + later[0]
	}
	return fmt.Sprintf("on average over %s %s to %s, %s", p.time, later[0], later[len(later)-1], change)
}

// describeTerms is for data with no arms. It has a sentence for each term that stands alone, but for time and for a
// factor with many levels.
func (f *Fit) describeTerms(d *data) {
	const mostLevels = 6
	for _, term := range f.Formula.Fixed {
		variable := term[0]
		isAlone := len(f.termsWith(variable, []string{variable})) == 1 && len(term) == 1
		if !isAlone || lmm.ColumnOf(variable) == f.timeColumn(d) || len(f.Levels[variable]) > mostLevels {
			continue
		}
		for _, c := range f.coefficients(variable) {
			e, estimable := f.Contrast(map[string]float64{c.term: 1})
			compared := "for each unit more of " + variable
			if c.level != "" {
				compared = fmt.Sprintf("where %s is %s than where it is %s", lmm.ColumnOf(variable), c.level, f.Levels[variable][0])
			}
			if estimable {
				f.state(d, fmt.Sprintf("with the model's other terms held fixed, %s was %s %s: a difference of %s",
					f.Formula.Outcome, direction(e), compared, size(e, "", "p "+equalsP(e.P))))
			}
		}
	}
}

func (f *Fit) warnOfFewClusters(p Population, redrawn bool) {
	if p.fewClusters == 0 {
		return
	}
	worth := "as much as " + wording.Count(int(math.Round(p.fewClusters)), "equal cluster")
	switch {
	case p.Name == contrast.Planned:
		f.tell(notice.Note("few-clusters", "The secondary result rests on few clusters: one arm's count for "+
			"only %s, so its interval may be too narrow.", worth))
	case redrawn:
		f.tell(notice.Warning("few-clusters", "The clusters are few or uneven: one arm's count for only %s. The "+
			"model's p-value and interval can then be too confident, so trust p_randomized, which comes from "+
			"redrawing the arms.", worth))
	default:
		f.tell(notice.Warning("few-clusters", "The clusters are few or uneven: one arm's count for only %s. The "+
			"model's p-value and interval can then be too confident.",
			worth))
	}
}

func (f *Fit) describeCoefficients(d *data) {
	time, arm := f.comparison.time, f.comparison.arm
	for _, when := range f.coefficients(time) {
		subject, unit := "the trend in "+f.Formula.Outcome, " per "+d.unitOf(time)
		if when.level != "" {
			subject, unit = fmt.Sprintf("the change in %s from %s %s to %s", f.Formula.Outcome, lmm.ColumnOf(time), f.Levels[time][0], when.level), ""
		}
		if arm == "" {
			if at := slices.IndexFunc(f.Effects, func(e lmm.Effect) bool { return e.Term == when.term }); at >= 0 {
				f.state(d, subject+" was "+size(f.Effects[at], unit, "p "+equalsP(f.Effects[at].P)))
			}
			continue
		}
		for _, who := range f.coefficients(arm) {
			e, estimable := f.Contrast(map[string]float64{when.term + ":" + who.term: 1})
			if !estimable {
				e, estimable = f.Contrast(map[string]float64{who.term + ":" + when.term: 1})
			}
			compared := "for each unit of " + arm
			if who.level != "" {
				compared = fmt.Sprintf("in %s than in %s", who.level, f.Levels[arm][0])
			}
			if estimable {
				f.state(d, fmt.Sprintf("%s was %s %s: a difference of %s", subject, direction(e), compared, size(e, unit, "p "+equalsP(e.P))))
			}
		}
	}
}

// A coefficient is one of a variable's. Its level is "" for a number.
type coefficient struct{ term, level string }

func (f *Fit) coefficients(variable string) (list []coefficient) {
	levels := f.Levels[variable]
	if levels == nil {
		return []coefficient{{term: lmm.Quote(variable)}}
	}
	for _, level := range levels[1:] {
		list = append(list, coefficient{lmm.Quote(variable) + level, level})
	}
	return list
}

func (d *data) unitOf(time string) string {
	if (survey.IsTimeName(time) || strings.EqualFold(time, "grade")) && !strings.HasPrefix(strings.ToLower(time), "time") {
		return cmp.Or(d.units[time], strings.TrimSuffix(strings.ToLower(time), "s"))
	}
	return cmp.Or(d.units[time], "unit of "+time)
}

const unclear = "not clearly higher or lower"

func direction(e lmm.Effect) string {
	switch {
	case e.High < 0:
		return "lower"
	case e.Low > 0:
		return "higher"
	}
	return unclear
}

func equalsP(p float64) string {
	if p < leastShownP {
		return fmt.Sprint("< ", leastShownP)
	}
	return "= " + showP(p)
}

// size keeps the digits that the standard error gives a meaning.
func size(e lmm.Effect, unit, tests string) string {
	places := decimalsFor(e.StdError)
	estimate := e.Estimate
	if math.Abs(estimate) < math.Pow10(-places)/2 { // or it would print as -0.0
		estimate = 0
	}
	return fmt.Sprintf("%.*f points%s (95%% CI %.*f to %.*f, %s)", places, estimate, unit, places, e.Low, places, e.High, tests)
}
