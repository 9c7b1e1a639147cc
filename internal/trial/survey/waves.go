package survey

import (
	"path/filepath"
	"slices"
	"strings"

	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
)

// matchWaves gives each time its wave of the network, and marks the baseline and the reference.
func (r *reading) matchWaves() error {
	pairs, err := r.wavePairs()
	if err != nil {
		return err
	}
	times, used := r.panel.Times, map[string]bool{}
	for _, pair := range pairs {
		wave, time := r.waveAt(pair.wave), r.timeAt(pair.time)
		switch {
		case wave < 0:
			return usage.Errorf("--wave-times names the wave %s, but the network's waves are %s", pair.wave, wording.Names(r.plan.waves))
		case time < 0:
			return usage.Errorf("--wave-times names the time %s, but the survey's times are %s", pair.time, wording.Names(r.time.Distinct()))
		case used[r.plan.waves[wave]] || times[time].Wave != "":
			return usage.Errorf("--wave-times repeats the wave or the time in %s=%s: give each once", pair.wave, pair.time)
		}
		times[time].Wave, used[r.plan.waves[wave]] = r.plan.waves[wave], true
	}
	planned := slices.IndexFunc(times, func(t Time) bool { return t.Wave != "" && plainTime(t.Wave) == plainTime(r.plan.wave) })
	baseline := max(planned, 0)
	times[baseline].Baseline = true
	if len(r.options.Times) > 0 {
		baseline = 0
	}
	times[baseline].Reference = true
	return nil
}

// waveAt also knows a wave that is a file by its name without the folder, if no other shares that.
func (r *reading) waveAt(text string) int {
	waves := r.plan.waves
	if at := slices.IndexFunc(waves, func(wave string) bool { return plainTime(wave) == plainTime(text) }); at >= 0 {
		return at
	}
	isFile := func(wave string) bool { return strings.HasSuffix(filepath.ToSlash(wave), "/"+text) }
	if at := slices.IndexFunc(waves, isFile); at >= 0 && !slices.ContainsFunc(waves[at+1:], isFile) {
		return at
	}
	return -1
}

func (r *reading) timeAt(text string) int {
	return slices.IndexFunc(r.panel.Times, func(t Time) bool { return t.Value == plainTime(text) })
}

type wavePair struct{ wave, time string }

// wavePairs matches by value only when the sets are equal: waves 1 to 3 are not weeks 1 to 3 of 0 to 8.
func (r *reading) wavePairs() (pairs []wavePair, err error) {
	given := r.options.WaveTimes
	switch {
	case len(given) == 1 && strings.EqualFold(given[0], "none"):
		return nil, nil
	case r.plan.waves == nil:
		if len(given) > 0 {
			r.warn("The plan has no waves, so --wave-times does nothing and sg_change is empty. Give solve --wave-column.")
		}
		return nil, nil
	case len(given) > 0:
		for _, text := range given {
			wave, time, err := cutPair("wave-times", text, "1=0,2=4,3=8")
			if err != nil {
				return nil, err
			}
			pairs = append(pairs, wavePair{wave, time})
		}
		return pairs, nil
	}
	for _, wave := range r.plan.waves {
		if r.timeAt(wave) >= 0 {
			pairs = append(pairs, wavePair{wave, wave})
		}
	}
	if len(pairs) < len(r.plan.waves) || len(pairs) < len(r.panel.Times) {
		return nil, usage.Errorf("the network's waves (%s) are not the survey's times (%s): say which time each wave was taken at, as in --wave-times %s=%s, or give --wave-times none",
			wording.Examples(r.plan.waves, len(r.plan.waves)), wording.Examples(r.time.Distinct(), len(r.panel.Times)), r.plan.wave, r.panel.Times[0].Value)
	}
	return pairs, nil
}
