package survey

import (
	"path/filepath"
	"slices"
	"strings"

	"ssmpq/internal/notice"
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
			return usage.Mark(notice.Errorf("{{wave-times}} names the wave %s, but the network's waves are %s", pair.wave, wording.Names(r.plan.Waves)))
		case time < 0:
			return usage.Mark(notice.Errorf("{{wave-times}} names the time %s, but the survey's times are %s", pair.time, wording.Names(r.time.Distinct())))
		case used[r.plan.Waves[wave]] || times[time].Wave != "":
			return usage.Mark(notice.Errorf("{{wave-times}} repeats the wave or the time in %s=%s: give each once", pair.wave, pair.time))
		}
		times[time].Wave, used[r.plan.Waves[wave]] = r.plan.Waves[wave], true
	}
	baseline := r.findBaseline()
	times[baseline].Baseline = true
	if len(r.options.Times) > 0 {
		baseline = 0
	}
	times[baseline].Reference = true
	return nil
}

// findBaseline is the time of the wave on which the arms were drawn or, without an allocation, the plan was made.
// Failing that, it is the first.
func (r *reading) findBaseline() int {
	wave, drawn := r.plan.Wave, r.plan.Allocation
	if drawn != nil && (drawn.Wave() != "" && r.waveAt(drawn.Wave()) >= 0 || drawn.Intakes[0].Fingerprint != r.plan.Fingerprint) {
		wave = drawn.Wave()
	}
	times := r.panel.Times
	at := slices.IndexFunc(times, func(t Time) bool { return t.Wave != "" && plainTime(t.Wave) == plainTime(wave) })
	if at > 0 && drawn == nil && len(r.panel.Arms) > 1 && len(r.options.Times) == 0 {
		r.tell(notice.Warning("late-baseline", "Change is measured from %s %s, the time of the wave that was planned on, "+
			"and not from %[1]s %[3]s.", r.time.Name, times[at].Value, times[0].Value).
			Advise("If the arms began earlier, list the times with {{times}}, the baseline first."))
	}
	return max(at, 0)
}

// waveAt also knows a wave that is a file by its name without the folder, if no other shares that.
func (r *reading) waveAt(text string) int {
	waves := r.plan.Waves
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
	return slices.IndexFunc(r.panel.Times, func(t Time) bool { return plainTime(t.Value) == plainTime(text) })
}

type wavePair struct{ wave, time string }

// wavePairs matches by value only when the sets are equal: waves 1 to 3 are not weeks 1 to 3 of 0 to 8.
func (r *reading) wavePairs() (pairs []wavePair, err error) {
	given := r.options.WaveTimes
	switch {
	case len(given) == 1 && strings.EqualFold(given[0], "none"):
		return nil, nil
	case r.plan.Waves == nil:
		if len(given) > 0 {
			r.tell(notice.Warning("unused-wave-times", "The plan has no waves, so {{wave-times}} does nothing and "+
				"sg_change is empty.").
				Advise("Give solve {{wave-column}}."))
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
	for _, wave := range r.plan.Waves {
		if r.timeAt(wave) >= 0 {
			pairs = append(pairs, wavePair{wave, wave})
		}
	}
	if len(pairs) < len(r.plan.Waves) || len(pairs) < len(r.panel.Times) {
		return nil, usage.Mark(notice.Errorf("the network's waves (%s) are not the survey's times (%s): say "+
			"which time each wave was taken at, as in {{wave-times}} %s=%s, or give {{wave-times}} none",
			wording.Examples(r.plan.Waves, len(r.plan.Waves)), wording.Examples(r.time.Distinct(), len(r.panel.Times)), r.plan.Wave, r.panel.Times[0].Value))
	}
	return pairs, nil
}
