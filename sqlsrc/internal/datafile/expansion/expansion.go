// Package expansion limits how far a small file may grow when it is unpacked, so that a damaged or
// hostile one cannot fill the machine's memory.
package expansion

import (
	"fmt"
	"io"
)

// A file may grow to Factor times its size, or to FreeBytes if that is more.
const (
	Factor    = 250
	FreeBytes = 64 << 20
)

// Err reads on from a file's name.
var Err = fmt.Errorf("unpacks to more than %d times its size, which is the limit: save it uncompressed", Factor)

// Limit is the most bytes that may come of a file of some size.
func Limit(size int64) int64 { return max(FreeBytes, size*Factor) }

// Reader fails with [Err] once more than limit bytes have been read.
func Reader(unpacked io.Reader, limit int64) io.Reader { return &reader{unpacked, limit} }

type reader struct {
	unpacked io.Reader
	left     int64
}

func (r *reader) Read(p []byte) (int, error) {
	if r.left < 0 {
		return 0, Err
	}
	n, err := r.unpacked.Read(p)
	r.left -= int64(n)
	return n, err
}
