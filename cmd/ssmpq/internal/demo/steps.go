package demo

import "strconv"

// Step is one command of the demo.
type Step struct {
	Purpose   string
	Arguments []string
}

// Steps are the demo's commands. The scores are simulated after the first, which draws the arms.
func (t *Trial) Steps() []Step {
	return []Step{
		{"Allocate whole clusters to arms. --redraw only lets this run twice: leave it out in a real trial.",
			[]string{"randomize", friendsFile, "--wave-column", "wave", "--roster", rosterFile, "--arms", "Ctrl,Exp", "--seed", strconv.FormatInt(t.Seed, 10), "--redraw"}},
		{"Plan the links, for the experimental arm alone. It also notes whom the same plan would reach in the other arm.",
			[]string{"solve", friendsFile, "--wave-column", "wave", "--arm", "Exp"}},
		{"Join the weekly scores to the plan. config.yaml gives their ranges, cut-offs and bands.",
			[]string{"survey", scoresFile, "--id", "id", "--time", "week", "--scores", "iad,depression", "--wave-times", "1=0,2=4,3=8", "--by", "gender"}},
		{"Compare the arms' changes from week 0.", []string{"model"}},
		{"Keep the first wave's ties and the baseline scores as tables, for trying out SQL.",
			[]string{"sql", "CREATE OR REPLACE TABLE edges AS SELECT src, dst FROM 'friends.csv' WHERE wave = 1"}},
		{"", []string{"sql", "CREATE OR REPLACE TABLE survey AS SELECT participant_id, iad, depression FROM ssmp.panel WHERE week = 0"}},
		{"Export the data for R and Python, and the page for people.", []string{"report", "--out", "report"}},
	}
}
