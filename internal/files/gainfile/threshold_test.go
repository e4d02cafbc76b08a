package gainfile

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func FuzzThresholdAgainstRationals(f *testing.F) {
	for _, text := range []string{"0", "7", "2.5", "2.51", "1e-30", "1e30", "0.1000000000000000000000001", "120e-1", "999999999999999.5"} {
		f.Add(text, uint8(0))
		f.Add(text, uint8(1))
	}
	f.Fuzz(func(t *testing.T, text string, decimals uint8) {
		got, err := ParseThreshold(text, int(decimals))
		if err != nil {
			return
		}
		exact, ok := new(big.Rat).SetString(trim(text))
		if !ok {
			t.Skip("beyond math/big")
		}
		exact.Mul(exact, new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(decimals)), nil)))
		require.Negative(t, big.NewRat(got-1, 1).Cmp(exact))
		require.True(t, got == MaxTotal+1 || big.NewRat(got, 1).Cmp(exact) >= 0)
	})
}
