package statfile

import "testing"

func TestLeapSecondsAreTakenOut(t *testing.T) {
	const leapsBefore2016 = 26
	millis := (startOf(2016, 3, 1) - epoch1960 + leapsBefore2016) * 1000
	if got := stataClock("%tC").spell(millis, "TIMESTAMP"); got != "2016-03-01 00:00:00" {
		t.Error(got)
	}
}

func TestTimesOfDay(t *testing.T) {
	for _, c := range []*clock{spssClock(21), sasClock("time8.2")} {
		if got := c.spell(9*3600+61.25, c.sqlType); got != "09:01:01.25" || c.covers(day) {
			t.Errorf("got %s; and a whole day must not pass for a time", got)
		}
	}
}
