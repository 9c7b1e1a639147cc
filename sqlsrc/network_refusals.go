package sqlsrc

import (
	"fmt"

	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

func (s Spec) validate() error {
	switch {
	case s.Wave != "" && s.WaveColumn == "":
		return usage.Errorf("--wave needs --wave-column, to say which column holds the wave")
	case s.Eligible != "" && s.Roster == "":
		return usage.Errorf("--eligible is a condition on the roster's columns, so it needs --roster")
	case s.DropOffRoster && s.Roster == "":
		return usage.Errorf("--off-roster drop needs --roster")
	}
	return s.Shape.validate()
}

// refuseEmpty stops a plan for nobody from replacing a real one.
func (r *reading) refuseEmpty() error {
	switch {
	case r.rows.Read > 0 || r.ids.table.Len() > 1:
		return nil
	case r.rows.Filtered > 0:
		return fmt.Errorf("no rows of %s pass --where %q, out of %s: check the condition", r.name, r.spec.Where, wording.Number(r.rows.Filtered))
	}
	return fmt.Errorf("%s has no rows, so there are no ties to plan on: check that it is the right source", r.name)
}
