package cells

import (
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// ShowLabels replaces codes by their value labels. It also lists these, in the order of the codes.
func (c *Column) ShowLabels(coding column.Coding) (shown *Column, levels []string) {
	codes, names := c.Labels(), map[string]string{}
	for _, level := range coding.Levels(codes.Distinct()) {
		names[level.Code], levels = level.Label, append(levels, level.Label)
	}
	shown = codes.Map(func(code string) (string, bool) { return names[code], true })
	shown.Type, shown.Raw = "VARCHAR", false
	return shown, levels
}

// DoubtLabelledCodes warns of a code such as 99, labelled "refused", that the file does not declare missing.
func (c *Column) DoubtLabelledCodes(coding column.Coding) notice.List {
	if !coding.MayBeOffScale() {
		return nil
	}
	var described, codes []string
	for _, v := range coding.OffScale(c.Labels().Distinct()) {
		described, codes = append(described, v.String()), append(codes, v.Code)
	}
	if codes == nil {
		return nil
	}
	return notice.List{notice.Warning("labelled-code", "%s has %s, which the file labels but does not declare missing.",
		c.Name, wording.Examples(described, len(described))).
		Advise("If that means no answer, add %s to {{missing}}: it now counts as a number.", strings.Join(codes, ","))}
}
