package multiknapsack

import (
	"math"
	"slices"

	"ssmpq/solver/internal/simplex"
)

// impossible is above every loss, with room to add others to it.
const impossible = math.MaxInt64 / 8

// outlook is what one row has ahead of it, at some point in the order of the groups.
type outlook struct {
	usable int32   // the most that the later groups can use
	guide  float64 // what they use in the linear relaxation
	// least[r-from] is the least that the later groups lose, together with what they leave of this
	// row, when it has r left. It ignores the other rows, and so is a lower bound.
	least []int64
	from  int32
}

// loss returns the lower bound for so much room, from 0 to usable, and whether the table covers it.
func (o *outlook) loss(room int32) (least int64, covered bool) {
	if at := int(room - o.from); at >= 0 && at < len(o.least) {
		return o.least[at], true
	}
	return 0, false
}

// findGuide solves the linear relaxation, and notes what each group uses in it. Near that path, a
// partial solution is likely to have a good completion in all rows at once.
func (c *core) findGuide(meter simplex.Meter) {
	p := simplex.Programme{Blocks: make([][]simplex.Column, len(c.groups))}
	for _, row := range c.rows {
		p.Limits = append(p.Limits, float64(row.Room))
		p.Prices = append(p.Prices, float64(row.Price))
	}
	for i, g := range c.groups {
		c.groups[i].guide = make([]float64, len(g.rows))
		p.Blocks[i] = make([]simplex.Column, len(g.options))
		terms := make([]simplex.Term, 0, len(g.options)*len(g.rows))
		for j, o := range g.options {
			value := -o.loss
			for at, row := range g.rows {
				value += int64(o.uses[at]) * c.rows[row].Price
				terms = append(terms, simplex.Term{Row: int32(row), Amount: o.uses[at]})
			}
			p.Blocks[i][j], terms = simplex.Column{Value: float64(value), Terms: terms}, terms[len(terms):]
		}
	}
	for _, share := range p.Solve(meter).Shares {
		g := c.groups[share.Block]
		for at, use := range g.options[share.Column].uses {
			g.guide[at] += float64(share.Part * float64(use))
		}
	}
}

// findOutlooks returns each row's outlook at the start, and after each group those of its rows.
// A table covers the rooms within reach of the guide's path.
func (c *core) findOutlooks(reach int32, meter simplex.Meter) (first []*outlook, after [][]*outlook) {
	path := make([]float64, len(c.rows)) // the room that the guide leaves
	for row := range c.rows {
		path[row] = float64(c.rows[row].Room)
		first = append(first, &outlook{least: []int64{0}})
	}
	for _, g := range c.groups {
		for at, row := range g.rows {
			path[row] -= g.guide[at]
		}
	}
	after = make([][]*outlook, len(c.groups))
	for i, g := range slices.Backward(c.groups) {
		for at, row := range g.rows {
			next, losses := first[row], g.lossByUse(at)
			now := &outlook{usable: next.usable + int32(len(losses)-1), guide: next.guide + g.guide[at]}
			top := int32(min(int64(now.usable), c.rows[row].Room))
			centre := int32(max(0, min(float64(top), path[row]+now.guide)))
			now.from = max(0, centre-reach)
			now.least = make([]int64, min(top, centre+reach)+1-now.from)
			meter(64 + now.fill(next, losses, c.rows[row].Price))
			first[row], after[i] = now, append(after[i], next)
		}
	}
	return first, after
}

// lossByUse returns the least loss of the options that use each amount of one of the group's rows.
func (g group) lossByUse(at int) (losses []int64) {
	for _, o := range g.options {
		for int(o.uses[at]) >= len(losses) {
			losses = append(losses, impossible)
		}
		losses[o.uses[at]] = min(losses[o.uses[at]], o.loss)
	}
	return losses
}

// fill computes a table from the next one, and returns the steps that it took.
func (o *outlook) fill(next *outlook, losses []int64, price int64) (steps int) {
	for i := range o.least {
		o.least[i] = impossible
	}
	for use, loss := range losses {
		if loss == impossible {
			continue
		}
		for i := max(0, use-int(o.from)); i < len(o.least); i++ {
			room := o.from + int32(i-use)
			later, _ := next.loss(min(room, next.usable))
			o.least[i] = min(o.least[i], loss+later+price*int64(max(0, room-next.usable)))
		}
		steps += 3 * len(o.least)
	}
	return steps
}
