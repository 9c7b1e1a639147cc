package datafile

import (
	"slices"
	"strconv"

	"ssmpq/internal/notice"
)

func (t *Table) readHeader() error {
	if t.text != nil && t.options.Header != "no" && t.judge(0) != isHeader {
		if names := t.text.commentedHeader(); len(names) == len(t.sample[0].Cells) && t.isCommentedHeader(names) {
			t.header = names
			return nil
		}
	}
	start, headed, err := t.findHeader()
	if err != nil {
		return err
	}
	t.noteTitles(t.sample[:start])
	if t.body = t.sample[start:]; headed {
		t.header, t.body = t.body[0].spread(), t.body[1:]
		if t.options.Header == "" && t.header[0] == "0" {
			t.found.Add(notice.Warning("numbered-header", "starts with 0 and 1, taken for the names that pandas gives to columns").
				Advise("If they are people, add {{header}}=false."))
		}
		t.skipSubheaders()
		t.allowRowNames()
	}
	return nil
}

func (t *Table) isCommentedHeader(names []string) bool {
	evidence := t.options.evidence(names)
	return evidence >= strongEvidence || evidence > 0 && t.text.separator != spaces && !slices.ContainsFunc(names, isNumber) ||
		t.options.Header == "yes" && t.judge(0) == isData
}

// spread gives a heading that is merged across several columns to each of them: Friends, Friends_2, Friends_3.
func (r Record) spread() []string {
	cells := r.Cells
	name, repeat := "", 0
	for _, at := range r.spanned {
		if cells = pad(cells, at+1); !slices.Contains(r.spanned, at-1) {
			name, repeat = cells[at-1], 1
		}
		if repeat++; name != "" {
			cells[at] = name + "_" + strconv.Itoa(repeat)
		}
	}
	return cells
}

// allowRowNames follows R's write.table, whose header has no cell above the row names.
func (t *Table) allowRowNames() {
	quoted, counted := true, true
	for i, r := range t.body {
		if len(r.Cells) != len(t.header)+1 {
			return
		}
		quoted = quoted && r.quoted
		counted = counted && r.Cells[0] == strconv.Itoa(i+1)
	}
	if len(t.body) == 0 || t.isEmpty(len(t.header)) || !counted && (!quoted || !t.isDistinct(0)) {
		return
	}
	t.header = append([]string{""}, t.header...)
	t.found.Add(notice.Warning("row-names", "has one cell more in each row than in its header, so the first was taken for R's row names"))
}
