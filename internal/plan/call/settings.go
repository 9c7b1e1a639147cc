package call

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
)

// settingsOf lists the request's settings that are arguments, in their order.
func settingsOf(request *plan.Request) []plan.Setting {
	settings := slices.DeleteFunc(request.Table(), func(s plan.Setting) bool { return s.Argument.Name == "" })
	slices.SortFunc(settings, func(a, b plan.Setting) int { return a.Argument.Place - b.Argument.Place })
	return settings
}

// readSettings also returns the text of each argument, which is "" for one that was left out. All arrive as text,
// so that a wrong one is refused by name, where DuckDB would round it or fail to cast it.
func readSettings(list *column.Vector, row int) (plan.Request, map[string]string, error) {
	request := plan.Defaults()
	settings := settingsOf(&request)
	values, first, n := list.List(row)
	if n != 1+len(settings) {
		return request, nil, errors.New("this function is for the ssmp_ macros alone")
	}
	request.Network.Source = textAt(&values, first)
	given := map[string]string{"edges": request.Network.Source}
	for i, s := range settings {
		name, value := s.Argument.Name, textAt(&values, first+1+i)
		if values.IsNull(first + 1 + i) {
			return request, nil, fmt.Errorf("%s is NULL: give it a value, or leave it out", name)
		}
		if given[name] = value; value == "" {
			continue
		}
		if err := s.Value.Set(value); err != nil {
			return request, nil, fmt.Errorf("%s cannot be %q: %w", name, value, err)
		}
	}
	return request, given, validate(&request, given)
}

func validate(request *plan.Request, given map[string]string) error {
	switch {
	case request.Network.Source == "":
		return errors.New("edges must name a table, view or CTE of ties")
	case request.Field.Staff != "" && request.Professionals != plan.Defaults().Professionals:
		return errors.New("staff stands in place of professionals: give one of them")
	case request.Target != 0 && given["budget"] != "":
		return errors.New("target stands in place of budget: give one of them")
	}
	if err := network.ValidateSpec(request.Network); err != nil {
		return err
	}
	return request.Validate()
}

// byOtherMeans says what stands here for each setting that only the command has, without a value and with one.
var byOtherMeans = map[string][2]string{
	"where":      {"a filter on the ties", "the ties the filter %s"},
	"off-roster": {"a filter on the ties", "a filter on the ties%.0s"},
	"weight":     {"the roster's weight", "a weight of %s"},
	"eligible":   {"the roster's column eligible", "a column eligible that holds %s"},
}

// spell is the [notice.Host] of the call: SQL, or the package for Python or R.
func (c *Call) spell(m notice.Mention) string {
	settings := settingsOf(new(plan.Defaults()))
	at := slices.IndexFunc(settings, func(s plan.Setting) bool { return s.Flag == m.Setting })
	means, hasMeans := byOtherMeans[m.Setting]
	switch {
	case hasMeans && m.HasValue:
		return fmt.Sprintf(means[1], m.Value)
	case hasMeans:
		return means[0]
	case at < 0:
		return "the setting " + m.Setting + " of ssmpq solve"
	case !m.HasValue:
		return settings[at].Argument.Name
	}
	sign, value := " := ", column.Literal(m.Value)
	if own, isPackage := map[string]string{"Python": "=", "R": " = "}[c.wanted]; isPackage {
		sign, value = own, strconv.Quote(m.Value)
	}
	if settings[at].IsWhole() {
		value = m.Value
	}
	return settings[at].Argument.Name + sign + value
}
