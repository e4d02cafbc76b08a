package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// FacetClasses implements [verify.ClassLister] for the sizes that caa hull finishes.
func (f *verifyFlags) FacetClasses(ctx context.Context, space polytope.Space) ([]polytope.Inequality, error) {
	slow := space == polytope.Space{M: 3, N: 5}
	switch {
	case slow && len(f.sizes) > 1:
		return nil, fmt.Errorf("%w: at M = 3, N = 5 the hull is slow, so it is computed only with -m 3 -n 5", verify.ErrTooLarge)
	case !slow && (space.N != 4 || space.M > 6):
		return nil, nil
	}
	d, err := explore.Describe(ctx, space, polytope.X, explore.Options{Threads: f.options.Threads})
	if err == nil && !d.Complete {
		err = cmp.Or(ctx.Err(), fmt.Errorf("%w: the hull outgrew its memory", verify.ErrTooLarge))
	}
	return slices.Collect(d.Classes()), err
}
