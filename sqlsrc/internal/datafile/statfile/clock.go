package statfile

import (
	"math"
	"time"
)

// clock says how a variable's numbers stand for dates or times.
type clock struct {
	sqlType string                  // DATE, TIMESTAMP or TIME
	seconds func(v float64) float64 // since 1970, or for a TIME since midnight; it never decreases
}

const (
	day       = 86_400
	epoch1582 = -12_219_379_200 // 14 October, the eve of the Gregorian calendar, from which SPSS counts
	epoch1960 = -315_619_200    // from which Stata and SAS count
	year1     = -62_135_596_800
	year10000 = 253_402_300_800
)

func counting(sqlType string, epoch, unit float64) *clock {
	return &clock{sqlType, func(v float64) float64 { return v*unit + epoch }}
}

var (
	timeOfDay         = counting("TIME", 0, 1)
	spssDate          = counting("DATE", epoch1582, 1)
	spssTimestamp     = counting("TIMESTAMP", epoch1582, 1)
	daysSince1960     = counting("DATE", epoch1960, day)
	secondsSince1960  = counting("TIMESTAMP", epoch1960, 1)
	millisSince1960   = counting("TIMESTAMP", epoch1960, 0.001)
	millisWithLeaps   = &clock{"TIMESTAMP", func(v float64) float64 { return withoutLeapSeconds(v/1000 + epoch1960) }}
	leapSecondsBefore = [][2]int{ // the year and month whose first second each one preceded
		{1972, 7}, {1973, 1}, {1974, 1}, {1975, 1}, {1976, 1}, {1977, 1}, {1978, 1}, {1979, 1}, {1980, 1},
		{1981, 7}, {1982, 7}, {1983, 7}, {1985, 7}, {1988, 1}, {1990, 1}, {1991, 1}, {1992, 7}, {1993, 7},
		{1994, 7}, {1996, 1}, {1997, 7}, {1999, 1}, {2006, 1}, {2009, 1}, {2012, 7}, {2015, 7}, {2017, 1},
	}
)

func startOf(year, month, dayOfMonth int) float64 {
	return float64(time.Date(year, time.Month(month), dayOfMonth, 0, 0, 0, 0, time.UTC).Unix())
}

func withoutLeapSeconds(seconds float64) float64 {
	for _, leap := range leapSecondsBefore {
		if seconds < startOf(leap[0], leap[1], 1) {
			break
		}
		seconds--
	}
	return seconds
}

// periodsSince1960 counts weeks, months, quarters or half years, and gives each one's first day.
func periodsSince1960(inYear, months, days int) *clock {
	return &clock{"DATE", func(v float64) float64 {
		v = math.Floor(max(-1e6, min(v, 1e6))) // far outside the calendar, and safe to convert
		years := math.Floor(v / float64(inYear))
		period := int(v) - int(years)*inYear
		return startOf(1960+int(years), 1+period*months, 1+period*days)
	}}
}

// covers reports whether SQL's type has room for a value.
func (c *clock) covers(value float64) bool {
	seconds := c.seconds(value)
	if c.sqlType == "TIME" {
		return seconds >= 0 && seconds < day
	}
	return seconds >= year1 && seconds < year10000
}

// spell writes a value as SQL reads a DATE, a TIMESTAMP or a TIME.
func (c *clock) spell(value float64, sqlType string) string {
	micros := math.Round(c.seconds(value) * 1e6)
	// A double that counts from 1582 is out by a microsecond or two.
	if millis := math.Round(micros/1e3) * 1e3; math.Abs(millis-micros) <= 2 {
		micros = millis
	}
	moment := time.UnixMicro(int64(micros)).UTC()
	switch sqlType {
	case "DATE":
		return moment.Format(time.DateOnly)
	case "TIME":
		return moment.Format("15:04:05.999999")
	}
	return moment.Format("2006-01-02 15:04:05.999999")
}
