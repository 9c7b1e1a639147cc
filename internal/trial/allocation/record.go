// Package allocation is the step randomize: it draws a network's arms, and records the design.
//
// [Design.Draw] makes a [Record], and [Design.Add] extends one to people who join later. The record is stored as the
// tables arms and allocation. Every later step reads the design from it, and never from its own settings. The drawing
// itself is package study's.
package allocation

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/cells"
	"ssmpq/solver"
	"ssmpq/study"
)

// Record is an allocation.
type Record struct {
	Schema  string // where it is stored
	People  cells.People
	Places  []Place  // for each row of People
	Arms    []string // the reference first
	Delta   int
	Seed    int64
	Intakes []Intake // the first draw, and then one for each time that people were added

	rows map[cells.Person]int
}

// Place is where one person was put.
type Place struct {
	Arm           int32 // in Record.Arms
	Cluster       int32
	Stratum, Unit string // "" where the design has none
	Subgroups     int    // in the cluster
	Intake        int    // in Record.Intakes
}

// Intake is a row of the table allocation. Releases before 0.3.0 recorded only the fingerprint.
type Intake struct {
	Intake, People             int
	Network, Wave, Fingerprint string
	Unit, Strata               string // columns
	Balance, Candidates        string // as JSON
}

// Read makes a record of the rows of the tables arms and allocation.
func Read(schemaName string, arms *cells.Table, intakes []Intake) (*Record, error) {
	for _, name := range []string{"participant_id", "arm", "arm_order", "cluster_id", "seed", "delta", "fingerprint"} {
		if c := arms.Find(name); c == nil || c.Len() == 0 || slices.Contains(c.Codes, cells.Null) {
			return nil, notice.Errorf("%s.arms was changed by hand, and lacks values of %s: restore it, "+
				"or draw again with ssmpq randomize {{redraw}}", schemaName, name)
		}
	}
	whole := func(c *cells.Column, row int) int {
		n, _ := strconv.Atoi(c.At(row)) // NULL is 0
		return n
	}
	arm, order, cluster, subgroups := arms.Find("arm"), arms.Find("arm_order"), arms.Find("cluster_id"), arms.Find("cluster_sgs")
	stratum, unit, intake := arms.Find("stratum"), arms.Find("unit"), arms.Find("intake")
	r := &Record{Schema: schemaName, People: cells.PeopleIn(arms), Delta: whole(arms.Find("delta"), 0), Intakes: intakes}
	r.Seed, _ = strconv.ParseInt(arms.Find("seed").At(0), 10, 64)
	orders := map[string]int{}
	for row := range arm.Len() {
		orders[arm.At(row)] = cmp.Or(orders[arm.At(row)], whole(order, row))
	}
	r.Arms = slices.SortedStableFunc(slices.Values(arm.Distinct()), func(a, b string) int { return orders[a] - orders[b] })
	for row := range arm.Len() {
		r.Places = append(r.Places, Place{
			Arm: int32(slices.Index(r.Arms, arm.At(row))), Cluster: int32(whole(cluster, row)), Subgroups: whole(subgroups, row),
			Stratum: stratum.At(row), Unit: unit.At(row), Intake: max(0, min(whole(intake, row), arm.Len())-1),
		})
	}
	if len(r.Intakes) == 0 {
		r.Intakes = []Intake{{Intake: 1, People: arm.Len(), Fingerprint: arms.Find("fingerprint").At(0)}}
	}
	if unit != nil {
		r.Intakes[0].Unit = cmp.Or(r.Intakes[0].Unit, "unit") // the table allocation was dropped
	}
	return r, r.index()
}

func (r *Record) index() error {
	r.rows = make(map[cells.Person]int, len(r.Places))
	for row, place := range r.Places {
		r.rows[r.People.At(row)] = row
		if len(r.rows) <= row {
			return fmt.Errorf("%s.arms was changed by hand, and lists %s twice: keep one row for each person",
				r.Schema, r.People.At(row))
		}
		for len(r.Intakes) <= place.Intake {
			r.Intakes = append(r.Intakes, Intake{Intake: len(r.Intakes) + 1})
		}
	}
	return nil
}

// Tables are arms and allocation.
func (r *Record) Tables() []schema.Table {
	columns := append(r.People.Series(),
		column.Texts("arm", func(row int) string { return r.Arms[r.Places[row].Arm] }),
		column.Integers("arm_order", func(row int) int32 { return r.Places[row].Arm + 1 }),
		column.Integers("cluster_id", func(row int) int32 { return r.Places[row].Cluster }),
		column.Bigints("seed", func(int) int64 { return r.Seed }),
		column.Integers("delta", func(int) int32 { return int32(r.Delta) }),
		column.Texts("fingerprint", func(row int) string { return r.Intakes[r.Places[row].Intake].Fingerprint }),
		column.Integers("cluster_sgs", func(row int) int32 { return int32(r.Places[row].Subgroups) }),
		column.Integers("intake", func(row int) int32 { return int32(r.Places[row].Intake + 1) }))
	if r.Strata() > 0 {
		columns = append(columns, column.Texts("stratum", func(row int) string { return r.Places[row].Stratum }))
	}
	if r.Unit() != "" {
		columns = append(columns, column.Texts("unit", func(row int) string { return r.Places[row].Unit }))
	}
	return []schema.Table{schema.Arms.Fill(len(r.Places), columns...), schema.Rows(schema.Allocation, r.Intakes)}
}

// Place finds where a person was put.
func (r *Record) Place(person cells.Person) (place Place, allocated bool) {
	if row, found := r.rows[person]; found {
		return r.Places[row], true
	}
	return Place{}, false
}

// Unit is the column whose schools or classes were drawn whole, or "" if clusters of friends were.
func (r *Record) Unit() string { return r.Intakes[0].Unit }

// Wave is the one on which the arms were first drawn, or "".
func (r *Record) Wave() string { return r.Intakes[0].Wave }

// Balanced lists the columns in which the arms were made alike.
func (r *Record) Balanced() (columns []string) {
	_ = json.Unmarshal([]byte(r.Intakes[0].Balance), &columns) // NULL lists none
	return columns
}

// Strata counts them. It is 0 if the arms were not drawn within any.
func (r *Record) Strata() int {
	strata := map[string]bool{}
	for _, place := range r.Places {
		if place.Stratum == "" {
			return 0
		}
		strata[place.Stratum] = true
	}
	return len(strata)
}

// DrawnOn reports whether any intake was drawn on the network of this fingerprint.
func (r *Record) DrawnOn(fingerprint string) bool {
	return slices.ContainsFunc(r.Intakes, func(in Intake) bool { return in.Fingerprint == fingerprint })
}

// ArmsOf gives each person's place in Arms, or study.NoArm.
func (r *Record) ArmsOf(n *network.Network) []int32 {
	arms := slices.Repeat([]int32{study.NoArm}, n.Len())
	for p := range solver.Person(len(arms)) {
		if place, found := r.Place(cells.Person{Group: n.Group(p), ID: n.ID(p)}); found {
			arms[p] = place.Arm
		}
	}
	return arms
}

// Repeats reports whether everyone is where an earlier record put them, by the same design.
func (r *Record) Repeats(earlier *Record) bool {
	if earlier == nil || r.Delta != earlier.Delta || r.Seed != earlier.Seed || !slices.Equal(r.Arms, earlier.Arms) ||
		len(r.Places) != len(earlier.Places) || !strings.EqualFold(r.Unit(), earlier.Unit()) {
		return false
	}
	if a, b := r.Intakes[0], earlier.Intakes[0]; a.Fingerprint != b.Fingerprint || a.Candidates != b.Candidates {
		return false
	}
	for row, place := range r.Places {
		was, _ := earlier.Place(r.People.At(row))
		was.Subgroups = place.Subgroups // the same network has the same
		if was != place {
			return false
		}
	}
	return true
}

// ByCluster gives the allocation in the form in which it can be drawn again, with each cluster's cluster_id, from the
// lowest. A cluster is as it was when drawn, without those who joined it later.
func (r *Record) ByCluster() (draw study.Draw, ids []int32) {
	clusters, intakes, strata := map[int32]study.Cluster{}, map[int32]int{}, map[string]int32{}
	for _, place := range r.Places {
		if first, known := intakes[place.Cluster]; !known || place.Intake < first {
			intakes[place.Cluster] = place.Intake
		}
		strata[place.Stratum] = cmp.Or(strata[place.Stratum], int32(len(strata)+1))
	}
	for _, place := range r.Places {
		if c := clusters[place.Cluster]; place.Intake == intakes[place.Cluster] {
			clusters[place.Cluster] = study.Cluster{
				People: c.People + 1, Subgroups: max(c.Subgroups, place.Subgroups), Stratum: strata[place.Stratum], Arm: place.Arm,
			}
		}
	}
	draws := make([]study.Draw, len(r.Intakes))
	for i, in := range r.Intakes {
		draws[i] = study.Draw{Arms: len(r.Arms), Seed: r.Seed, Units: r.Unit() != "", Intake: i}
		if json.Unmarshal([]byte(in.Candidates), &draws[i].Candidates) != nil || len(draws[i].Candidates) != study.Redraws+1 {
			draws[i].Candidates = nil // if they were edited, the seed will not give these arms
		}
	}
	ids = slices.Sorted(maps.Keys(clusters))
	for _, id := range ids { // a later intake's clusters have higher numbers
		draws[intakes[id]].Clusters = append(draws[intakes[id]].Clusters, clusters[id])
	}
	draws[0].Later = draws[1:]
	return draws[0], ids
}
