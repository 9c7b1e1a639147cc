package statfile

import (
	"encoding/binary"
	"math"
	"math/bits"
)

const systemMissing = -math.MaxFloat64 // SPSS's

// number decodes a cell, with NaN for the missing values of SPSS and SAS.
func (s storage) number(cell []byte, bigEndian bool) float64 {
	switch s {
	case stataByte:
		return float64(int8(cell[0]))
	case stataInt:
		word := binary.LittleEndian.Uint16(cell)
		if bigEndian {
			word = bits.ReverseBytes16(word)
		}
		return float64(int16(word))
	case stataLong, stataFloat:
		word := binary.LittleEndian.Uint32(cell)
		if bigEndian {
			word = bits.ReverseBytes32(word)
		}
		if s == stataLong {
			return float64(int32(word))
		}
		return float64(math.Float32frombits(word))
	case ibmFloat:
		return fromIBM(cell)
	}
	word := binary.LittleEndian.Uint64(cell)
	if bigEndian {
		word = bits.ReverseBytes64(word)
	}
	value := math.Float64frombits(word)
	if s == spssDouble && value == systemMissing {
		return math.NaN()
	}
	return value
}

// fromIBM decodes a System/360 float of 2 to 8 bytes: a sign, a power of 16 offset by 64, and a fraction.
// A missing value is its tag (. or _ or A to Z) followed by zeros.
func fromIBM(cell []byte) float64 {
	var whole [8]byte
	copy(whole[:], cell)
	head, fraction := whole[0], binary.BigEndian.Uint64(whole[:])&(1<<56-1)
	switch {
	case fraction == 0 && (head == '.' || head == '_' || head >= 'A' && head <= 'Z'):
		return math.NaN()
	case fraction == 0:
		return 0
	}
	value := math.Ldexp(float64(fraction), 4*(int(head&0x7f)-64)-56)
	if head&0x80 != 0 {
		return -value
	}
	return value
}
