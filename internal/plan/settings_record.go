package plan

import (
	"encoding/json"
	"strings"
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

func jsonString(value string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false) // so that a condition keeps its < and >
	_ = encoder.Encode(value)    // text cannot fail
	return strings.TrimSpace(quoted.String())
}
