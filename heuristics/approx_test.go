package heuristics

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func TestTheorem314Guarantee(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 14))
	for range 1000 {
		m, n, k := 1+random.IntN(6), 1+random.IntN(12), 1+random.IntN(4)
		rows := matrix(m, n, func(int, int) int64 { return 0 })
		for _, row := range rows {
			for range k {
				row[random.IntN(n)] = 1 + random.Int64N(9)
			}
		}
		in := instanceOf(t, rows...)
		require.GreaterOrEqual(t, int64(k)*solve(t, in, "approx").Value, optimum(in), "k = %d, %v", k, rows)
	}
}

// On Figure 3.1 the value is (k−1)·γ_k + Σγ against an optimum of k·Σγ.
func TestTheorem314IsTight(t *testing.T) {
	for k := 2; k <= 6; k++ {
		gamma := make([]int64, k)
		for i := range gamma {
			gamma[i] = 1 + 1000*int64(k-1-i)
		}
		in := instanceOf(t, matrix(k, k*k, func(i, j int) int64 {
			if j/k == i {
				return gamma[i]
			}
			return 0
		})...)
		value, best := solve(t, in, "approx").Value, optimum(in)
		require.Equal(t, int64(k)*sum(gamma), best)
		require.Equal(t, int64(k-1)*gamma[k-1]+sum(gamma), value)
		require.InDelta(t, 1/float64(k), float64(value)/float64(best), 0.001)
	}
}

// A path has a convex recoloring of cost at most k' exactly when its instance
// has an assignment of value at least N − k'.
func TestLemma39Reduction(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 9))
	for range 200 {
		colors, path := 1+random.IntN(3), make([]int, 1+random.IntN(7))
		for j := range path {
			path[j] = random.IntN(colors)
		}
		in := instanceOf(t, matrix(colors, len(path), func(i, j int) int64 {
			if path[j] == i {
				return 1
			}
			return 0
		})...)
		require.EqualValues(t, len(path)-cheapestRecoloring(path, colors, nil), optimum(in), path)

		// Lemma 3.8: an assignment's value is the number of colors that it keeps.
		result := solve(t, in, "h1")
		require.EqualValues(t, len(path)-differences(path, result.Assignment), result.Value)
	}
}

// cheapestRecoloring tries every coloring that starts with the given one.
func cheapestRecoloring(path []int, colors int, start caa.Assignment) int {
	cheapest := len(path)
	if len(start) == len(path) {
		if connected(start) {
			cheapest = differences(path, start)
		}
		return cheapest
	}
	for color := range colors {
		cheapest = min(cheapest, cheapestRecoloring(path, colors, append(start, color)))
	}
	return cheapest
}

func differences(x, y []int) (count int) {
	for j := range x {
		if x[j] != y[j] {
			count++
		}
	}
	return count
}

func connected(a caa.Assignment) bool {
	seen := make(map[int]bool)
	for symbol := range a.Blocks() {
		if seen[symbol] {
			return false
		}
		seen[symbol] = true
	}
	return true
}
