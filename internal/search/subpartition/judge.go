package subpartition

import (
	"context"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// Limits on a polytope on which an inequality is judged.
const (
	maxJudgedPoints    = 20_000_000
	maxJudgedDimension = 2000
)

// Judge decides, by trying every point, whether an inequality in Z is valid and a facet.
func (p *Polytope) Judge(ctx context.Context, q polytope.Inequality) (verify.Verdict, error) {
	if err := p.checkSize(maxJudgedDimension, maxJudgedPoints, "a verdict"); err != nil {
		return verify.Verdict{}, err
	}
	row := Row(q)
	trial, v := hull.NewTrial(row), verify.Verdict{PolytopeDimension: p.Dimension()}
	var support []int
	entries, tried := make([]int64, row.Len()), 0
	for a := range p.Assignments() {
		support = append(polytope.Z.AppendOnes(support[:0], p.Space, a), -1)
		for j := range support {
			support[j]++
			entries[support[j]] = 1
		}
		highest, spans := trial.Try(exact.ZeroOne(entries), support)
		for _, k := range support {
			entries[k] = 0
		}
		if highest {
			v.Counterexample = slices.Clone(a)
		}
		if spans {
			v.Points = append(v.Points, slices.Clone(a))
		}
		if tried++; tried%1024 == 0 && ctx.Err() != nil {
			return verify.Verdict{}, ctx.Err()
		}
	}
	if v.Maximum, v.Valid, v.Dimension = trial.Maximum().Num(), trial.Valid(), -1; !v.Valid {
		v.Points = nil
		return v, nil
	}
	v.Counterexample, v.Dimension = nil, len(v.Points)-1
	v.Facet = v.Dimension == p.Dimension()-1
	if equation, ok := trial.Equation(nil); ok && v.Dimension >= 0 {
		v.Equation = new(p.Inequality(equation))
	}
	return v, nil
}

// Row is the inverse of [Polytope.Inequality].
func Row(q polytope.Inequality) exact.Vector {
	return exact.FromBigs(append([]*big.Int{new(big.Int).Neg(q.RightSide())}, q.Coefficients()...)).Neg()
}

// Inequality reads the row (b, a), which says that b + a·z ≥ 0.
func (p *Polytope) Inequality(row exact.Vector) polytope.Inequality {
	return polytope.NewBigInequality(p.Space, polytope.Z, row.Neg().Bigs()[1:], row.At(0).Big())
}
