package plan

import (
	"encoding/json"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/solver"
)

// recording says when a setting is stored with its plan.
type recording int

const (
	whenGiven recording = iota // unless it is empty, zero or false
	everyTime                  // so that the plan can be made again even if the default changes
	never                      // the plan does not depend on it
)

func onlyIf(applies bool) recording {
	if applies {
		return everyTime
	}
	return never
}

func (s Setting) isRecorded() bool {
	if s.recorded != whenGiven {
		return s.recorded == everyTime
	}
	unset := map[string]string{"bool": "false", "duration": "0"}[s.Value.Type()]
	return s.Value.String() != unset
}

// record writes the settings that the plan depends on as JSON, which --config reads.
func (r *Request) record() string {
	var members []string
	for _, s := range r.Table() {
		if !s.isRecorded() {
			continue
		}
		value := s.Value.String()
		if !s.IsWhole() && !s.IsSwitch() {
			value = jsonString(value)
		}
		members = append(members, jsonString(s.Flag)+":"+value)
	}
	return "{" + strings.Join(members, ",") + "}"
}

// record writes out the contacts whose source may not outlast the plan.
func (p *Planner) record(request Request) string {
	if p.keptIsVolatile {
		var rows []string
		for _, link := range p.problem.Kept {
			rows = append(rows, column.Literal(p.staff.id(link.Professional))+", "+p.personAsSQL(link.Person))
		}
		request.Field.Keep = p.valuesQuery("professional_id, ", rows)
	}
	if p.declinedIsVolatile {
		var rows []string
		for person, declined := range p.problem.Declined {
			if declined {
				rows = append(rows, p.personAsSQL(solver.Person(person)))
			}
		}
		request.Field.Declined = p.valuesQuery("", rows)
	}
	return request.record()
}

func (p *Planner) personAsSQL(person solver.Person) string {
	if p.network.GroupType == "" {
		return column.Literal(p.network.ID(person))
	}
	return column.Literal(p.network.Group(person)) + ", " + column.Literal(p.network.ID(person))
}

// valuesQuery is a source with these rows, whose last columns name a person. It is "" for no rows.
func (p *Planner) valuesQuery(columns string, rows []string) string {
	if len(rows) == 0 {
		return ""
	}
	if p.network.GroupType != "" {
		columns += "group_id, "
	}
	return "FROM (VALUES (" + strings.Join(rows, "), (") + ")) AS given(" + columns + "participant_id)"
}

func jsonString(value string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false) // so that a condition keeps its < and >
	_ = encoder.Encode(value)    // text cannot fail
	return strings.TrimSpace(quoted.String())
}
