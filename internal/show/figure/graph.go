package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/connected-assignment/caa/polytope"
)

// maxGraphVertices is where the edges have long been one grey disc.
const maxGraphVertices = 100

// Graph draws the conflict graph on a circle, symbol by symbol. The lit vertices
// and the edges among them stand out, and the caption, if any, says what they are.
func Graph(space polytope.Space, lit []int, caption string) (*Drawing, error) {
	g, err := space.Graph()
	if err != nil || g.Order() > maxGraphVertices {
		return nil, fmt.Errorf("%w: the graph has more than %d vertices", ErrTooLarge, maxGraphVertices)
	}
	slots := float64(g.Order() + space.M) // with a gap after each symbol
	radius := max(130, 3.8*slots)
	centre := point{radius + 92, radius + 92}
	d := &Drawing{title: fmt.Sprintf("The conflict graph at M = %d, N = %d", space.M, space.N), width: 2 * centre.x, height: 2 * centre.y}
	place := func(k int, distance float64) point {
		sin, cos := math.Sincos(2 * math.Pi * float64(k+1+k/space.Patterns()) / slots)
		return point{centre.x + distance*sin, centre.y - distance*cos}
	}
	var heavy []shape
	for u, v := range g.Pairs() {
		if slices.Contains(lit, u) && slices.Contains(lit, v) {
			heavy = append(heavy, line{place(u, radius), place(v, radius), ink, max(0.8, min(3, 16/float64(len(lit))))})
		} else {
			d.add(line{place(u, radius), place(v, radius), faint, 0.8})
		}
	}
	d.add(heavy...)
	for k, v := range space.Variables() {
		at, isLit := place(k, radius), slices.Contains(lit, k)
		name := label{at: place(k, radius+15), text: v.String(), size: 12, align: fromLeft, ink: muted}
		if name.turn = 180 / math.Pi * math.Atan2(at.y-centre.y, at.x-centre.x); at.x < centre.x {
			name.align, name.turn = fromRight, name.turn+180
		}
		if isLit {
			name.ink, name.bold = ink, true
			d.add(dot{at, 9.5, ink})
		}
		d.add(dot{at, 7, symbolColour(v.Symbol)}, name)
	}
	if caption != "" {
		d.caption(caption)
	}
	return d, nil
}
