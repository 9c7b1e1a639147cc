package datafile

import (
	"cmp"
	"slices"
	"strconv"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

func (t *Table) readHeader() error {
	if names := t.commentedHeader(); names != nil {
		t.header, t.headings = names, names
		return nil
	}
	start := t.findStart()
	first := t.candidateAt(start)
	headed, err := t.isHeaded(first)
	if err != nil {
		return err
	}
	t.noteTitles(t.sample[:start])
	t.body = t.sample[start:]
	if !headed {
		return nil
	}
	t.header, t.body = first.Cells, first.below
	t.joinHeadings(first)
	if t.options.Header == "" && t.header[0] == "0" {
		t.found.Add(notice.Warning("numbered-header", "starts with 0 and 1, taken for the names that pandas gives to columns").
			Advise("If they are people, add {{header}}=false."))
	}
	if len(first.rows) > 0 {
		n := notice.Warning("subheader", "has %s below its header, taken for part of it: %s",
			wording.Count(len(first.rows), t.Unit), wording.Quote(firstFilled(first.rows[0].Cells)))
		n.IsWarning = !first.isPlainlyHeadings
		t.found.Add(n)
	}
	t.allowRowNames()
	return nil
}

// commentedHeader is the last comment above the rows, if that names the columns.
func (t *Table) commentedHeader() []string {
	if t.text == nil || t.options.Header == "no" {
		return nil
	}
	names := t.text.lastComment()
	if len(names) != len(t.sample[0].Cells) {
		return nil
	}
	first, evidence := t.candidateAt(0).judge(), t.options.evidence(names)
	readsAsNames := evidence >= strongEvidence || evidence > 0 && t.text.separator != spaces && !slices.ContainsFunc(names, isNumber)
	if first != isHeader && readsAsNames || first == isData && t.options.Header == "yes" {
		return names
	}
	return nil
}

// joinHeadings gives each column one heading. They are the first row's, unless the settings ask for the second's.
// A heading that is merged across columns, or that stands above the first of several that the second row
// names, goes to each of them: Friends, Friends_2, Friends_3.
func (t *Table) joinHeadings(first candidate) {
	var second []string
	if len(first.rows) > 0 && slices.ContainsFunc(first.rows[0].Cells, isContent) {
		second = first.rows[0].Cells
	}
	width := max(len(first.Cells), len(second))
	for _, column := range first.spanned {
		width = max(width, column+1)
	}
	t.headings, second = pad(slices.Clone(first.Cells), width), pad(slices.Clone(second), width)
	usesSecond := t.options.evidence(first.Cells) < strongEvidence && t.options.evidence(second) >= strongEvidence
	t.Questions = map[string]string{}
	question, repeat := "", 0
	for column, name := range t.headings {
		switch {
		case usesSecond:
			t.headings[column] = cmp.Or(second[column], name)
		case name != "":
			question, repeat = name, 1
		case question == "":
			t.headings[column] = second[column]
		case second[column] != "" || slices.Contains(first.spanned, column):
			repeat++
			t.headings[column] = question + "_" + strconv.Itoa(repeat)
			t.Questions[t.headings[column]] = question
		default:
			question = ""
		}
	}
}

// allowRowNames follows R's write.table, whose header has no cell above the row names.
func (t *Table) allowRowNames() {
	quoted, counted := true, true
	for i, r := range t.body {
		if len(r.Cells) != len(t.headings)+1 {
			return
		}
		quoted = quoted && r.quoted
		counted = counted && r.Cells[0] == strconv.Itoa(i+1)
	}
	if len(t.body) == 0 || t.isEmpty(len(t.headings)) || !counted && (!quoted || !t.isDistinct(0)) {
		return
	}
	t.header, t.headings = slices.Insert(slices.Clone(t.header), 0, ""), slices.Insert(t.headings, 0, "")
	t.found.Add(notice.Warning("row-names", "has one cell more in each row than in its header, so the first was taken for R's row names"))
}
