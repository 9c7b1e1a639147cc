package call

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
)

// A macro cannot look for the ends of a tie, as solve does.
const defaultFrom, defaultTo = "src", "dst"

func defaultRequest() plan.Request {
	request := plan.Defaults()
	request.Network.From, request.Network.To = defaultFrom, defaultTo
	return request
}

// settingsOf lists the request's settings that are arguments, in their order.
func settingsOf(request *plan.Request) []plan.Setting {
	settings := slices.DeleteFunc(request.Table(), func(s plan.Setting) bool { return s.Argument.Name == "" })
	slices.SortFunc(settings, func(a, b plan.Setting) int { return a.Argument.Place - b.Argument.Place })
	return settings
}

// readSettings reads the ties' name, and then each setting. All arrive as text, so that a wrong one
// is refused by name, where DuckDB would round it or fail to cast it.
func readSettings(list *column.Vector, row int) (plan.Request, error) {
	request := defaultRequest()
	settings, spec := settingsOf(&request), &request.Network
	values, first, n := list.List(row)
	if n != 1+len(settings) {
		return request, errors.New("this function is for the ssmp_ macros alone")
	}
	spec.Source = textAt(&values, first)
	if spec.Source == "" {
		return request, errors.New("edges must name a table, view or CTE of ties")
	}
	for i, s := range settings {
		at := first + 1 + i
		if values.IsNull(at) {
			return request, fmt.Errorf("%s is NULL: give it a value, or leave it out", s.Argument.Name)
		}
		value := textAt(&values, at)
		if err := s.Value.Set(value); err != nil {
			return request, fmt.Errorf("%s cannot be %q: %w", s.Argument.Name, value, err)
		}
	}
	if request.Field.Staff != "" && request.Professionals != plan.Defaults().Professionals {
		return request, errors.New("staff stands in place of professionals: give one of them")
	}
	return request, request.Validate()
}

// flag matches a flag of solve, or users' text in quotes, which must stay as it is.
var flag = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|--[a-z]+(?:-[a-z]+)*`)

// byOtherMeans says how a query does what some flags of solve do.
var byOtherMeans = map[string]string{
	"--where":         "filter the ties",
	"--wave-column":   "filter the ties",
	"--off-roster":    "filter the ties",
	"--missing":       "replace such codes by NULL",
	"--id":            "name that column participant_id",
	"--nominations":   "give each tie a row",
	"--max-subgroups": "run ssmpq solve",
}

// inArguments rewords a message that was written for the command line.
func inArguments(message string) string {
	names := map[string]string{"--weight": "the roster's weight", "--eligible": "the roster's column"}
	for _, s := range settingsOf(new(defaultRequest())) {
		names["--"+s.Flag] = s.Argument.Name
	}
	var notes []string
	message = flag.ReplaceAllStringFunc(message, func(found string) string {
		if name, known := names[found]; known {
			return name
		}
		if means, known := byOtherMeans[found]; known {
			notes = append(notes, means+" in place of "+found)
		}
		return found
	})
	if notes == nil {
		return message
	}
	return strings.TrimSuffix(message, ".") + ". Here, " + wording.And(slices.Compact(notes)) + "."
}
