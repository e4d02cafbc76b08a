package hull

import (
	"context"
	"math/bits"

	"github.com/connected-assignment/caa/internal/exact"
)

// A cone is the cone over the points added so far, held by its facets.
type cone struct {
	span   *exact.Span
	points int
	rows   []exact.Vector
	words  int
	tight  []uint64 // for each row, the set of the points on it
}

func newCone(columns, points int) *cone {
	return &cone{span: exact.NewSpan(columns), words: (points + 63) / 64}
}

func (c *cone) set(row int) []uint64 { return c.tight[row*c.words : (row+1)*c.words] }

func (c *cone) add(ctx context.Context, point exact.Vector) error {
	support := point.Support()
	slacks := make([]exact.Int, len(c.rows))
	for r, row := range c.rows {
		slacks[r] = row.DotOn(point, support)
	}
	word, bit := c.points/64, uint64(1)<<(c.points%64)
	defer func() { c.points++ }()
	if base, rose := c.span.Extend(point); rose {
		height := base.Dot(point)
		for r, slack := range slacks {
			if slack.Sign() != 0 {
				c.rows[r] = exact.Combine(height, c.rows[r], slack.Neg(), base)
			}
			c.set(r)[word] |= bit
		}
		all := make([]uint64, c.words)
		for p := range c.points {
			all[p/64] |= 1 << (p % 64)
		}
		c.rows, c.tight = append(c.rows, base), append(c.tight, all...)
		return nil
	}
	var rows []exact.Vector
	var tight []uint64
	for r, slack := range slacks {
		if slack.Sign() >= 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		var near []int
		for other := range c.rows {
			common := 0
			for w, x := range c.set(r) {
				common += bits.OnesCount64(x & c.set(other)[w])
			}
			if other != r && common >= c.span.Rank()-2 {
				near = append(near, other)
			}
		}
		for _, other := range near {
			if slacks[other].Sign() > 0 && c.adjacent(r, other, near) {
				rows = append(rows, exact.Combine(slacks[other], c.rows[r], slack.Neg(), c.rows[other]))
				for w, x := range c.set(r) {
					tight = append(tight, x&c.set(other)[w])
				}
				tight[len(tight)-c.words+word] |= bit
			}
		}
	}
	for r, slack := range slacks {
		if slack.Sign() == 0 {
			c.set(r)[word] |= bit
		}
		if slack.Sign() >= 0 {
			rows, tight = append(rows, c.rows[r]), append(tight, c.set(r)...)
		}
	}
	c.rows, c.tight = rows, tight
	return nil
}

// adjacent reports whether no third facet holds all the points that two share.
func (c *cone) adjacent(r, s int, near []int) bool {
next:
	for _, third := range near {
		for w, x := range c.set(third) {
			if third == s || c.set(r)[w]&c.set(s)[w]&^x != 0 {
				continue next
			}
		}
		return false
	}
	return true
}
