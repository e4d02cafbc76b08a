package separation

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// A Proposer is a [Separator] that can fail, or whose cuts are dear to make.
// A [Family] calls Propose in place of Separate, and stops when it has enough.
type Proposer interface {
	Separator
	Propose(ctx context.Context, space polytope.Space, x polytope.Point) iter.Seq2[cuts.Cut, error]
}

// A Family is a separator under its name, whose cuts are safe to use.
type Family struct {
	Name      string
	separator Separator
	guarded   bool
}

// Open returns the named built-in families in their order, and then those from
// outside in the order of their names.
func Open(names []string, effort Effort, outside map[string]Separator) ([]Family, error) {
	var families []Family
	for _, name := range names {
		separator, err := New(name, effort)
		if err != nil {
			return nil, err
		}
		families = append(families, Family{name, separator, false})
	}
	for _, name := range slices.Sorted(maps.Keys(outside)) {
		separator := outside[name]
		if name == "" || separators[name] != nil || separator == nil {
			return nil, fmt.Errorf("the family %q needs a separator, and a name that no built-in family has", name)
		}
		if tunable, ok := separator.(interface{ At(Effort) Separator }); ok {
			separator = tunable.At(effort)
		}
		families = append(families, Family{name, separator, true})
	}
	return families, nil
}

// Find returns up to limit cuts that x violates.
//
// Nothing from outside is trusted. Each such cut is copied into a [cuts.Written],
// and the copy is judged exactly and returned. An invalid one gives a
// [*cuts.InvalidError]. The end of ctx is no error.
func (f Family) Find(ctx context.Context, space polytope.Space, x polytope.Point, limit int) ([]cuts.Cut, error) {
	if !f.guarded {
		found := f.separator.Separate(ctx, space, x)
		return found[:min(len(found), limit)], nil
	}
	var found []cuts.Cut
	for c, err := range f.propose(ctx, space, x) {
		var written cuts.Written
		if err == nil {
			written, err = f.judge(ctx, space, c, x)
		}
		switch {
		case ctx.Err() != nil && (err == nil || errors.Is(err, ctx.Err())):
			return found, nil
		case err != nil:
			return nil, err
		case cuts.Violation(written, x) > minViolation*float64(written.Right): // The LP's noise grows with the numbers.
			found = append(found, written)
		}
		if len(found) >= limit {
			break
		}
	}
	return found, nil
}

func (f Family) propose(ctx context.Context, space polytope.Space, x polytope.Point) iter.Seq2[cuts.Cut, error] {
	x = slices.Clone(x) // The separator may do as it likes with it.
	if p, ok := f.separator.(Proposer); ok {
		return p.Propose(ctx, space, x)
	}
	return func(yield func(cuts.Cut, error) bool) {
		for _, c := range f.separator.Separate(ctx, space, x) {
			if !yield(c, nil) {
				return
			}
		}
	}
}

func (f Family) judge(ctx context.Context, space polytope.Space, c cuts.Cut, x polytope.Point) (written cuts.Written, err error) {
	switch c := c.(type) {
	case nil:
		return written, fmt.Errorf("the separator of %s returned a nil cut", f.Name)
	case cuts.Written:
		written = copyOf(c)
	default:
		written, err = cuts.Write(space, c.RightSide(), func(v polytope.Variable) (int64, error) { return c.Coefficient(v), ctx.Err() }, x)
		if err != nil {
			return written, fmt.Errorf("%s with %v: %w", f.Name, c, err)
		}
		written.Origin = c.String()
	}
	written.Name = f.Name
	if err := written.Check(space); err != nil || written.Right <= maxRightSide {
		return written, err
	}
	roundDown(&written, (written.Right-1)/maxRightSide+1)
	return written, written.Check(space)
}

// maxRightSide keeps a cut within what the LP, in floating point, can hold beside rows of ones.
const maxRightSide = 100_000

// roundDown divides both sides and rounds them down, which keeps a cut valid.
func roundDown(c *cuts.Written, divisor int64) {
	c.Right /= divisor
	for _, row := range append(slices.Clip(c.Rows), cuts.Row{Coefficients: c.Rest}) {
		for k := range row.Coefficients {
			row.Coefficients[k] /= divisor
		}
	}
}

// copyOf shares no memory with c, so that nobody can change it once it is judged.
func copyOf(c cuts.Written) cuts.Written {
	c.Positions, c.Rest, c.Rows = slices.Clone(c.Positions), slices.Clone(c.Rest), slices.Clone(c.Rows)
	for k, row := range c.Rows {
		c.Rows[k] = cuts.Row{Symbols: slices.Clone(row.Symbols), Coefficients: slices.Clone(row.Coefficients)}
	}
	return c
}
