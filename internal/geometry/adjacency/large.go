package adjacency

import (
	"context"
	"errors"

	"github.com/connected-assignment/caa/internal/geometry/hull"
)

// closeLarge closes a facet whose hull ran over its budget. Either a descent or the hull may be
// the faster by far, so they take ever longer turns. The faces that a turn has closed stay closed.
func (w *Walk) closeLarge(ctx context.Context, c *Class) error {
	const (
		firstTurn  = 100 // faces
		hullShare  = 0.2 // of a turn's work
		leafGrowth = 1.3 // of the budgets within the descent, from turn to turn
	)
	v, f := w.newVisitor(), w.whole.cut(c.Row)
	if f.rank <= minRank || !w.canListOpen() {
		return v.visit(ctx, f, nil, 0)
	}
	sections, err := w.sections(ctx, func(c *Class) bool { return c.Status != Closed })
	if err != nil {
		return err
	}
	fits := true
	for turn, scale := int64(firstTurn), 1.0; ; turn, scale = 2*turn, scale*leafGrowth {
		d := w.newDescent(turn, scale)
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
			w.leastBudget = max(w.leastBudget, 4*budget) // The next facets are likely to be of the same kind.
			return err
		}
	}
}

func (w *Walk) canListOpen() bool {
	const sectionBytes, copies = 64, 4
	return w.openFacets*float64(len(w.whole.on)/8+sectionBytes)*copies <= float64(w.memory)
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
