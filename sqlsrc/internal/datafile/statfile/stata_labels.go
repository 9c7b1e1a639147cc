package statfile

import (
	"ssmpq/sqlsrc/internal/datafile/expansion"
)

// finish reads the long text and the value labels, which follow the rows.
func (s *stata) finish() {
	in := s.in
	if s.isTagged() {
		in.expect("</data><strls>")
		s.readLongTexts()
		in.expect("</strls><value_labels>")
	}
	sets := map[string][]rawLabel{}
	for in.sees("<lbl>") || !s.isTagged() && !in.atEnd() {
		s.tag("<lbl>")
		size, name := in.int32(), untilNUL(in.fixed(s.sizes.name))
		in.skip(3) // padding
		in.within(in.take(size), func(table *input) { sets[name] = readLabelSet(table) })
		s.tag("</lbl>")
	}
	s.tag("</value_labels></stata_dta>")
	for i, f := range s.dict.fields {
		if name := s.labelSets[i]; name != "" && !f.isText() {
			f.labels = sets[name]
		}
	}
}

// readLabelSet reads where each label starts, then each one's code, and then their text.
func readLabelSet(in *input) (labels []rawLabel) {
	count, textBytes := in.int32(), in.int32()
	if !in.holds(count, 8, "value label") {
		return nil
	}
	starts, codes, text := in.take(4*count), in.take(4*count), in.take(textBytes)
	var total int64
	for at := 0; at < len(starts) && in.err == nil; at += 4 {
		start, code := unsigned(in.order, starts[at:at+4]), int32(unsigned(in.order, codes[at:at+4]))
		if start > int64(len(text)) || total > expansion.Factor*textBytes {
			in.damaged("value labels lie outside their table, or on top of each other")
			return nil
		}
		l := rawLabel{number: float64(code), label: untilNUL(text[start:])}
		if tag := int64(code) - firstMissingLong; tag >= 0 {
			l.tagged, l.text = true, "."
			if tag > 0 {
				l.text += string(rune('a' + tag - 1))
			}
		}
		labels, total = append(labels, l), total+int64(len(l.label))
	}
	return labels
}
