package generate

import (
	"math"
	"math/rand/v2"
)

// The last bit of math.Exp, math.Log and math.Sin differs between platforms, and
// one bit can move a gain across a threshold. The functions here use only the
// operations that IEEE 754 fixes exactly.

// mul rounds a product, which keeps the compiler from fusing it with an addition.
func mul(a, b float64) float64 { return float64(a * b) }

func round(x float64) int64 { return int64(math.Round(x)) }

// log sums the series of 2 atanh((x-1)/(x+1)) for x in [1/2, 1).
func log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	t := (fraction - 1) / (fraction + 1)
	square, sum := mul(t, t), 0.0
	for k := 33.0; k > 0; k -= 2 {
		sum = mul(sum, square) + 2/k
	}
	return mul(sum, t) + mul(float64(exponent), math.Ln2)
}

func exp(x float64) float64 {
	halvings := math.Round(x / math.Ln2)
	rest, sum := x-mul(halvings, math.Ln2), 1.0
	for k := 14.0; k > 0; k-- {
		sum = 1 + mul(sum, rest)/k
	}
	return math.Ldexp(sum, int(halvings))
}

func toDecibels(ratio float64) float64 { return mul(10/math.Ln10, log(ratio)) }

func fromDecibels(decibels float64) float64 { return exp(mul(math.Ln10/10, decibels)) }

// A phasor is a complex number whose products are never fused.
type phasor struct{ re, im float64 }

func (a phasor) times(b phasor) phasor {
	return phasor{mul(a.re, b.re) - mul(a.im, b.im), mul(a.re, b.im) + mul(a.im, b.re)}
}

func (a phasor) power() float64 { return mul(a.re, a.re) + mul(a.im, a.im) }

// turn returns e^(2πi·turns).
func turn(turns float64) phasor {
	angle, sum := mul(2*math.Pi, turns-math.Round(turns)), phasor{1, 0}
	for k := 30.0; k > 0; k-- {
		sum = sum.times(phasor{0, angle / k})
		sum.re++
	}
	return sum
}

// fraction draws from (0, 1].
func fraction(random *rand.Rand) float64 { return mul(float64(random.Uint64()>>11+1), 0x1p-53) }

// rayleigh draws a complex normal number of the given mean power (Box and Muller).
func rayleigh(random *rand.Rand, power float64) phasor {
	size := math.Sqrt(max(0, mul(-power, log(fraction(random)))))
	return turn(fraction(random)).times(phasor{size, 0})
}

func normal(random *rand.Rand) float64 { return rayleigh(random, 2).re }
