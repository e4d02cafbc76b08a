package referee

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
)

// A cloud is the hull of the points that a proof lists.
type cloud struct {
	dimension           int
	points, independent []vector
	largest             *big.Int // of the integers that give the points
}

func newCloud(ctx context.Context, proof *certificate.Proof) (*cloud, error) {
	if len(proof.Hull) == 0 {
		return nil, errors.New("its hull has no points")
	}
	c, spanned := &cloud{dimension: len(proof.Hull[0]) - 1, largest: new(big.Int)}, span{}
	for k, entries := range proof.Hull {
		if len(entries) != c.dimension+1 || c.dimension < 0 || slices.Contains(entries, nil) || entries[0].Sign() <= 0 {
			return nil, fmt.Errorf("point %d of its hull is not a positive denominator and %d numerators", k+1, max(c.dimension, 0))
		}
		x := vector{}
		for j, entry := range entries {
			if j > 0 && entry.Sign() != 0 {
				x[j-1] = new(big.Rat).SetFrac(entry, entries[0])
			}
			if entry.CmpAbs(c.largest) > 0 {
				c.largest.Abs(entry)
			}
		}
		if c.points = append(c.points, x); len(spanned) <= c.dimension && spanned.add(x.homogenized()) {
			c.independent = append(c.independent, x)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *cloud) variables() int  { return c.dimension }
func (c *cloud) basis() []vector { return c.independent }
func (c *cloud) scale() *big.Int { return c.largest }

func (c *cloud) point(listed []int) (vector, error) {
	if len(listed) != 1 || listed[0] < 1 || listed[0] > len(c.points) {
		return nil, fmt.Errorf("it is not one number from 1 to %d", len(c.points))
	}
	return c.points[listed[0]-1], nil
}

func (c *cloud) exceeds(ctx context.Context, row certificate.Row) (bool, error) {
	for _, x := range c.points {
		if err := ctx.Err(); err != nil {
			return false, err
		} else if slack(row, x).Sign() < 0 {
			return true, nil
		}
	}
	return false, nil
}
