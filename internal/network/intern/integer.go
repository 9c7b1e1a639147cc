package intern

import "strconv"

// PlainInteger reads text that is exactly how a BIGINT prints: no plus, leading zero or space.
func PlainInteger(text string) (int64, bool) {
	const safeDigits = 18
	if len(text) == 0 || text[0] == '0' {
		return 0, text == "0"
	}
	if text[0] == '-' || len(text) > safeDigits {
		return unusualInteger(text)
	}
	var value int64
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		value = value*10 + int64(digit)
	}
	return value, true
}

func unusualInteger(text string) (int64, bool) {
	if len(text) > len("-9223372036854775808") || text[0] > '9' {
		return 0, false
	}
	value, err := strconv.ParseInt(text, 10, 64)
	return value, err == nil && strconv.FormatInt(value, 10) == text
}
