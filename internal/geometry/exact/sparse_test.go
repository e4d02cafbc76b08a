package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// Dense 0/1 rows in 70 columns have minors that outgrow a machine word.
func TestSparseSpanAgreesWithSpan(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for _, columns := range []int{1, 3, 8, 8, 20, 20, 20, 70} {
		sparse, dense := NewSparseSpan(columns), NewSpan(columns)
		var rows []Vector
		for range columns {
			ones, row := r.Perm(columns - columns/8)[:1+r.IntN(1+columns/2)], make([]int64, columns)
			for _, j := range ones {
				row[j] = 1
			}
			rows = append(rows, FromInts(row))
			require.Equal(t, dense.Add(FromInts(row)), sparse.Add(ones))
		}
		null, independent := sparse.NullVectors(columns), NewSpan(columns)
		require.Len(t, null, columns-dense.Rank())
		for _, v := range null {
			require.True(t, independent.Add(v))
			for _, row := range rows {
				require.Zero(t, v.Dot(row).Sign())
			}
		}
	}
}

func TestArithmeticAcrossTheWordLimit(t *testing.T) {
	var numbers []*big.Int
	for _, shift := range []uint{0, 31, 61, 62, 63, 64} {
		power := new(big.Int).Lsh(big.NewInt(1), shift)
		below := new(big.Int).Sub(power, big.NewInt(1))
		numbers = append(numbers, power, below, new(big.Int).Neg(power), new(big.Int).Neg(below))
	}
	for _, a := range numbers {
		for _, b := range numbers {
			require.Equal(t, new(big.Int).Add(a, b).String(), BigInt(a).Add(BigInt(b)).String())
			require.Equal(t, new(big.Int).Mul(a, b).String(), BigInt(a).Mul(BigInt(b)).String())
			require.Equal(t, a.Cmp(b), BigInt(a).Compare(BigInt(b)))
		}
	}
}
