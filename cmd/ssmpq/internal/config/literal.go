package config

import (
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"
	"go.yaml.in/yaml/v3"

	"ssmpq/internal/network/label"
)

// literalYAML keeps values as they were typed. To YAML, the wave 010 is 8, the code 00 is 0, and
// 2024-09-01 is a moment that prints with its hour and zone.
type literalYAML struct{ sections map[string]yaml.Node }

func (y *literalYAML) Decoder(string) (viper.Decoder, error) { return y, nil }

func (y *literalYAML) Decode(text []byte, into map[string]any) error {
	var document yaml.Node
	if err := yaml.Unmarshal(text, &document); err != nil || document.IsZero() {
		return err
	}
	keepText(&document)
	if err := document.Decode(&into); err != nil {
		return err
	}
	return document.Decode(&y.sections)
}

func keepText(node *yaml.Node) {
	switch node.Tag {
	case "!!int", "!!float", "!!timestamp":
		node.Tag = "!!str"
	}
	for _, child := range node.Content {
		keepText(child)
	}
}

// ReadDecimals has the whole-number flags of a command and of those under it read 010 as ten.
// Left alone they take it for octal, and refuse a seed such as 0928.
func ReadDecimals(cmd *cobra.Command) {
	for _, flags := range []*pflag.FlagSet{cmd.PersistentFlags(), cmd.Flags()} {
		flags.VisitAll(func(flag *pflag.Flag) {
			if strings.HasPrefix(flag.Value.Type(), "int") {
				flag.Value = decimal{flag.Value}
			}
		})
	}
	for _, child := range cmd.Commands() {
		ReadDecimals(child)
	}
}

type decimal struct{ pflag.Value }

var leadingZeros = regexp.MustCompile(`^([+-]?)0+(\d)`)

func (d decimal) Set(text string) error {
	text = leadingZeros.ReplaceAllString(text, "$1$2")
	if digits, isWhole := label.Whole(text); isWhole {
		text = digits
	}
	return d.Value.Set(text)
}
