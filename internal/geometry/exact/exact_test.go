package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// rationalRank is Gaussian elimination as in the textbooks.
func rationalRank(rows [][]int64) int {
	var echelon [][]*big.Rat
	var pivots []int
	for _, row := range rows {
		r := make([]*big.Rat, len(row))
		for j, n := range row {
			r[j] = big.NewRat(n, 1)
		}
		for k, e := range echelon {
			factor := new(big.Rat).Quo(r[pivots[k]], e[pivots[k]])
			for j := range r {
				r[j].Sub(r[j], new(big.Rat).Mul(factor, e[j]))
			}
		}
		for j := range r {
			if r[j].Sign() != 0 {
				echelon, pivots = append(echelon, r), append(pivots, j)
				break
			}
		}
	}
	return len(echelon)
}

func TestSpansAgreeWithRationalElimination(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 400 {
		columns, limit := 1+random.IntN(7), int64(1)<<[]int{1, 15, 31, 58}[trial%4]
		var rows [][]int64
		span := NewSpan(columns)
		for range random.IntN(9) {
			row := make([]int64, columns)
			dependent := len(rows) > 1 && random.IntN(3) == 0
			for j := range row {
				row[j] = random.Int64N(2*limit) - limit
				if dependent {
					row[j] = rows[0][j] - 2*rows[1][j]
				}
			}
			before := rationalRank(rows)
			rows = append(rows, row)
			require.Equal(t, rationalRank(rows) > before, span.Add(FromInts(row)))
		}
		require.Equal(t, rationalRank(rows), span.Rank())
		for _, null := range span.NullSpace() {
			require.NotEmpty(t, null.Support())
			for _, row := range rows {
				require.Zero(t, null.Dot(FromInts(row)).Sign())
			}
		}
	}
}

func TestArithmeticAtTheEdgeOfAWord(t *testing.T) {
	edges := []int64{0, 1, -1, 3, 1<<31 - 1, 1 << 31, 1<<61 - 1, 1<<62 - 1, -(1 << 62), math.MaxInt64, math.MinInt64}
	for _, a := range edges {
		for _, b := range edges {
			twice := new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
			twice.Lsh(twice, 1)
			require.Equal(t, twice.String(), FromInts([]int64{a, a}).Dot(FromInts([]int64{b, b})).String())
			sum := Combine(NewInt(a), FromInts([]int64{b, 1, 0}), NewInt(b), FromInts([]int64{a, 0, 1}))
			want := FromRats([]*big.Rat{new(big.Rat).SetInt(twice), big.NewRat(a, 1), big.NewRat(b, 1)})
			require.Equal(t, want.String(), sum.String())
			require.Zero(t, sum.Neg().Neg().Compare(want))
			require.Equal(t, twice.Sign(), CompareProducts(NewInt(a), NewInt(b), NewInt(a).Neg(), NewInt(b)))
		}
	}
}

func TestFromRatsClearsDenominators(t *testing.T) {
	require.Equal(t, "3 -2 0", FromRats([]*big.Rat{big.NewRat(1, 2), big.NewRat(-1, 3), new(big.Rat)}).String())
}
