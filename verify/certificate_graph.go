package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
)

// A role is what the branches above a node say of one symbol and one position.
type role int8

const (
	optional role = iota
	required
	forbidden
)

// A shapeJudge reports whether some shape that is not empty, and obeys the roles,
// weighs more than limit. The limit is negative only if a position is required.
// Once ctx has ended, its answer means nothing.
type shapeJudge func(ctx context.Context, weights []int64, roles []role, limit int64) bool

func newShapeJudge(in *caa.Instance) shapeJudge {
	if in.Shape() == caa.ShapeRectangle {
		return rectangleJudge(in.Graph())
	}
	if judge := subtreeJudge(in.Graph()); judge != nil {
		return judge
	}
	return connectedJudge(in.Graph())
}

// checkLayout requires the file to be for the instance's graph and shape, or for an array if that is one.
func (c *checker) checkLayout() error {
	switch g := c.in.Graph(); {
	case g == nil && (c.Graph != "" || c.Shape != ""):
		return refute("it is for a graph or a grid, not for an array")
	case g == nil:
		return nil
	case c.Graph == "":
		return refute("it is for an array, not for a graph or a grid")
	case c.Graph != certificate.GraphFingerprint(g):
		return refute("it is for another graph")
	case c.Shape != c.in.Shape():
		return refute("it is for the shape %q, not %q", c.Shape, c.in.Shape())
	case c.Infeasible:
		return refute("an instance on a graph always has an assignment")
	case c.MinGain != 0 || c.in.Lengths() != nil || c.in.PlacesAll():
		return refute("there are no proofs under a minimum gain, lengths or placing all on a graph")
	}
	return nil
}

// A graphChecker follows a tree whose leaves have prices on the positions.
type graphChecker struct {
	*checker
	judge shapeJudge
}

// An answer says whether a symbol holds a position.
type answer struct {
	certificate.Branch
	yes bool
}

// checkNode shows that no better assignment agrees with the answers.
func (c *graphChecker) checkNode(ctx context.Context, node *certificate.Node, place string, answers []answer) error {
	if node == nil {
		return refute("%s is missing", place)
	}
	c.nodes++
	b := node.Branch
	if b == nil {
		err := c.checkLeaf(ctx, node, answers)
		if err != nil && ctx.Err() == nil {
			return refute("%s: %v", place, err)
		}
		return ctx.Err()
	}
	if b.Question != certificate.Holds {
		return refute("%s: there is no question %q on a graph", place, b.Question)
	}
	if b.Symbol < 0 || b.Symbol >= c.in.Symbols() || b.Position < 0 || b.Position >= c.in.Positions() {
		return refute("%s: the branch lies outside the matrix", place)
	}
	if err := c.checkNode(ctx, node.Yes, place+".yes", append(answers, answer{*b, true})); err != nil {
		return err
	}
	return c.checkNode(ctx, node.No, place+".no", append(answers, answer{*b, false}))
}

// checkLeaf requires that the prices add up to less than a better value, and
// that no shape's gain is more than its symbol's price and its positions'.
// Since shapes do not overlap, no assignment then has that value.
func (c *graphChecker) checkLeaf(ctx context.Context, node *certificate.Node, answers []answer) error {
	if len(node.Multipliers) != 1 {
		return errors.New("a leaf needs one set of multipliers")
	}
	m := node.Multipliers[0]
	sum, err := c.sum(m)
	switch {
	case err != nil:
		return err
	case node.Labels:
		return c.checkSweep(ctx, node.Order, m.Positions)
	case sum >= (c.Value+1)*c.Scale:
		return errors.New("the multipliers leave room for a better assignment")
	}
	weights, roles := make([]int64, c.in.Positions()), make([]role, c.in.Positions())
	for i, price := range m.Symbols {
		if !setRoles(roles, i, answers) {
			return nil // the answers contradict each other
		}
		for v, gain := range c.in.Row(i) {
			weights[v] = gain*c.Scale - m.Positions[v]
		}
		if price < 0 && !slices.Contains(roles, required) || c.judge(ctx, weights, roles, price) || ctx.Err() != nil {
			return fmt.Errorf("symbol %d has a shape that weighs more than its multiplier", i)
		}
	}
	return nil
}

// sum checks the multipliers, and adds them up.
func (c *graphChecker) sum(m certificate.Multipliers) (int64, error) {
	if len(m.Symbols) != c.in.Symbols() || len(m.Positions) != c.in.Positions() {
		return 0, fmt.Errorf("%d and %d multipliers for %d symbols and %d positions", len(m.Symbols), len(m.Positions), c.in.Symbols(), c.in.Positions())
	}
	if slices.Min(m.Positions) < 0 {
		return 0, errors.New("a position's multiplier is negative")
	}
	var above, below int64
	for _, price := range slices.Concat(m.Positions, m.Symbols) {
		if price > sumLimit-above || price < -sumLimit-below {
			return 0, errors.New("the multipliers are too large")
		}
		above, below = above+max(price, 0), below+min(price, 0)
	}
	return above + below, nil
}

// setRoles reports false if the answers both require and forbid a position.
func setRoles(roles []role, symbol int, answers []answer) bool {
	clear(roles)
	for _, a := range answers {
		r := forbidden
		if own := a.Symbol == symbol; own && a.yes {
			r = required
		} else if !own && !a.yes {
			continue
		}
		if roles[a.Position] != optional && roles[a.Position] != r {
			return false
		}
		roles[a.Position] = r
	}
	return true
}
