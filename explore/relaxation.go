package explore

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	lp "github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
	"github.com/connected-assignment/caa/verify"
)

// A Probe is what [Separate] makes of the LP optimum of an instance. The bounds
// come from floating point, in the instance's integers. The rest is exact.
type Probe struct {
	Optimum int64
	// Bound is that of formulation X once no known cut is found, and Tightened is
	// the same with the facet added.
	Bound, Tightened float64
	// Point is the LP optimum, rounded to the simplest fractions within its noise.
	Point []*big.Rat
	Separation
}

// GapClosed returns the share of the gap between the bound and the optimum that
// the facet closes, or 0 if there is none.
func (p Probe) GapClosed() float64 {
	gap := p.Bound - float64(p.Optimum)
	if gap <= noise*max(1, math.Abs(p.Bound)) {
		return 0
	}
	return min(1, max(0, (p.Bound-p.Tightened)/gap))
}

// ErrInfeasible is the error of [SeparateInstance] if every symbol must be placed, and no assignment does that.
var ErrInfeasible = errors.New("no assignment places every symbol")

// noise bounds the error of a value of the LP.
const noise = 1e-8

// SeparateInstance solves the relaxation of formulation X with the named
// families of cuts, and separates the optimum that survives them. For a table,
// or under rules, the LP has only the allowed intervals; the facet is still one of the whole polytope.
func SeparateInstance(ctx context.Context, in *caa.Instance, families []string) (Probe, error) {
	return SeparateInstanceWith(ctx, in, families, nil)
}

// SeparateInstanceWith is [SeparateInstance] with families of your own as well, by name.
// Each of their cuts is judged, as [separation.Family.Find] describes.
func SeparateInstanceWith(ctx context.Context, in *caa.Instance, names []string, separators map[string]separation.Separator) (Probe, error) {
	families, err := separation.Open(names, separation.Exact, separators)
	if err != nil {
		return Probe{}, err
	}
	space := polytope.Space{M: in.Symbols(), N: in.Positions()}
	if err := checkWritable(space); err != nil {
		return Probe{}, err
	}
	if in.Graph() != nil {
		return Probe{}, caa.ErrNotPlain
	}
	optimum, err := optimumOf(ctx, in, space)
	if err != nil {
		return Probe{}, err
	}
	r := newRelaxation(in, space)
	if err := r.tighten(ctx, families); err != nil {
		return Probe{}, err
	}
	p := Probe{Optimum: optimum, Bound: r.Value(), Tightened: r.Value(), Point: make([]*big.Rat, space.Dimension())}
	for _, e := range r.point() {
		p.Point[space.Index(e.Variable)] = simplestFraction(e.Value)
	}
	if p.Separation, err = Separate(ctx, space, polytope.X, p.Point); err != nil || p.Inside {
		return p, err
	}
	r.add(p.Facet)
	err = r.Solve(ctx)
	p.Tightened = r.Value()
	return p, err
}

// maxWrittenOut bounds the columns of a relaxation.
const maxWrittenOut = 50_000

func checkWritable(space polytope.Space) error {
	if columns := float64(space.M) * float64(space.N) * float64(space.N+1) / 2; columns > maxWrittenOut {
		return fmt.Errorf("%w: M = %d and N = %d make %.0f variables, and the limit is %d", verify.ErrTooLarge, space.M, space.N, columns, maxWrittenOut)
	}
	return nil
}

// optimumOf asks the judge, which knows no rules. So a forbidden interval gets a
// loss, and where all must be placed each symbol gets a bonus that outweighs any value.
func optimumOf(ctx context.Context, in *caa.Instance, space polytope.Space) (int64, error) {
	var bonus int64
	if in.PlacesAll() {
		bonus = 2*caa.MaxTotal + 1
	}
	values := slices.Repeat([]int64{-1}, space.Dimension())
	for e := range in.Entries() {
		values[space.Index(polytope.Variable{Symbol: e.Symbol, Interval: e.Interval})] = e.Value + bonus
	}
	_, best, err := verify.Maximize(ctx, polytope.NewInequality(space, polytope.X, values, 0))
	if err != nil {
		return 0, err
	}
	value, err := in.Value(best)
	if err != nil {
		return 0, ErrInfeasible
	}
	return value, nil
}

// A relaxation is formulation X written out. Unlike the solver's, it takes any
// inequality as a row.
type relaxation struct {
	*lp.Program
	space polytope.Space
}

func newRelaxation(in *caa.Instance, space polytope.Space) relaxation {
	r := relaxation{lp.NewProgram(), space}
	rows, placed := make([][]lp.Entry, space.N+space.M), make([][]lp.Entry, space.M)
	for k, v := range space.Variables() {
		value, allowed := in.Worth(v.Symbol, v.Interval)
		if !allowed {
			r.AddColumn(0, 0)
			continue
		}
		entry := lp.Entry{Index: r.AddColumn(float64(value), 1), Value: 1}
		rows[space.N+v.Symbol], placed[v.Symbol] = append(rows[space.N+v.Symbol], entry), append(placed[v.Symbol], lp.Entry{Index: k, Value: -1})
		for j := v.Interval.First; j <= v.Interval.Last; j++ {
			rows[j] = append(rows[j], entry)
		}
	}
	for _, entries := range rows {
		r.AddRow(entries, 1)
	}
	for k := 0; in.PlacesAll() && k < space.M; k++ {
		r.AddRow(placed[k], -1)
	}
	return r
}

func (r relaxation) add(q polytope.Inequality) {
	var entries []lp.Entry
	for k, c := range q.Coefficients() {
		if value, _ := c.Float64(); value != 0 {
			entries = append(entries, lp.Entry{Index: k, Value: value})
		}
	}
	rightSide, _ := q.RightSide().Float64()
	r.AddRow(entries, rightSide)
}

func (r relaxation) point() polytope.Point {
	var x polytope.Point
	for k, v := range r.space.Variables() {
		if value := r.Primal(k); value > noise {
			x = append(x, polytope.Entry{Variable: v, Value: value})
		}
	}
	return x
}

// tighten solves, and adds cuts until none is found.
func (r relaxation) tighten(ctx context.Context, families []separation.Family) error {
	const perRound, maxRounds = 10, 1000
	for range maxRounds {
		if err := r.Solve(ctx); err != nil {
			return err
		}
		var found []cuts.Cut
		for k := 0; k < len(families) && len(found) == 0; k++ {
			var err error
			if found, err = families[k].Find(ctx, r.space, r.point(), perRound); err != nil {
				return err
			}
		}
		if len(found) == 0 {
			return ctx.Err()
		}
		for _, c := range found {
			r.add(cuts.Inequality(c, r.space))
		}
	}
	return r.Solve(ctx)
}

// simplestFraction returns the first convergent of x's continued fraction that
// is within noise of it.
func simplestFraction(x float64) *big.Rat {
	above, below, lastAbove, lastBelow := 1.0, 0.0, 0.0, 1.0
	for rest := x; below == 0 || math.Abs(x-above/below) > noise; {
		whole := math.Floor(rest)
		above, below, lastAbove, lastBelow = whole*above+lastAbove, whole*below+lastBelow, above, below
		rest = 1 / (rest - whole)
	}
	return big.NewRat(int64(above), int64(below))
}
