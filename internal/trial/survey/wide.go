package survey

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

const timeMark = "{time}"

// A pattern finds the columns of one score in a wide survey.
type pattern struct {
	text, score string
	bare        string // the name with no time, such as phq for phq.{time}
	matcher     *regexp.Regexp
	columns     map[string]*cells.Column // by time
}

func parsePattern(text string) (*pattern, error) {
	p := &pattern{text: text, columns: map[string]*cells.Column{}}
	if score, rest, named := strings.Cut(text, "="); named && !strings.Contains(score, timeMark) {
		p.score, text = strings.TrimSpace(score), rest
	}
	before, after, found := strings.Cut(label.Tidy(text), timeMark)
	if p.score == "" {
		p.score = scoreName(before, after)
	}
	if !found || strings.Contains(after, timeMark) || p.score == "" {
		return nil, usage.Mark(notice.Errorf("{{wide}} cannot be %q: give a column's name with {time} in it "+
			"once, such as depression_w{time}, or depression=w{time}",
			p.text))
	}
	p.bare = strings.Trim(before+after, "_.- ")
	p.matcher = regexp.MustCompile("(?i)^" + regexp.QuoteMeta(before) + "(.+)" + regexp.QuoteMeta(after) + "$")
	return p, nil
}

// scoreName drops from a pattern the time, and what only says that it is one: the _w of depression_w{time}.
func scoreName(before, after string) string {
	const separators = "_.- ()[]"
	saysTime := func(word string) bool { return len(word) == 1 || IsTimeName(word) || strings.EqualFold(word, "wk") }
	if at := strings.LastIndexAny(strings.TrimRight(before, separators), separators) + 1; saysTime(strings.TrimRight(before[at:], separators)) &&
		!label.IsDigits(strings.TrimRight(before[at:], separators)) && (at > 0 || after != "") {
		before = before[:at]
	}
	if word := after[:strings.IndexAny(after+"_", separators)]; saysTime(word) && (before != "" || word != after) {
		after = after[len(word):]
	}
	parts := []string{strings.Trim(before, separators), strings.Trim(after, separators)}
	return strings.Trim(strings.Join(parts, "_"), "_")
}

// stack turns a wide survey into a long one, in which every person has every time.
func (r *reading) stack() error {
	if len(r.options.Wide) == 0 {
		return nil
	}
	patterns, times, err := r.matchPatterns()
	if err != nil {
		return err
	}
	time := cells.NewBuilder(column.Column{Name: cmp.Or(r.options.Time, "time"), Type: "VARCHAR"}, true)
	var rows []int
	for row := range r.rows {
		for _, at := range times {
			rows = append(rows, row)
			time.Add(at)
		}
	}
	r.take(rows)
	r.time = time.Column
	for _, p := range patterns {
		score := cells.NewBuilder(column.Column{Name: p.score, Type: "VARCHAR"}, true)
		for i, row := range rows {
			score.Add(p.columns[times[i%len(times)]].At(row))
		}
		r.scores = append(r.scores, score.Column)
		r.codebook[p.score] = r.codingOf(p, times)
	}
	return nil
}

// matchPatterns takes the score columns out of the others, and lists their times.
func (r *reading) matchPatterns() (patterns []*pattern, times []string, err error) {
	for _, text := range r.options.Wide {
		p, err := parsePattern(text)
		if err != nil {
			return nil, nil, err
		}
		if slices.ContainsFunc(patterns, func(other *pattern) bool { return strings.EqualFold(other.score, p.score) }) {
			return nil, nil, usage.Mark(notice.Errorf("two {{wide}} patterns make a score called %s: name one "+
				"yourself, as in other=%s", p.score, text))
		}
		patterns = append(patterns, p)
	}
	var others []*cells.Column
	listed, _ := r.options.listedTimes()
	for _, c := range r.others {
		p, time := bestPattern(patterns, c.Name)
		if p == nil || len(listed) > 0 && !slices.Contains(listed, time) {
			others = append(others, c)
			continue
		}
		if twin := p.columns[time]; twin != nil {
			return nil, nil, fmt.Errorf("the columns %s and %s of %s are both %s at time %s: remove or rename one",
				twin.Name, c.Name, r.name, p.score, time)
		}
		p.columns[time] = c
		if !slices.Contains(times, time) {
			times = append(times, time)
		}
	}
	for _, p := range patterns {
		if len(p.columns) == 0 {
			return nil, nil, notice.Errorf("no column of %s matches {{wide}} %s: it has %s",
				r.name, p.text, wording.Names(r.unclaimed(func(string) bool { return true })))
		}
	}
	r.others = others
	for _, p := range patterns {
		times = r.placeUntimed(p, times)
	}
	if len(r.options.Times) == 0 && slices.ContainsFunc(times, cells.IsNumber) && slices.ContainsFunc(times, func(t string) bool { return !cells.IsNumber(t) }) {
		return nil, nil, notice.Errorf("{{wide}} finds the times %s in %s, of which only some are "+
			"numbers: list the real ones, in order, with {{times}}",
			wording.Names(times), r.name)
	}
	return patterns, times, nil
}

// placeUntimed deals with a column that has a score's name and no time. It is the one time of those listed that lacks
// a column, or else time 0 of phq, phq.1 and phq.2, as R and pandas tell repeated names apart.
func (r *reading) placeUntimed(p *pattern, times []string) []string {
	at := slices.IndexFunc(r.others, func(c *cells.Column) bool {
		return strings.EqualFold(label.Tidy(c.Name), p.bare) || strings.EqualFold(label.Tidy(c.Name), p.score)
	})
	if at < 0 {
		return times
	}
	c := r.others[at]
	open, _ := r.options.listedTimes()
	if len(open) == 0 && strings.HasSuffix(p.text, "."+timeMark) && p.columns["1"] != nil {
		open = []string{"0"}
	}
	open = slices.DeleteFunc(open, func(time string) bool { return p.columns[time] != nil })
	if len(open) != 1 {
		r.tell(notice.Warning("untimed-column", "The column %s of %s has no time in its name, so it is not among the scores.",
			wording.Quote(c.Name), r.name).Advise("If it is one of the times, list them all with {{times}}, its own included."))
		return times
	}
	r.tell(notice.Note("untimed-column", "The column %s of %s has no time in its name, and was taken as time %s.",
		wording.Quote(c.Name), r.name, open[0]))
	p.columns[open[0]], r.others = c, slices.Delete(r.others, at, at+1)
	if slices.Contains(times, open[0]) {
		return times
	}
	return append(times, open[0])
}

// bestPattern is the one that leaves least of a name to the time, so that sleep_hours_2 is not sleep at "hours_2".
func bestPattern(patterns []*pattern, name string) (best *pattern, time string) {
	for _, p := range patterns {
		if found := p.matcher.FindStringSubmatch(label.Tidy(name)); found != nil && (best == nil || len(found[1]) < len(time)) {
			best, time = p, found[1]
		}
	}
	return best, plainTime(time)
}
