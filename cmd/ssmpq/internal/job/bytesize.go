package job

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// ByteSize is an amount of memory, written as 500MB or 2GiB. Zero is no limit. It is a pflag.Value.
type ByteSize int64

// leastMemory is about what DuckDB and Go need to start.
const leastMemory = 64e6

var (
	byteSizePattern = regexp.MustCompile(`^(\d{1,12}(?:\.\d+)?) *([KMGT])(I?)B?$`)
	errByteSize     = errors.New("give an amount from 64MB to 1000TB, such as 500MB or 2GB")
)

// Set reads an amount with its unit.
func (b *ByteSize) Set(text string) error {
	if text == "" || text == "0" {
		*b = 0
		return nil
	}
	parts := byteSizePattern.FindStringSubmatch(strings.ToUpper(text))
	if parts == nil {
		return errByteSize
	}
	size, _ := strconv.ParseFloat(parts[1], 64)
	unit := 1000.0
	if parts[3] != "" {
		unit = 1024
	}
	for range strings.Index("KMGT", parts[2]) + 1 {
		size *= unit
	}
	if size < leastMemory || size > 1e15 {
		return errByteSize
	}
	*b = ByteSize(size)
	return nil
}

func (b ByteSize) String() string {
	if b == 0 {
		return ""
	}
	return strconv.FormatInt(int64(b)/1e6, 10) + "MB"
}

// Type names the flag's value in help.
func (*ByteSize) Type() string { return "size" }
