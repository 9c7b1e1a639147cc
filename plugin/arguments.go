package plugin

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"

	"ssmpq/internal/plan"
)

// argument is an optional argument of every function, and its default as SQL.
type argument struct{ Name, Default string }

// defaultRequest names the ends of a tie, since a macro cannot look for them.
func defaultRequest() plan.Request {
	request := plan.Defaults()
	request.Network.From, request.Network.To = "src", "dst"
	return request
}

// settingsOf lists the request's settings that are arguments, in their order.
func settingsOf(request *plan.Request) []plan.Setting {
	settings := slices.DeleteFunc(request.Table(), func(s plan.Setting) bool { return s.Argument.Name == "" })
	slices.SortFunc(settings, func(a, b plan.Setting) int { return a.Argument.Place - b.Argument.Place })
	return settings
}

var arguments = func() (all []argument) {
	for _, s := range settingsOf(new(defaultRequest())) {
		value := s.Value.String()
		if !s.IsWhole() {
			value = column.Literal(value)
		}
		all = append(all, argument{s.Argument.Name, value})
	}
	return all
}()

// readCall reads what one use of a function asks for. Every argument arrives as text, so that a wrong
// one is refused by name, where DuckDB would round it or fail to cast it.
func readCall(values []column.Vector, row int) (plan.Request, error) {
	request := defaultRequest()
	spec := &request.Network
	if name := &values[sourceName]; !name.IsNull(row) {
		spec.Source = strings.Clone(name.Text(row))
	}
	for i, s := range settingsOf(&request) {
		value := &values[firstSetting+i]
		if value.IsNull(row) {
			return request, fmt.Errorf("%s is NULL: give it a value, or leave it out", s.Argument.Name)
		}
		if err := s.Value.Set(value.Text(row)); err != nil {
			return request, fmt.Errorf("%s cannot be %q: %w", s.Argument.Name, value.Text(row), err)
		}
	}
	if strings.EqualFold(spec.From, spec.To) {
		return request, fmt.Errorf("from_column and to_column are both %q: name the two ends of a tie", spec.From)
	}
	if spec.From == "src" && spec.To == "dst" { // as solve records them when it finds them itself
		spec.From, spec.To = "", ""
	}
	return request, request.Validate()
}
