package adjacency

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/connected-assignment/caa/internal/geometry/hull"
)

// manyOpen is where listing the open facets for a descent costs more than a walk on the facet.
const manyOpen = 500_000

// closeLarge closes a facet whose hull ran over its budget.
func (w *Walk) closeLarge(ctx context.Context, c *Class) error {
	const sectionBytes, copies = 64, 4
	v, f := w.newVisitor(), w.whole.cut(c.Row)
	if v.sharers = 1; w.threads > 1 && w.leastBudget == maxBudget { // It has failed only for its share of the memory.
		if err := v.visit(ctx, f, nil, 0); !errors.Is(err, hull.ErrTooLarge) {
			return err
		}
	}
	listable := w.openFacets*float64(len(w.problem.Points)/8+sectionBytes)*copies <= float64(w.memory)
	if f.rank > minRank && w.problem.Stabilised != nil && (!listable || w.openFacets > manyOpen) {
		problem, order, err := w.problem.Stabilised(ctx, f.on)
		if err != nil {
			return err
		} else if order.Cmp(big.NewInt(MinOrder)) >= 0 {
			return v.walkOn(ctx, f, problem)
		}
	}
	if f.rank > minRank && listable {
		return v.race(ctx, f)
	}
	w.leastBudget = max(w.leastBudget, min(4*w.overBudget, maxBudget)) // Others like it can then be visited side by side.
	return v.visit(ctx, f, nil, 0)
}

// walkOn closes a facet by a walk of its own, under its stabiliser.
func (v *visitor) walkOn(ctx context.Context, f *face, problem Problem) error {
	if err := f.check(); err != nil {
		return err
	}
	inner := newWalk(problem, &face{cloud: f.cloud, on: f.on, rank: f.rank})
	if err := inner.Run(ctx, Options{Threads: v.threads, Memory: max(v.memory-v.bytes, 1), Effort: v.options.Effort}); err != nil {
		return err
	}
	for _, ridge := range inner.classes {
		if err := cmp.Or(ctx.Err(), v.recordLifted(ctx, f, ridge.Row)); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// race closes a facet by a descent or by its hull. Either may be the faster by far, so they
// take ever longer turns. The faces that a turn has closed stay closed.
func (v *visitor) race(ctx context.Context, f *face) error {
	const (
		firstTurn  = 100 // faces
		hullShare  = 0.2 // of a turn's work
		leafGrowth = 1.3 // of the budgets within the descent, from turn to turn
	)
	sections, err := v.sections(ctx, func(c *Class) bool { return c.Status != Closed })
	if err = cmp.Or(err, f.check()); err != nil {
		return err
	}
	fits := true
	for turn, scale := int64(firstTurn), 1.0; ; turn, scale = 2*turn, scale*leafGrowth {
		d := v.newDescent(turn, scale)
		if err := d.run(ctx, f, sections); !errors.Is(err, errTurnOver) {
			return err
		} else if !fits {
			continue
		}
		budget := 1 + int64(hullShare*float64(d.work.Load()))
		switch err := v.visit(ctx, f, nil, budget); {
		case errors.Is(err, hull.ErrTooLarge):
			fits = false
		case !errors.Is(err, hull.ErrOverBudget):
			v.leastBudget = max(v.leastBudget, 4*budget) // The next facets are likely to be of the same kind.
			return err
		}
	}
}

// sections lists the facets of some classes that are not closed.
func (w *Walk) sections(ctx context.Context, wanted func(*Class) bool) (sections []section, err error) {
	for _, c := range w.classes {
		if !wanted(c) {
			continue
		}
		if c.orbit == nil {
			orbit := w.members(ctx, c)
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			c.orbit = orbit
		}
		for k := range c.orbit.Len() {
			sections = append(sections, section{on: c.orbit.At(k), size: c.Points, open: true})
		}
	}
	return sections, nil
}
