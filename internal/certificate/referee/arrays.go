package referee

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// Limits, for the memory that a check takes.
const (
	maxIntervals = 2_000_000 // of all symbols together
	maxStates    = 30_000_000
)

// arrays is the polytope of the connected assignments of m symbols to n positions.
type arrays struct {
	m, n int
	inZ  bool
}

func newArrays(proof *certificate.Proof) (arrays, error) {
	m, n := proof.M, proof.N
	if m < 1 || n < 1 || float64(m)*float64(n)*float64(n+1)/2 > maxIntervals || n > maxIntervals {
		return arrays{}, fmt.Errorf("the size M = %d, N = %d is out of range", m, n)
	}
	if proof.Space != "x" && proof.Space != "z" {
		return arrays{}, fmt.Errorf("its space %.40q is unknown", proof.Space)
	}
	return arrays{m, n, proof.Space == "z"}, nil
}

func (p arrays) variables() int {
	if p.inZ {
		return p.m * p.n
	}
	return p.m * p.n * (p.n + 1) / 2
}

// ones returns the variables that are 1 when a symbol takes the positions from..to−1.
func (p arrays) ones(symbol, from, to int) (indices []int) {
	start := symbol * p.variables() / p.m
	if !p.inZ {
		shorter := to - from - 1
		return []int{start + shorter*p.n - shorter*(shorter-1)/2 + from}
	}
	for j := from; j < to; j++ {
		indices = append(indices, start+j)
	}
	return indices
}

func (p arrays) point(symbols []int) (vector, error) {
	if len(symbols) != p.n {
		return nil, fmt.Errorf("it has %d positions, not %d", len(symbols), p.n)
	}
	x, one := vector{}, big.NewRat(1, 1)
	for from, to := 0, 0; from < p.n; from = to {
		symbol := symbols[from]
		for to < p.n && symbols[to] == symbol {
			to++
		}
		switch {
		case symbol == 0:
			continue
		case symbol < 0 || symbol > p.m:
			return nil, fmt.Errorf("there is no symbol %d", symbol)
		case slices.Contains(symbols[to:], symbol):
			return nil, fmt.Errorf("symbol %d is not connected", symbol)
		}
		for _, k := range p.ones(symbol-1, from, to) {
			x[k] = one
		}
	}
	return x, nil
}

// basis returns the origin and the unit vectors, each of which places one symbol (Soares 2016, Proposition 5.3).
func (p arrays) basis() []vector {
	points, one := []vector{{}}, big.NewRat(1, 1)
	for k := range p.variables() {
		points = append(points, vector{k: one})
	}
	return points
}

func (arrays) scale() *big.Int { return big.NewInt(1) }

// A kind is the symbols that have the same coefficients, and so are interchangeable.
type kind struct {
	count int
	worth [][]exact.Int // of each interval, by its first position and its length less 1
}

func (p arrays) kinds(coefficients []*big.Int) []*kind {
	var kinds []*kind
	byRow := map[string]*kind{}
	for symbol, row := range slices.Collect(slices.Chunk(coefficients, p.variables()/p.m)) {
		key := fmt.Sprint(row)
		if byRow[key] == nil {
			byRow[key] = &kind{worth: p.worth(coefficients, symbol)}
			kinds = append(kinds, byRow[key])
		}
		byRow[key].count++
	}
	return kinds
}

func (p arrays) worth(coefficients []*big.Int, symbol int) [][]exact.Int {
	worth := make([][]exact.Int, p.n)
	for from := range p.n {
		for to := from + 1; to <= p.n; to++ {
			sum := new(big.Int)
			for _, k := range p.ones(symbol, from, to) {
				sum.Add(sum, coefficients[k])
			}
			worth[from] = append(worth[from], exact.BigInt(sum))
		}
	}
	return worth
}

// exceeds is a dynamic programme. A supply says how many symbols of each kind
// may be used, as the digits of one number; best[supply][j] is the most that
// they can add on the positions from j on.
func (p arrays) exceeds(ctx context.Context, row certificate.Row) (bool, error) {
	kinds, supplies := p.kinds(row.Coefficients), 1
	for _, k := range kinds {
		k.count = min(k.count, p.n)
		if supplies *= k.count + 1; supplies > maxStates/(p.n+1) {
			return false, fmt.Errorf("%w: with %d different rows of coefficients, the check needs over %d states", ErrTooLarge, len(kinds), maxStates)
		}
	}
	table := make([]exact.Int, supplies*(p.n+1))
	best := func(supply int) []exact.Int { return table[supply*(p.n+1):][:p.n+1] }
	for supply := range supplies {
		for from := p.n - 1; from >= 0; from-- {
			most, unit := best(supply)[from+1], 1
			for _, k := range kinds {
				if supply/unit%(k.count+1) > 0 {
					rest := best(supply - unit)[from+1:]
					for length, worth := range k.worth[from] {
						if sum := worth.Add(rest[length]); sum.Compare(most) > 0 {
							most = sum
						}
					}
				}
				unit *= k.count + 1
			}
			best(supply)[from] = most
		}
		if err := ctx.Err(); err != nil {
			return false, err
		}
	}
	return best(supplies - 1)[0].Big().Cmp(row.RightSide) > 0, nil
}
