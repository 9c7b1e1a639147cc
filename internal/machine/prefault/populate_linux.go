package prefault

import "golang.org/x/sys/unix"

// populate is only advice, which kernels before 5.14 refuse. Go starts a large array on a page.
func populate(memory []byte) { _ = unix.Madvise(memory, unix.MADV_POPULATE_WRITE) }
