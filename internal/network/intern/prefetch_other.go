//go:build !amd64

package intern

func prefetch(uintptr) {}
