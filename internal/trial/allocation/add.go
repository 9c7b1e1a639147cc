package allocation

import (
	"context"
	"maps"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
)

// Add gives an arm to those who are enrolled and have none. Nobody moves. A joiner takes the arm of their unit or
// circle if it has one, and the others are drawn as an intake of their own. The design must have the record's settings.
func (d Design) Add(ctx context.Context, earlier *Record) (*Draw, error) {
	people := cells.PeopleOf(&d.Network.People)
	joiners, err := d.findJoiners(people, earlier)
	if err != nil {
		return nil, err
	}
	c, err := d.read(ctx, joiners)
	if err != nil {
		return nil, err
	}
	draw := &Draw{Record: earlier, design: d, columns: c, Notices: slices.Concat(d.Network.Notices, c.notices)}
	if !slices.Contains(joiners, true) {
		return draw, nil
	}
	hosts, undrawn := d.findHosts(c, earlier), slices.Clone(joiners)
	for p := range undrawn {
		undrawn[p] = joiners[p] && hosts(p) == nil
	}
	draw.Allocation, err = d.allocate(ctx, c, undrawn, len(earlier.Intakes))
	if err != nil {
		return nil, err
	}
	return draw, draw.extend(joiners, hosts)
}

func (d Design) findJoiners(people cells.People, earlier *Record) (joiners []bool, err error) {
	if (people.Groups == nil) != (earlier.People.Groups == nil) {
		return nil, notice.Errorf("only one of this network and the allocation has {{group}}, so their people cannot be matched: " +
			"give the one that the first draw had")
	}
	joiners = d.enrolled()
	arms, known := earlier.ArmsOf(d.Network), false
	for p, arm := range arms {
		joiners[p], known = joiners[p] && arm < 0, known || arm >= 0
	}
	if !known && earlier.Unit() == "" {
		return nil, notice.Errorf("nobody in %s has an arm yet, so {{add}} cannot tell whose friends the joiners are: "+
			"give the whole network, with IDs spelt as in %s.arms", d.Network.Name, earlier.Schema)
	}
	return joiners, nil
}

// findHosts gives a function from a person to the place that their unit or circle already has, or nil. A circle
// that now joins several clusters goes with the one that has the most people in it.
func (d Design) findHosts(c columns, earlier *Record) func(person int) *Place {
	if c.units != nil {
		units := map[cells.Person]*Place{}
		for row, place := range earlier.Places {
			units[cells.Person{Group: earlier.People.Groups.At(row), ID: place.Unit}] = &earlier.Places[row]
		}
		return func(p int) *Place { return units[c.unitOf(p)] }
	}
	circles, members := map[int32]*Place{}, map[[2]int32]int{}
	for p, circle := range d.Census.Cluster {
		if place, allocated := earlier.Place(c.people.At(p)); allocated && circle != 0 {
			members[[2]int32{circle, place.Cluster}]++
			host := circles[circle]
			if host == nil || members[[2]int32{circle, place.Cluster}] > members[[2]int32{circle, host.Cluster}] {
				circles[circle] = &place
			}
		}
	}
	return func(p int) *Place { return circles[d.Census.Cluster[p]] }
}

// extend replaces the draw's record by one with the joiners too. New clusters are numbered on from the old.
func (draw *Draw) extend(joiners []bool, hosts func(person int) *Place) error {
	r, c, drawn := *draw.Record, draw.columns, draw.Allocation
	numbers, last := map[int32]int32{}, int32(0)
	for _, place := range r.Places {
		last = max(last, place.Cluster)
	}
	for _, cluster := range drawn.Cluster {
		numbers[cluster] = 0
	}
	delete(numbers, 0)
	for i, cluster := range slices.Sorted(maps.Keys(numbers)) {
		numbers[cluster] = last + int32(i+1)
	}
	var people []int
	r.Places = slices.Clone(r.Places)
	for p := range joiners {
		if !joiners[p] {
			continue
		}
		place := c.placeOf(p, drawn)
		place.Cluster = numbers[place.Cluster]
		if host := hosts(p); host != nil {
			place, draw.joined = *host, draw.joined+1
		}
		place.Intake = len(r.Intakes)
		people, r.Places = append(people, p), append(r.Places, place)
	}
	r.People = r.People.Join(c.people.Take(people))
	r.Intakes = append(slices.Clone(r.Intakes), draw.design.intake(len(r.Intakes), len(people), drawn))
	r.Intakes[0].Strata = draw.design.Strata
	draw.Record = &r
	if draw.joined > 0 {
		draw.Notices.Add(notice.Note("arm-foreseeable", "%s took an arm that was already known. If that could have swayed "+
			"who joined, check the result without them: their intake in the table arms is %d.",
			wording.Count(draw.joined, "joiner"), len(r.Intakes)))
	}
	return r.index()
}
