//go:build !linux && !darwin && !windows

package folder

func lock(string) (unlock func(), err error) { return func() {}, nil }
