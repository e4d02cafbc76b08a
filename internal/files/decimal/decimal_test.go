package decimal

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func exactly(t *testing.T, text string, decimals int) *big.Rat {
	value, ok := new(big.Rat).SetString(fmt.Sprintf("%se%d", text, decimals))
	require.True(t, ok, text)
	return value
}

// scale reads a row of numbers that can all be added up.
func scale(t *testing.T, texts []string) *Scaled {
	list := NewList(0)
	for _, text := range texts {
		n, ok := Parse(text, '.')
		require.True(t, ok, text)
		list.Add(n)
	}
	scaled, _ := list.Scale(Groups{Count: len(texts), Of: func(k int) int { return k }})
	return scaled
}

func randomDigits(random *rand.Rand, most int) string {
	digits := make([]byte, 1+random.IntN(most))
	for k := range digits {
		digits[k] = "0009991245"[random.IntN(10)]
	}
	return string(digits)
}

func TestNothingIsRoundedThatWouldFit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	exact, rounded := 0, 0
	for range 5000 {
		texts, total, needed := make([]string, 1+random.IntN(4)), new(big.Rat), 0
		for k := range texts {
			fraction := randomDigits(random, 7)
			texts[k], needed = randomDigits(random, 12)+"."+fraction, max(needed, len(strings.TrimRight(fraction, "0")))
		}
		for _, text := range texts {
			total.Add(total, exactly(t, text, needed))
		}
		scaled, fits := scale(t, texts), total.Cmp(big.NewRat(MaxTotal, 1)) <= 0
		if fits {
			exact++
			require.Nil(t, scaled.Dropped, texts)
		} else if scaled.Dropped != nil {
			rounded++
		}
		for k, text := range texts {
			miss := exactly(t, text, scaled.Decimals)
			miss.Abs(miss.Sub(miss, big.NewRat(scaled.Values[k], 1)))
			require.True(t, miss.Sign() == 0 || !fits && miss.Cmp(big.NewRat(1, 2)) <= 0, texts)
		}
	}
	require.Greater(t, min(exact, rounded), 500)
}

// Unless there is a doubt, each run is enough as written just if it is enough as rounded.
func TestNoThresholdIsDecidedByADroppedDigit(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	doubts, sure := 0, 0
	for range 5000 {
		texts, sum := make([]string, 2+random.IntN(3)), new(big.Rat)
		for k := range texts {
			// With 20 digits or more, none is taken for a float64's printout.
			texts[k] = "1" + randomDigits(random, 3) + "." + randomDigits(random, 2) + strings.Repeat([]string{"0", "9"}[random.IntN(2)], 5+random.IntN(8)) + "000000000000" + "1"
			if k < 2 {
				sum.Add(sum, exactly(t, texts[k], 0))
			}
		}
		written, scaled := sum.FloatString(random.IntN(14)), scale(t, texts)
		threshold, err := ParseThreshold(written, scaled.Decimals)
		require.NoError(t, err)
		if _, _, found := threshold.Doubt(scaled.Values, scaled.Dropped); found {
			doubts++
			continue
		}
		sure++
		for first := range texts {
			run, rounded := new(big.Rat), int64(0)
			for last := first; last < len(texts); last++ {
				run, rounded = run.Add(run, exactly(t, texts[last], 0)), rounded+scaled.Values[last]
				require.Equal(t, run.Cmp(exactly(t, written, 0)) >= 0, rounded >= threshold.Least, "%v at least %s", texts, written)
			}
		}
	}
	require.Greater(t, min(doubts, sure), 500)
}

func TestThresholdsRoundUp(t *testing.T) {
	for text, want := range map[string]int64{"0": 0, "1.5": 150, "1.501": 151, "1e-400": 1, "1.500000000000000000000001": 151, "1e400": MaxTotal + 1} {
		threshold, err := ParseThreshold(text, 2)
		require.NoError(t, err)
		require.Equal(t, want, threshold.Least, text)
	}
	for _, text := range []string{"", "-1", "1,5", "NaN"} {
		_, err := ParseThreshold(text, 2)
		require.Error(t, err, text)
	}
}

func FuzzParseAgreesWithBigNumbers(f *testing.F) {
	for _, text := range []string{"0", "-1.50", ".5e3", "1.000000000000000056e-01", "12345678901234567890123", "1,234.5"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, ok := Parse(text, '.')
		if _, exponent, _ := strings.Cut(strings.ToLower(text), "e"); !ok || len(exponent) > 3 || len(text) > 100 {
			return
		}
		want, ok := new(big.Rat).SetString(strings.NewReplacer(",", "", " ", "", "\u00a0", "", "\u202f", "", "\u2009", "", "'", "", "’", "", "−", "-").Replace(text))
		require.True(t, ok)
		require.Equal(t, want.Sign() < 0, n.Negative())
		got := exactly(t, fmt.Sprint(n.digits), int(n.exponent))
		miss := new(big.Rat).Sub(got, want.Abs(want))
		require.LessOrEqual(t, miss.Abs(miss).Mul(miss, big.NewRat(1e15, 1)).Cmp(want), 0)
		require.True(t, miss.Sign() == 0 || len(text) > floatDigits)
	})
}
