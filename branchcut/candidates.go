package branchcut

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

const (
	integrality = 1e-6
	// doubt is how far from 0 and 1 a value must be to count as fractional at a trial's point, which is rough.
	doubt = 0.03
	// A question's size is this power of the number of usual intervals that would fit in the stretch at stake.
	sizePower = 0.7
	// Above usualSize, a trial sees only the start of the fall.
	usualSize = 1.5
	// A symbol counts as a twin if others can stand in for it within this share of the largest price.
	twinShortfall = 0.001
)

// A candidate is a question that a point leaves open.
type candidate struct {
	question
	// For the answers no and yes: how much of the point each closes, and by how much the bound should fall.
	distance, fall [2]float64
	// size is how many times the usual fall the bound may be expected to take.
	size  float64
	score float64
}

// rate scores a candidate by the product of its falls, as far as the slack, when each is raised by lift.
func (c *candidate) rate(slack, lift float64) {
	lift += 0.01 * slack
	c.score = (min(c.fall[0], slack) + lift) * (min(c.fall[1], slack) + lift) * max(c.size/usualSize, 1)
}

// candidates lists the open questions of one point after another, reusing its memory.
type candidates struct {
	list    []candidate
	through []float64
	steps   [][]step // by symbol
	sizes   []float64
}

// A step is a change in the share of a position that a symbol holds.
type step struct {
	node int32
	rise float64
}

func (c *candidates) add(q question, share, size float64) {
	c.list = append(c.list, candidate{question: q, distance: [2]float64{share, 1 - share}, size: size})
}

// findBoundaries starts the list with the boundaries that a point leaves open. Once
// they are all settled, only cuts or rounding can leave the point fractional,
// for what remains is a matching of symbols to intervals.
func (c *candidates) findBoundaries(flows []network.Flow, positions int) {
	c.list, c.through = c.list[:0], reuse.Zeroed(c.through, positions+1)
	for _, f := range flows {
		c.through[f.To] += f.Value
	}
	for j, share := range c.through[:positions] {
		if min(share, 1-share) > integrality {
			c.add(question{boundary, 0, int32(j)}, share, 1)
		}
	}
	if len(c.list) > 0 {
		return
	}
	for _, f := range flows {
		if f.Symbol != network.Skip && min(f.Value, 1-f.Value) > integrality {
			c.add(question{holds, f.Symbol, f.From}, f.Value, 1)
		}
	}
}

// findHolders adds the stretches that a symbol holds in part. Where gains are smooth, a
// boundary only moves by a position when it is forbidden, and these are the real questions.
func (c *candidates) findHolders(flows []network.Flow, shape network.Shape) {
	if c.steps == nil {
		c.steps, c.sizes = make([][]step, shape.M), make([]float64, shape.N+1)
	}
	for _, f := range flows {
		if f.Symbol != network.Skip && min(f.Value, 1-f.Value) > integrality {
			c.steps[f.Symbol] = withStep(withStep(c.steps[f.Symbol], step{f.From, f.Value}), step{f.To, -f.Value})
		}
	}
	usualLength := float64(shape.N) / float64(min(shape.M, shape.N))
	for symbol, steps := range c.steps {
		share := 0.0
		for k := 1; k < len(steps); k++ {
			from, to := steps[k-1].node, steps[k].node
			if share += steps[k-1].rise; to-from >= 2 && min(share, 1-share) > doubt {
				if c.sizes[to-from] == 0 {
					c.sizes[to-from] = math.Pow(float64(to-from)/usualLength, sizePower)
				}
				c.add(question{holds, int32(symbol), (from + to) / 2}, share, c.sizes[to-from])
			}
		}
		c.steps[symbol] = steps[:0]
	}
}

// dropTwins removes the questions about symbols that others can stand in for, if any question is left: a no would only swap two.
func (c *candidates) dropTwins(isTwin []bool) {
	isIdle := func(c candidate) bool { return c.kind == holds && isTwin[c.symbol] }
	if isTwin != nil && slices.ContainsFunc(c.list, func(c candidate) bool { return !isIdle(c) }) {
		c.list = slices.DeleteFunc(c.list, isIdle)
	}
}

// withStep keeps a short list in the order of the nodes.
func withStep(steps []step, s step) []step {
	steps = append(steps, s)
	for k := len(steps) - 1; k > 0 && steps[k-1].node > s.node; k-- {
		steps[k], steps[k-1] = steps[k-1], s
	}
	return steps
}

// takeBest removes candidates, the highest scores first, up to one that splits the arcs.
func (c *candidates) takeBest(arcs []network.Arc) (candidate, bool) {
	for len(c.list) > 0 {
		best, last := highest(c.list), len(c.list)-1
		taken := c.list[best]
		if c.list[best], c.list = c.list[last], c.list[:last]; taken.splits(arcs) {
			return taken, true
		}
	}
	return candidate{}, false
}

// highest returns where a list that is not empty has its highest score.
func highest(list []candidate) (best int) {
	for k := range list {
		if list[k].score > list[best].score {
			best = k
		}
	}
	return best
}
