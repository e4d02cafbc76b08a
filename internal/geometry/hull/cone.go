package hull

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// A Cone is the cone over the points added so far, held by its facets. After an
// error it is of no more use.
type Cone struct {
	// Memory bounds the bytes for the facets, and Budget, unless it is 0, the work.
	Memory, Budget int64
	// Work counts the steps so far, each of very roughly a nanosecond.
	Work int64

	span   *exact.Span
	points int
	rows   []exact.Vector
	tight  sets // for each row, the points on it

	// The rest is memory that each step reuses.
	support    []int
	slacks     []exact.Int
	all, kept  index // of every facet, and of those with positive slack
	allIndexed bool
	spareRows  []exact.Vector
	free       [][]int64 // the entries of rows that were dropped
	spareTight []uint64
	ridges     []ridge
	near       []int
	witnesses  []int
	shared     []uint64
}

// A ridge is where a facet that a new point cuts off meets one that it leaves
// strictly satisfied. The new facet through it takes its place in the list beside
// the smaller of the two, which it resembles, so that the index stays sharp.
type ridge struct{ smaller, larger int }

// NewCone returns the cone over no points.
func NewCone(columns int) *Cone {
	return &Cone{Memory: DefaultMemory, span: exact.NewSpan(columns), tight: sets{words: 1}}
}

// Clear drops all points, and the facets' rows with them, but keeps the memory.
func (c *Cone) Clear() {
	for _, row := range c.rows {
		c.drop(row)
	}
	c.span.Clear()
	c.rows, c.tight, c.points, c.Work = c.rows[:0], sets{1, c.tight.bits[:0]}, 0, 0
}

func (c *Cone) drop(row exact.Vector) {
	if entries, ok := row.Ints(); ok {
		c.free = append(c.free, entries)
	}
}

// room returns memory for a row, or nil.
func (c *Cone) room() (entries []int64) {
	if last := len(c.free) - 1; last >= 0 {
		entries, c.free = c.free[last], c.free[:last]
	}
	return entries
}

// Rank returns the dimension of the cone.
func (c *Cone) Rank() int { return c.span.Rank() }

// Facets returns the rows, until the next point is added.
func (c *Cone) Facets() []exact.Vector { return c.rows }

// Tight returns a bit for each point, in the order of their coming, that lies on facet k.
func (c *Cone) Tight(k int) []uint64 { return c.tight.at(k) }

// Add extends the cone by a point.
func (c *Cone) Add(ctx context.Context, point exact.Vector) error {
	if c.points == 64*c.tight.words {
		c.tight.widen()
	}
	c.support = point.AppendSupport(c.support[:0])
	support := c.support
	c.Work += int64(len(c.rows) * (20 + len(support) + 10*c.tight.words))
	c.slacks = slices.Grow(c.slacks[:0], len(c.rows))[:len(c.rows)]
	exact.ProductsOn(c.slacks, c.rows, point, support)
	if base, rose := c.span.Extend(point, support); rose {
		c.raisePyramid(base, base.Dot(point))
	} else {
		if err := c.findHorizon(ctx); err != nil {
			return err
		}
		c.replaceFacets(ctx)
	}
	c.points++
	return ctx.Err()
}

// raisePyramid adds a point outside the span: each facet tilts to hold it, and
// the old cone becomes one more facet, the base.
func (c *Cone) raisePyramid(base exact.Vector, height exact.Int) {
	for r, slack := range c.slacks {
		if slack.Sign() != 0 {
			own, _ := c.rows[r].Ints()
			c.rows[r] = exact.CombineInto(own, height, c.rows[r], slack.Neg(), base)
		}
		insert(c.tight.at(r), c.points)
	}
	all := make([]uint64, c.tight.words)
	for p := range c.points {
		insert(all, p)
	}
	c.rows = append(c.rows, exact.CombineInto(c.room(), exact.NewInt(1), base, exact.Int{}, base)) // The span keeps base.
	c.tight.push(all)
}

// findHorizon lists the ridges between the facets of negative and of positive slack.
func (c *Cone) findHorizon(ctx context.Context) error {
	c.ridges = c.ridges[:0]
	c.shared = slices.Grow(c.shared[:0], c.tight.words)[:c.tight.words]
	indexed := false
	for r, slack := range c.slacks {
		if slack.Sign() >= 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if !indexed {
			c.allIndexed = false
			c.kept.build(c.tight, func(r int) bool { return c.slacks[r].Sign() > 0 })
			indexed = true
		}
		before, visits := len(c.ridges), c.all.visits+c.kept.visits
		c.findRidges(r)
		c.Work += int64((len(c.ridges)-before)*(100+5*c.rows[r].Len()) + (c.all.visits+c.kept.visits-visits+len(c.near))*(8+8*c.tight.words))
		if c.Budget > 0 && c.Work > c.Budget {
			return ErrOverBudget
		} else if int64(len(c.rows)+len(c.ridges))*int64(c.rows[r].Bytes()+8*c.tight.words+rowOverhead) > c.Memory {
			return ErrTooLarge
		}
	}
	slices.SortFunc(c.ridges, func(a, b ridge) int { return cmp.Compare(a.smaller, b.smaller) })
	return nil
}

// findRidges lists the horizon's ridges on facet r. Two facets meet in a ridge
// exactly when no third one holds all the points that they share.
func (c *Cone) findRidges(r int) {
	own := c.tight.at(r)
	if c.span.Rank() == 2 { // The two ends of a segment meet in the empty face.
		c.ridges = append(c.ridges, ridge{r, 1 - r})
		return
	}
	c.near = c.kept.near(c.near[:0], own, c.span.Rank()-2)
	c.witnesses = c.witnesses[:0]
	ownSize := size(own)
	for _, other := range c.near {
		intersect(c.shared, own, c.tight.at(other))
		switch otherSize := size(c.tight.at(other)); {
		case min(ownSize, otherSize) >= c.span.Rank() && c.hasThird(r, other): // All facets of a simplex are ridges.
		case ownSize <= otherSize:
			c.ridges = append(c.ridges, ridge{r, other})
		default:
			c.ridges = append(c.ridges, ridge{other, r})
		}
	}
}

// hasThird reports whether a facet besides r and other holds the shared points.
// Nearly all pairs fail, and on the same few large facets, so those go first.
func (c *Cone) hasThird(r, other int) bool {
	for k, third := range c.witnesses {
		if third != other && subset(c.shared, c.tight.at(third)) {
			c.witnesses[k], c.witnesses[k/2] = c.witnesses[k/2], third
			return true
		}
	}
	if !c.allIndexed {
		c.all.build(c.tight, func(int) bool { return true })
		c.allIndexed = true
	}
	third := c.all.superset(c.shared, r, other)
	if third >= 0 {
		c.witnesses = append(c.witnesses, third)
	}
	return third >= 0
}

// replaceFacets drops the facets of negative slack, and joins the horizon to the point.
// If ctx ends, it leaves the cone unusable.
func (c *Cone) replaceFacets(ctx context.Context) {
	rows, tight, ridges := c.spareRows[:0], sets{c.tight.words, c.spareTight[:0]}, c.ridges
	for r, slack := range c.slacks {
		if slack.Sign() >= 0 {
			tight.push(c.tight.at(r))
			if slack.Sign() == 0 {
				insert(tight.at(len(rows)), c.points)
			}
			rows = append(rows, c.rows[r])
		}
		for ; len(ridges) > 0 && ridges[0].smaller == r; ridges = ridges[1:] {
			if len(rows)%64 == 0 && ctx.Err() != nil {
				return
			}
			kept, cut := r, ridges[0].larger
			if slack.Sign() < 0 {
				kept, cut = cut, kept
			}
			rows = append(rows, exact.CombineInto(c.room(), c.slacks[kept], c.rows[cut], c.slacks[cut].Neg(), c.rows[kept]))
			intersect(c.shared, c.tight.at(kept), c.tight.at(cut))
			insert(c.shared, c.points)
			tight.push(c.shared)
		}
	}
	for r, slack := range c.slacks {
		if slack.Sign() < 0 {
			c.drop(c.rows[r])
		}
	}
	c.spareRows, c.spareTight = c.rows, c.tight.bits
	c.rows, c.tight = rows, tight
}
