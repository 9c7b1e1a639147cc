package notice

import "ssmpq/internal/wording"

// Mention is a setting within a message. A setting's name is its key in a config file, such as wave-column.
type Mention struct {
	Setting  string
	Value    string // as it is, without quotes
	HasValue bool
}

// Host spells a setting as its users would give it.
type Host func(Mention) string

// Command spells a setting as a flag, with a value that can be pasted into a shell.
func Command(m Mention) string {
	if m.HasValue {
		return "--" + m.Setting + " " + wording.ShellWord(m.Value)
	}
	return "--" + m.Setting
}
