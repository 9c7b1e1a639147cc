package cover

// SMMTG is Algorithm 1 of Hsu, Shen and Yan, for instances that come from Δ ≤ 3. There a cluster is
// a triangle, two triangles on one tie, or four people who are all friends; gain for cost is 3, 2,
// 1 or ½; and taking the best ratio each time is optimal. It returns the steps in that order.
//
// The Ratio-Shifting Array makes it linear. The paper's appendix on that structure is not
// available, so this is a reconstruction.
func SMMTG(in *Instance, g Goal) []Step {
	s := in.Select(nil)
	array := newRatioArray(in.Len())
	shift := func(v Item) {
		if s.Chosen[v] || !s.fits(v, g) {
			array.move(v, noRatio)
		} else {
			array.move(v, ratioBucket(s.Margin[v], in.Cost[v]))
		}
	}
	for v := range Item(in.Len()) {
		shift(v)
	}
	var steps []Step
	for v := array.best(); v != None && s.Gain < g.Need; v = array.best() {
		if s.fits(v, g) {
			steps = append(steps, Step{in.Labels[v], in.Cost[v], s.Margin[v]})
			s.Flip(v)
		}
		array.move(v, noRatio)
		for _, i := range in.EdgesOf(v) {
			for _, u := range in.Edges[i].Items() {
				shift(u)
			}
		}
	}
	return steps
}

// Buckets 1 to 4 hold the ratios ½, 1, 2 and 3.
const noRatio, topRatio = 0, 4

func ratioBucket(gain, cost int32) uint8 {
	if gain == 0 {
		return noRatio
	}
	return uint8(gain/cost) + 1
}

// ratioArray keeps a circular list for each ratio, so that finding the best item and moving one
// both take constant time. The heads of the lists are stored after the items.
type ratioArray struct {
	bucket     []uint8
	prev, next []Item
}

func newRatioArray(items int) *ratioArray {
	a := &ratioArray{make([]uint8, items), make([]Item, items+topRatio+1), make([]Item, items+topRatio+1)}
	for v := range a.next {
		a.prev[v], a.next[v] = Item(v), Item(v)
	}
	return a
}

func (a *ratioArray) head(bucket uint8) Item { return Item(len(a.bucket)) + Item(bucket) }

func (a *ratioArray) best() Item {
	for bucket := uint8(topRatio); bucket > noRatio; bucket-- {
		if head := a.head(bucket); a.next[head] != head {
			return a.next[head]
		}
	}
	return None
}

// move puts v at the back of a bucket, unless it is there already.
func (a *ratioArray) move(v Item, bucket uint8) {
	if a.bucket[v] == bucket {
		return
	}
	a.next[a.prev[v]], a.prev[a.next[v]] = a.next[v], a.prev[v]
	head := a.head(bucket)
	a.bucket[v], a.prev[v], a.next[v] = bucket, a.prev[head], head
	a.next[a.prev[head]], a.prev[head] = v, v
}
