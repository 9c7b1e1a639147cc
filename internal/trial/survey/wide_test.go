package survey

import (
	"math"
	"testing"
)

func TestPatternsNameTheirScore(t *testing.T) {
	for text, want := range map[string]string{
		"depression_w{time}": "depression", "iad{time}": "iad", "phq_9_{time}": "phq_9", "bdi.{time}m": "bdi",
		"T{time}_cesd": "cesd", "{time}_mood": "mood", "mood (Week {time})": "mood", "sleep_wave_{time}_hours": "sleep_hours",
		"total_dep{time}": "total_dep", "y{time}": "y", "憂鬱{time}": "憂鬱", "low mood=q{time}a": "low mood",
	} {
		if p, err := parsePattern(text); err != nil || p.score != want {
			t.Errorf("%s: got %+v, %v; want the score %s", text, p, err, want)
		}
	}
	for _, text := range []string{"mood", "{time}", "a{time}b{time}", ""} {
		if _, err := parsePattern(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestAColumnGoesToThePatternThatSaysMostOfIt(t *testing.T) {
	short, _ := parsePattern("sleep_{time}")
	long, _ := parsePattern("sleep_hours_{time}")
	if p, time := bestPattern([]*pattern{short, long}, "Sleep_Hours_02"); p != long || time != "2" {
		t.Errorf("got %+v at time %q", p, time)
	}
}

func TestBandsCoverEveryScore(t *testing.T) {
	score := Score{Instrument: Instrument{Bands: map[string]float64{"high": 20, "mild": 10}}, Values: []float64{3, 12, math.NaN()}}
	bands := score.bands()
	if len(bands) != 3 || bands[0].Band != "below 10" || bands[0].Below != 10 || bands[1].Below != 20 || !math.IsNaN(bands[2].Below) {
		t.Errorf("got %+v", bands)
	}
}
