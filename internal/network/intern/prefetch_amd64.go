package intern

// prefetch asks for memory to be brought into the cache, and does not wait. Any address is safe.
func prefetch(address uintptr)
