package family

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"sync"

	"go.starlark.net/starlark"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
)

// A script without separate is tabulated at 2 to n + 1 symbols, and at up to tabulated
// positions. If it has no members there, the positions go on to mostTabulated.
const (
	tabulated     = 5
	mostTabulated = 8
)

// Separator returns the script's own separate, or else the embedding of its small members.
func (s *Script) Separator(ctx context.Context) (separation.Separator, error) {
	if s.separate != nil {
		return &ownSeparator{script: s}, nil
	}
	list := &separation.List{NoTeams: true} // A script says for itself what its larger members are.
	for n := 1; n <= tabulated || list.IsEmpty() && n <= mostTabulated; n++ {
		for m := 2; m <= max(n, tabulated)+1; m++ {
			if err := s.tabulate(ctx, polytope.Space{M: m, N: n}, list); err != nil {
				return nil, err
			}
		}
	}
	if list.IsEmpty() {
		return nil, s.blame(s.members, "no member on up to %d positions can be embedded, so the script needs a function separate(point, m, n)", mostTabulated)
	}
	return list, nil
}

func (s *Script) tabulate(ctx context.Context, space polytope.Space, list *separation.List) error {
	members, err := s.Members(ctx, space)
	if err != nil {
		return err
	}
	for _, m := range members {
		c, err := m.written(ctx, space, nil)
		if err != nil {
			return err
		}
		if err := list.Add(ctx, space, c); err != nil {
			return &Error{Path: s.Path, Err: err}
		}
	}
	return nil
}

// An ownSeparator asks a script's separate for members, and writes out those that cut the point off.
type ownSeparator struct {
	script *Script

	mutex   sync.Mutex
	written map[string]cuts.Written // by size and parameters, as the same cuts come again and again
	cells   int
}

const (
	minViolation   = 1e-6
	maxCachedCells = 10_000_000
)

// Separate is Propose without its error, for a caller that has no use for one.
func (o *ownSeparator) Separate(ctx context.Context, space polytope.Space, x polytope.Point) (found []cuts.Cut) {
	for c, err := range o.Propose(ctx, space, x) {
		if err == nil {
			found = append(found, c)
		}
	}
	return found
}

// Propose yields the most violated members first.
func (o *ownSeparator) Propose(ctx context.Context, space polytope.Space, x polytope.Point) iter.Seq2[cuts.Cut, error] {
	return func(yield func(cuts.Cut, error) bool) {
		candidates, err := o.script.violated(ctx, space, x)
		if err != nil {
			yield(nil, err)
		}
		for _, m := range candidates {
			if c, err := o.write(ctx, space, m, x); !yield(c, err) || err != nil {
				return
			}
		}
	}
}

func (o *ownSeparator) write(ctx context.Context, space polytope.Space, m candidate, x polytope.Point) (cuts.Written, error) {
	key := fmt.Sprint(space, m.Parameters())
	o.mutex.Lock()
	c, known := o.written[key]
	o.mutex.Unlock()
	if known && cuts.Violation(c, x) > m.violation-minViolation { // or else it was written for another point
		return c, nil
	}
	c, err := m.written(ctx, space, x)
	if err != nil {
		return c, err
	}
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.cells += (len(c.Rows) + 1) * len(c.Rest); o.written == nil || o.cells > maxCachedCells {
		o.written, o.cells = map[string]cuts.Written{}, 0
	}
	o.written[key] = c
	return c, nil
}

type candidate struct {
	Member
	violation float64
}

func (s *Script) violated(ctx context.Context, space polytope.Space, x polytope.Point) ([]candidate, error) {
	x = slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value < 1e-9 })
	members, err := compute(ctx, s, MaxSteps, func(thread *starlark.Thread) ([]Member, error) {
		point := make([]starlark.Value, len(x))
		for k, e := range x {
			point[k] = starlark.Tuple{starlark.MakeInt(e.Symbol + 1), starlark.MakeInt(e.Interval.First + 1), starlark.MakeInt(e.Interval.Last + 1), starlark.Float(e.Value)}
		}
		return s.list(thread, s.separate, starlark.NewList(point), starlark.MakeInt(space.M), starlark.MakeInt(space.N))
	})
	if err != nil {
		return nil, err
	}
	var found []candidate
	seen := map[string]bool{}
	for _, m := range members {
		key := m.Parameters()
		if seen[key] {
			continue
		}
		seen[key] = true
		violation, err := m.violation(ctx, x)
		if err != nil {
			return nil, err
		} else if violation > minViolation {
			found = append(found, candidate{m, violation})
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.violation, a.violation) })
	return found, nil
}

func (m Member) violation(ctx context.Context, x polytope.Point) (float64, error) {
	return compute(ctx, m.script, MaxSteps, func(thread *starlark.Thread) (float64, error) {
		rightSide, err := m.rightSide(thread)
		excess := -float64(rightSide)
		for k := 0; k < len(x) && err == nil; k++ {
			var a int64
			a, err = m.coefficient(thread, x[k].Variable)
			excess += float64(a) * x[k].Value
		}
		return excess, err
	})
}
