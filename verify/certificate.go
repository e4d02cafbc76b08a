package verify

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/polytope"
)

// An Optimum is what a certificate proves.
type Optimum struct {
	Value      int64
	Assignment caa.Assignment
	// MinGain is what each placed symbol had to gain. The optimum is that variant's.
	MinGain int64
	Nodes   int
	// Infeasible is true if what is proved is that no assignment exists. Value is then 0.
	Infeasible bool
}

// ErrRefuted is wrapped by the error for a certificate that can be read, but proves nothing.
var ErrRefuted = errors.New("the certificate is no proof")

func refute(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrRefuted, fmt.Sprintf(format, args...))
}

// Certificate checks a proof of optimality, as docs/certificates.md describes
// it. It uses integers only, and nothing of the solver but the definitions of
// the cuts.
//
// It supposes that a better assignment exists, and follows the list of columns
// that this one could use. Multipliers and branches shorten the list, and at
// every leaf it must come to nothing.
func Certificate(ctx context.Context, in *caa.Instance, r io.Reader) (Optimum, error) {
	file, err := certificate.Read(r)
	if errors.Is(err, certificate.ErrRepeatedKey) {
		return Optimum{}, refute("%v", err)
	} else if err != nil {
		return Optimum{}, err
	}
	c := &checker{File: file, in: in}
	if err := c.checkLayout(); err != nil {
		return Optimum{}, err
	}
	if err := c.checkClaim(ctx); err != nil {
		return Optimum{}, err
	}
	if err := c.checkTree(ctx); err != nil {
		return Optimum{}, err
	}
	// The proof stands without the digest, which catches a change that happens to do no harm.
	if sum, err := file.Sum(); err != nil || sum != file.Digest {
		return Optimum{}, refute("it has been changed since it was written")
	}
	if file.Infeasible {
		return Optimum{MinGain: file.MinGain, Nodes: c.nodes, Infeasible: true}, nil
	}
	return Optimum{Value: file.Value, Assignment: file.Assignment, MinGain: file.MinGain, Nodes: c.nodes}, nil
}

type checker struct {
	*certificate.File
	in      *caa.Instance
	cuts    []cuts.Cut
	nodes   int
	listing *listing // nil for a plain instance
	// hopeless is true if all symbols must be placed, but one has no column or there are too few positions.
	hopeless bool
}

// sumLimit bounds the scaled gains and the multipliers, so that no sum overflows.
const sumLimit = 1 << 60

// checkClaim checks all but the tree.
func (c *checker) checkClaim(ctx context.Context) error {
	if err := c.checkRules(); err != nil {
		return err
	}
	if c.Matrix != certificate.Fingerprint(c.in) || c.Table != c.in.IsTable() {
		return refute("it is for another %s", map[bool]string{false: "matrix", true: "table"}[c.in.IsTable()])
	}
	total, least, err := c.survey(ctx)
	if err != nil {
		return err
	}
	if err := c.checkValue(least); err != nil {
		return err
	}
	return c.checkScaleAndCuts(ctx, total)
}

// survey returns more than any path can gain or lose, and a value that no assignment falls below.
func (c *checker) survey(ctx context.Context) (total, least int64, err error) {
	if c.in.IsPlain() || c.in.Graph() != nil {
		return 1 + sumOfLargest(c.in), 0, nil
	}
	c.listing = c.newListing()
	reach, least, complete := c.listing.extremes(ctx)
	c.hopeless = c.PlaceAll && (!complete || c.in.Symbols() > c.in.Positions())
	return 1 + reach, least, ctx.Err()
}

func (c *checker) checkScaleAndCuts(ctx context.Context, total int64) error {
	if c.Scale < 1 || c.Scale > sumLimit/total || c.MinGain < 0 {
		return refute("its scale or its minimum gain is out of range")
	}
	for k, stored := range c.Cuts {
		if err := ctx.Err(); err != nil {
			return err
		}
		cut, err := cuts.Decode(stored.Family, stored.Parameters)
		if err == nil {
			err = cut.Check(polytope.Space{M: c.in.Symbols(), N: c.in.Positions()})
		}
		if err != nil {
			return refute("cuts[%d] is not a valid cut: %v", k, err)
		}
		c.cuts = append(c.cuts, cut)
	}
	return nil
}

// checkTree checks the tree of an array, a path or any other graph.
func (c *checker) checkTree(ctx context.Context) error {
	if c.in.Graph() != nil {
		array, _ := certificate.AlongPath(c.in)
		if array == nil {
			return (&graphChecker{checker: c, judge: newShapeJudge(c.in)}).checkNode(ctx, c.Tree, "tree", nil)
		}
		c.in = array
	}
	if c.Parts != nil {
		return c.checkPresolved(ctx)
	}
	return c.checkRoot(ctx, "tree")
}

func (c *checker) checkRoot(ctx context.Context, place string) error {
	if c.Tree == nil || len(c.Tree.Multipliers) == 0 || len(c.Tree.Multipliers[0].Cuts) > 0 {
		return refute("its %s must start with multipliers for the symbols alone", place)
	}
	if c.Tree.Corridor != nil {
		return c.checkCorridor(ctx, place)
	}
	columns, err := c.allColumns(ctx)
	if err != nil {
		return err
	}
	return c.checkNode(ctx, c.Tree, place, columns, c.Tree.Multipliers[0])
}

func sumOfLargest(in *caa.Instance) (sum int64) {
	largest := make([]int64, in.Positions())
	for i := range in.Symbols() {
		for j, gain := range in.Row(i) {
			sum, largest[j] = sum+max(gain-largest[j], 0), max(largest[j], gain)
		}
	}
	return sum
}

// checkValue requires the value to be the assignment's or, if there is said to be
// none, just below the least that one could have.
func (c *checker) checkValue(least int64) error {
	if c.Infeasible {
		if !c.PlaceAll {
			return refute("it claims that there is no assignment, but the empty one is allowed")
		} else if c.Value != least-1 || c.Assignment != nil {
			return refute("to claim that there is no assignment, it must have none, and the value %d", least-1)
		}
		return nil
	}
	value, err := c.in.Value(c.Assignment)
	if err == nil {
		err = c.in.CheckMinGain(c.Assignment, c.MinGain)
	}
	if err != nil {
		return refute("%v", err)
	}
	if value != c.Value {
		return refute("its assignment is worth %d, not %d", value, c.Value)
	}
	return nil
}

// checkNode shows that no better assignment is made of the columns. The node
// applies the last multipliers above it, and then its own.
func (c *checker) checkNode(ctx context.Context, node *certificate.Node, place string, columns []column, last certificate.Multipliers) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if node == nil {
		return refute("%s is missing", place)
	}
	c.nodes++
	for _, last = range append([]certificate.Multipliers{last}, node.Multipliers...) {
		paths, err := c.longestPaths(columns, last)
		if err != nil {
			return refute("%s: %v", place, err)
		}
		if columns = paths.survivors(); c.lacksSymbol(columns) {
			columns = nil
		}
	}
	switch {
	case node.Branch != nil:
		for _, yes := range []bool{true, false} {
			child, name := node.Yes, ".yes"
			if !yes {
				child, name = node.No, ".no"
			}
			kept, err := c.agreeing(columns, *node.Branch, yes)
			if err != nil {
				return refute("%s: %v", place, err)
			}
			if err := c.checkNode(ctx, child, place+name, kept, last); err != nil {
				return err
			}
		}
	case len(columns) > 0 && node.Parts != nil:
		return c.checkColumnParts(ctx, place+".", node.Parts, columns)
	case len(columns) > 0 && node.Labels:
		return c.checkLabels(ctx, place, columns, last, node.Mirrored)
	case len(columns) > 0:
		return refute("the multipliers at %s leave room for a better assignment", place)
	}
	return nil
}

// agreeing returns the columns that an assignment with the given answer can use.
func (c *checker) agreeing(columns []column, b certificate.Branch, yes bool) (kept []column, err error) {
	if b.Symbol < 0 || b.Symbol >= c.in.Symbols() || b.Position < 0 || b.Position >= c.in.Positions() {
		return nil, errors.New("the branch lies outside the matrix")
	}
	for _, x := range columns {
		own, covers := x.symbol == b.Symbol, x.from <= b.Position && b.Position < x.to
		var agrees bool
		switch {
		case b.Question == certificate.Boundary && yes:
			agrees = !covers || x.from == b.Position
		case b.Question == certificate.Boundary:
			agrees = x.from != b.Position && x.to != b.Position
		case b.Question == certificate.Holds && yes:
			agrees = own == covers
		case b.Question == certificate.Holds:
			agrees = !own || !covers
		default:
			return nil, fmt.Errorf("unknown question %q", b.Question)
		}
		if agrees {
			kept = append(kept, x)
		}
	}
	return kept, nil
}
