package sqlsrc

import (
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/wording"
)

// readAs notes the part that some columns play, for the account.
func (t *tieTable) readAs(part string, columns ...column.Column) {
	var names []string
	for _, c := range columns {
		names = append(names, c.Name)
	}
	t.roles = append(t.roles, wording.ColumnsAs(part, names...))
}

func labelled(texts []string) (labels []string) {
	for _, text := range texts {
		labels = append(labels, wording.Label(text))
	}
	return labels
}

func (t *Table) fail(cause error) error { return fmt.Errorf("in %s, %w", t.Name, cause) }

// refuseUncalculated keeps a workbook's formulas that have no stored value from being read as answers.
func (t *Table) refuseUncalculated(columns ...column.Column) error {
	for _, c := range columns {
		if row := t.layout.Uncalculated[c.Name]; row > 0 {
			return fmt.Errorf("%s, row %d: the column %s has a formula with no stored value: open the workbook in a spreadsheet program, and save it again",
				t.Name, row, wording.Quote(c.Name))
		}
	}
	return nil
}
