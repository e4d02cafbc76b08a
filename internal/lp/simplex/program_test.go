package simplex

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

type denseLP struct {
	gain, upper, rightSide []float64
	rows                   [][]float64
}

// byGonum solves the LP in standard form, with a slack for each row and bound.
func (d denseLP) byGonum() (float64, error) {
	n, m := len(d.gain), len(d.rows)
	a := mat.NewDense(m+n, 2*n+m, nil)
	cost := make([]float64, 2*n+m)
	for i := range m + n {
		a.Set(i, n+i, 1)
	}
	for j, gain := range d.gain {
		cost[j] = -gain
		a.Set(m+j, j, 1)
		for i, row := range d.rows {
			a.Set(i, j, row[j])
		}
	}
	value, _, err := lp.Simplex(cost, a, append(append([]float64{}, d.rightSide...), d.upper...), 1e-10, nil)
	return -value, err
}

func TestAgainstGonumAsRowsComeAndGo(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	solved, infeasible := 0, 0
	for range 300 {
		var d denseLP
		p := NewProgram()
		for range 1 + random.IntN(8) {
			gain, upper := random.NormFloat64(), 0.5+3*random.Float64()
			d.gain, d.upper = append(d.gain, gain), append(d.upper, upper)
			p.AddColumn(gain, upper)
		}
		for range 4 {
			for range 1 + random.IntN(3) {
				var entries []Entry
				row := make([]float64, len(d.gain))
				for j := range row {
					row[j] = float64(random.IntN(7) - 2)
					entries = append(entries, Entry{j, row[j]})
				}
				rightSide := 5*random.Float64() - 0.7
				d.rows, d.rightSide = append(d.rows, row), append(d.rightSide, rightSide)
				p.AddRow(entries, rightSide)
			}
			want, err := d.byGonum()
			if err != nil {
				require.ErrorIs(t, err, lp.ErrInfeasible)
				require.ErrorIs(t, p.Solve(t.Context()), ErrInfeasible)
				infeasible++
			} else {
				require.NoError(t, p.Solve(t.Context()))
				require.InDelta(t, want, p.Value(), 1e-7)
				require.InDelta(t, want, d.dualValue(p), 1e-7)
				solved++
			}
			d.rows, d.rightSide = d.rows[1:], d.rightSide[1:]
			p.RemoveRows(func(row int) bool { return row == 0 })
		}
	}
	require.Greater(t, solved, 500)
	require.Greater(t, infeasible, 20)
}

func (d denseLP) dualValue(p *Program) float64 {
	value := 0.0
	for i, b := range d.rightSide {
		value += math.Max(0, p.Dual(i)) * b
	}
	for j, gain := range d.gain {
		for i, row := range d.rows {
			gain -= math.Max(0, p.Dual(i)) * row[j]
		}
		value += math.Max(0, gain) * d.upper[j]
	}
	return value
}

// An assignment problem with equal gains is as degenerate as a problem gets.
func TestSurvivesDegeneracy(t *testing.T) {
	const n = 60
	p := NewProgram()
	for range n * n {
		p.AddColumn(1e9, 1)
	}
	for i := range n {
		var row, column []Entry
		for j := range n {
			row, column = append(row, Entry{i*n + j, 1}), append(column, Entry{j*n + i, 1})
		}
		p.AddRow(row, 1)
		p.AddRow(column, 1)
	}
	require.NoError(t, p.Solve(t.Context()))
	require.InDelta(t, n*1e9, p.Value(), 1e-3)
}
