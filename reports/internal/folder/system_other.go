//go:build !linux && !darwin

package folder

import "errors"

func exchange(string, string) error { return errors.ErrUnsupported }

func hardLink(string, string) error { return errors.ErrUnsupported }

func lock(string) (unlock func(), err error) { return func() {}, nil }
