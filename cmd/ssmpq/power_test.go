package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// The plain simulation shares no code with power's: it draws, plans, surveys and models through the commands, on scores
// that it makes up itself. Each draw carries many independent scores, since a command takes far longer than a fit.
func TestPowerAgreesWithAPlainSimulation(t *testing.T) {
	t.Parallel()
	const draws, scores, trials = 3, 60, 400
	w, found, estimates := newWorkspace(t), map[string]float64{}, map[string]float64{}
	w.run("ssmpq", "sql", "CREATE TABLE ties AS "+triangles(60))
	w.run("ssmpq", "power", "ties", "--budget", "30", "--effect", "0.6", "--icc", "0.2", "--times", "0,1", "--dropout", "10%",
		"--trials", strconv.Itoa(trials))
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range draws {
		w.run("ssmpq", "randomize", "ties", "--seed", strconv.Itoa(seed), "--redraw")
		w.run("ssmpq", "solve", "ties", "--arm", "Exp", "--budget", "30")
		names, survey := plainScores(random, scores, w.rows("SELECT participant_id, a.cluster_id, role IN ('recipient', 'peer') "+
			"FROM ssmp.arms a JOIN ssmp.participants USING (participant_id) ORDER BY 1"))
		w.write("scores.csv", survey)
		w.run("ssmpq", "survey", "scores.csv", "--scores", names)
		w.run("ssmpq", "model")
		for _, row := range w.rows("SELECT population, avg((p_value < 0.05)::INT), avg(estimate) FROM ssmp.contrasts WHERE time IS NULL GROUP BY 1") {
			found[row[0]] += w.number(row[1]) / draws
			estimates[row[0]] += w.number(row[2]) / draws
		}
	}
	rows := w.rows("SELECT population, power, estimate FROM ssmp.power WHERE effect > 0")
	for _, row := range rows {
		power, n := w.number(row[1]), 1.0/(draws*scores)+1.0/trials
		if math.Abs(power-found[row[0]]) > 3*math.Sqrt(power*(1-power)*n) || math.Abs(w.number(row[2])-estimates[row[0]]) > 3*0.25*math.Sqrt(n) {
			t.Errorf("power gives %v, and the commands a power of %.3f and an estimate of %.3f", row, found[row[0]], estimates[row[0]])
		}
	}
	if len(rows) != 2 {
		t.Errorf("power has the rows %v", rows)
	}
}

// plainScores takes each person's ID, cluster, and whether the plan reached them.
func plainScores(random *rand.Rand, scores int, people [][]string) (names, survey string) {
	for score := range scores {
		names += fmt.Sprint(",y", score)
	}
	parts := map[string]float64{}
	part := func(variance float64, key ...any) float64 {
		name := fmt.Sprintln(key...)
		if _, drawn := parts[name]; !drawn {
			parts[name] = math.Sqrt(variance) * random.NormFloat64()
		}
		return parts[name]
	}
	var text strings.Builder
	for _, p := range people {
		for time := range 2 {
			fmt.Fprintf(&text, "\n%s,%d", p[0], time)
			for score := range scores {
				y := part(0.1, "cluster", p[1], score) + part(0.1, "cluster", p[1], score, time) + part(0.4, p[0], score) + part(0.4, p[0], score, time)
				if time == 1 && p[2] == "true" {
					y += 0.6
				}
				if text.WriteString(","); time == 0 || random.Float64() >= 0.1 {
					fmt.Fprintf(&text, "%.4f", y)
				}
			}
		}
	}
	return names[1:], "id,time" + names + text.String() + "\n"
}
