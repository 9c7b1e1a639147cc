package notice

import (
	"errors"
	"fmt"
	"strings"
)

// refusal is an error that names settings.
type refusal struct {
	text    Text
	wrapped error // from fmt.Errorf, which knows what %w wraps
}

func (r *refusal) Error() string { return r.text.String() }
func (r *refusal) Unwrap() error { return r.wrapped }

// Errorf is fmt.Errorf with the settings of [Textf]. The error reads as for the command until [TextOf] is asked.
func Errorf(format string, args ...any) error {
	return &refusal{Textf(format, args...), fmt.Errorf(format, args...)}
}

// TextOf is an error's message, with the settings that it names, however it has been wrapped since.
func TextOf(err error) Text {
	if r, found := errors.AsType[*refusal](err); found {
		return Text{strings.Replace(err.Error(), r.Error(), r.text.marked, 1)}
	}
	return Text{err.Error()}
}
