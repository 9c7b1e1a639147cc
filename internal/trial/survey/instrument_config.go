package survey

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// Instruments are the config's, by score in lower case.
type Instruments map[string]Instrument

// UnmarshalYAML refuses a mistake by its line.
func (all *Instruments) UnmarshalYAML(section *yaml.Node) error {
	*all = Instruments{}
	return eachKey(section, "instruments", "depression: {min: 0, max: 45, cutoff: 10}", func(score string, parts *yaml.Node) error {
		if _, twice := (*all)[strings.ToLower(score)]; twice {
			return fmt.Errorf("line %d: %s has two instruments, since letter case does not count: keep one", parts.Line, score)
		}
		var in Instrument
		err := eachKey(parts, "the instrument of "+score, "cutoff: 10", func(key string, value *yaml.Node) error { return in.setPart(score, key, value) })
		(*all)[strings.ToLower(score)] = in
		return err
	})
}

func (in *Instrument) setPart(score, key string, value *yaml.Node) (err error) {
	switch place := "the " + key + " of " + score; strings.ToLower(key) {
	case "min":
		in.Min, err = numberIn(value, place)
	case "max":
		in.Max, err = numberIn(value, place)
	case "cutoff":
		in.Cutoff, err = numberIn(value, place)
	case "bands":
		in.Bands = map[string]float64{}
		return eachKey(value, place, "mild: 10", func(band string, lowest *yaml.Node) error {
			start, err := numberIn(lowest, "the band "+band+" of "+score)
			if start != nil {
				in.Bands[band] = *start
			} else if err == nil {
				err = fmt.Errorf("line %d: the band %s of %s is blank: give its lowest score", lowest.Line, band, score)
			}
			return err
		})
	default:
		return fmt.Errorf("line %d: the instrument of %s has an unknown key %q: did you mean %s?",
			value.Line, score, key, wording.Nearest(key, []string{"min", "max", "cutoff", "bands"}))
	}
	return err
}

func eachKey(node *yaml.Node, place, example string, do func(key string, value *yaml.Node) error) error {
	var values map[string]yaml.Node
	if node.Decode(&values) != nil {
		return fmt.Errorf("line %d: %s must be keys with values, such as %s", node.Line, place, example)
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if err := do(key, new(values[key])); err != nil {
			return err
		}
	}
	return nil
}

// numberIn is nil where the value is blank.
func numberIn(node *yaml.Node, place string) (*float64, error) {
	var text string
	if node.Decode(&text) != nil {
		return nil, fmt.Errorf("line %d: %s has several values: give one number", node.Line, place)
	}
	if number, ok := cells.Number(text); ok {
		return &number, nil
	} else if text != "" {
		return nil, fmt.Errorf("line %d: %s cannot be %q: give a number", node.Line, place, text)
	}
	return nil, nil
}
