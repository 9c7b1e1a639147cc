package contrast

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"ssmpq/study"
	"ssmpq/study/lmm"
)

// Changes sums up the scores for a randomisation test, as the comparison of some times weighs them: each person's mean change
// from baseline, or each unit's, less what the covariates predict. That prediction never looks at the arms, so it
// would be the same under any draw. place finds a cluster among so many of the draw's.
func (d Data) Changes(times []string, clusters int, place func(cluster float64) (int, bool)) study.Changes {
	c := &Comparison{data: d, Times: times}
	summarize := c.changesOfPeople
	if d.Units {
		summarize = c.changesOfUnits
	}
	of, values := summarize()
	changes := make(study.Changes, clusters)
	for i, change := range values {
		if at, drawn := place(of[i]); drawn {
			changes[at].People++
			changes[at].Sum += change
		}
	}
	return changes
}

func (c *Comparison) changesOfPeople() (clusters, changes []float64) {
	d := c.data
	people, clusterOf := make([]mean, count(*d.Person)), make([]float64, count(*d.Person))
	c.eachChange(func(row, _ int, values []float64) {
		person := int(d.Person.Values[row])
		people[person].add(values)
		clusterOf[person] = d.Cluster.Values[row]
	})
	var adjusted [][]float64
	for person, m := range people {
		if m.count == 0 {
			continue
		}
		if adjusted == nil {
			adjusted = make([][]float64, len(m.values)-1)
		}
		clusters, changes = append(clusters, clusterOf[person]), append(changes, m.values[0])
		for i, amount := range m.values[1:] {
			adjusted[i] = append(adjusted[i], amount)
		}
	}
	return clusters, residuals(changes, adjusted)
}

func (c *Comparison) changesOfUnits() (clusters, changes []float64) {
	c.prepareUnits()
	if c.Units == 0 {
		return nil, nil
	}
	for _, u := range c.units {
		clusters = append(clusters, u.cluster)
	}
	columns := c.unitColumns(len(c.Times) - 1)
	return clusters, residuals(columns[0].Values, amounts(columns[2:]))
}

// residuals is what a constant and some columns leave of y, by least squares. It overwrites them all.
func residuals(y []float64, columns [][]float64) []float64 {
	if len(columns) == 0 {
		return y
	}
	var basis [][]float64
	for _, v := range append([][]float64{slices.Repeat([]float64{1}, len(y))}, columns...) {
		length := floats.Norm(v, 2)
		for _, q := range basis {
			floats.AddScaled(v, -floats.Dot(q, v), q)
		}
		if left := floats.Norm(v, 2); left > 1e-7*length {
			floats.Scale(1/left, v)
			floats.AddScaled(y, -floats.Dot(v, y), v)
			basis = append(basis, v)
		}
	}
	return y
}

// FewClusters is the least effective number of clusters in any arm, or 0 if that is enough for a mixed model's
// p-value to be trusted. The effective number is Kish's, (Σn)²/Σn² over the clusters' sizes: so many equal clusters
// would give as precise a mean. One large cluster among many lone people makes it small.
func FewClusters(score, arm, cluster lmm.Column) float64 {
	const enough = 15
	sizes := map[[2]float64]float64{}
	for _, row := range Complete([]lmm.Column{score, arm, cluster}) {
		sizes[[2]float64{arm.Values[row], cluster.Values[row]}]++
	}
	sums, squares := map[float64]float64{}, map[float64]float64{}
	for key, size := range sizes {
		sums[key[0]] += size
		squares[key[0]] += size * size
	}
	least := float64(enough)
	for arm, sum := range sums {
		least = min(least, sum*sum/squares[arm])
	}
	if least == enough {
		return 0
	}
	return least
}
