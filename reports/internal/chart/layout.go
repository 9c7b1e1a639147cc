package chart

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/plot/vg"
)

// arrange places the people of a connected network in the plane, as complex numbers, so that distances
// on the page follow distances in the network. It is stress majorisation from a few seeded starts.
// gonum's layouts do not suit so small a network: Isomap puts people with the same friends on one spot,
// and Eades' springs settle folded.
func arrange(people int, ties [][2]int) []complex128 {
	const starts, rounds = 12, 120
	hops := hopsBetween(people, ties)
	random := rand.New(rand.NewPCG(1, 2))
	var best []complex128
	least := math.Inf(1)
	for range starts {
		places := make([]complex128, people)
		for i := range places {
			places[i] = complex(random.NormFloat64(), random.NormFloat64())
		}
		var stress float64
		for range rounds {
			stress = relax(places, hops)
		}
		if stress < least-1e-6 {
			best, least = places, stress
		}
	}
	return level(best)
}

func hopsBetween(people int, ties [][2]int) [][]float64 {
	hops := make([][]float64, people)
	for i := range hops {
		hops[i] = slices.Repeat([]float64{float64(people)}, people)
	}
	for _, tie := range ties {
		hops[tie[0]][tie[1]], hops[tie[1]][tie[0]] = 1, 1
	}
	for via := range hops {
		for i := range hops {
			for j := range hops {
				hops[i][j] = min(hops[i][j], hops[i][via]+hops[via][j])
			}
		}
	}
	return hops
}

// relax moves each person to where the others would have them, and returns the stress that it met.
func relax(places []complex128, hops [][]float64) (stress float64) {
	for i := range places {
		var sum complex128
		var weights float64
		for j, other := range places {
			away := places[i] - other
			distance := math.Sqrt(real(away)*real(away) + imag(away)*imag(away))
			if j == i || distance == 0 {
				continue
			}
			weight := 1 / (hops[i][j] * hops[i][j])
			sum += complex(weight, 0) * (other + away*complex(hops[i][j]/distance, 0))
			weights += weight
			stress += weight * (distance - hops[i][j]) * (distance - hops[i][j])
		}
		if weights > 0 {
			places[i] = sum * complex(1/weights, 0)
		}
	}
	return stress
}

// level turns a layout so that it is as low as it can be, since the frame is wider than it is tall.
func level(places []complex128) []complex128 {
	var best []complex128
	least := math.Inf(1)
	for degrees := range 180 {
		turned := make([]complex128, len(places))
		var ys span
		for i, place := range places {
			turned[i] = place * cmplx.Rect(1, float64(degrees)*math.Pi/180)
			ys.include(imag(turned[i]))
		}
		if ys.high-ys.low < least {
			best, least = turned, ys.high-ys.low
		}
	}
	return best
}

// frame centres a layout in a box, as large as fits.
func frame(layout []complex128, box vg.Rectangle) []vg.Point {
	var xs, ys span
	for _, place := range layout {
		xs.include(real(place))
		ys.include(imag(place))
	}
	size := box.Size()
	xScale := min(longestTie, float64(size.X)/(xs.high-xs.low))
	yScale := min(longestTie, 2.4*xScale, float64(size.Y)/(ys.high-ys.low))
	places := make([]vg.Point, len(layout))
	for i, place := range layout {
		places[i] = shifted(box.Min.Add(size.Scale(0.5)),
			vg.Length(xScale*(real(place)-(xs.low+xs.high)/2)), vg.Length(yScale*(imag(place)-(ys.low+ys.high)/2)))
	}
	return places
}

func length(p vg.Point) vg.Length { return vg.Length(math.Hypot(float64(p.X), float64(p.Y))) }

// closest is the least distance between two places.
func closest(places []vg.Point) vg.Length {
	least := vg.Length(math.Inf(1))
	for i, a := range places {
		for _, b := range places[:i] {
			least = min(least, length(a.Sub(b)))
		}
	}
	return least
}
