package generate

import (
	"math"
	"math/rand/v2"
)

// A Profile is a model of multipath from 3GPP TS 36.104, Annex B.
type Profile int

// The profiles, from the longest delays to the shortest.
const (
	ETU Profile = iota // extended typical urban
	EVA                // extended vehicular A
	EPA                // extended pedestrian A
)

// Fairness is what keeps the nearest user from taking the whole band.
type Fairness int

// The kinds of fairness.
const (
	PowerControl     Fairness = iota // near users send with less power
	ProportionalFair                 // each rate counts against the user's own mean
	NoFairness
)

// An Uplink is one LTE cell in one subframe: symbols are users and positions are
// resource blocks. It stands in for the simulator of Soares 2016, Section 7.1,
// which is not public.
type Uplink struct {
	Profile  Profile
	Fairness Fairness
}

const (
	blockHertz      = 180e3
	symbolsPerBlock = 12 * 14
	nearestKm       = 0.035
	farthestKm      = 0.5
	shadowingDB     = 8
	noiseDBm        = -174 + 52.55 + 5 // thermal, over one block, with the receiver's noise figure
	fullPowerDBm    = 23
	targetDBm       = -85 // P0 of fractional power control
	compensation    = 0.8 // its α
)

func (u Uplink) fill(gains [][]int64, random *rand.Rand) {
	fading := make([]float64, len(gains[0]))
	share := max(1, float64(len(fading))/float64(len(gains))) // of blocks, over which a user spreads its power
	paths, levels := u.Profile.paths(), cqiLevels()
	for _, row := range gains {
		snr := fromDecibels(u.meanSNR(share, random))
		fade(fading, paths, blockHertz, random)
		var total int64
		for j := range row {
			for _, level := range levels {
				if mul(snr, fading[j]) >= level.snr {
					row[j] = level.bits
				}
			}
			total += row[j]
		}
		if u.Fairness == ProportionalFair && total > 0 {
			for j := range row {
				row[j] = (1000*row[j]*int64(len(row)) + total/2) / total
			}
		}
	}
}

// meanSNR drops a user anywhere in the cell, and returns its SNR before fading, in dB.
func (u Uplink) meanSNR(share float64, random *rand.Rand) float64 {
	km := math.Sqrt(nearestKm*nearestKm + mul(farthestKm*farthestKm-nearestKm*nearestKm, fraction(random)))
	loss := 128.1 + mul(3.76, toDecibels(km)) + mul(shadowingDB, normal(random))
	power := fullPowerDBm - toDecibels(share)
	if u.Fairness == PowerControl {
		power = min(power, targetDBm+mul(compensation, loss))
	}
	return power - loss - noiseDBm
}

// A cqiLevel is the bits that a block carries from some SNR up.
type cqiLevel struct {
	snr  float64
	bits int64
}

// cqiLevels joins the efficiencies of 3GPP TS 36.213, Table 7.2.3-1, to
// thresholds that are customary but in no standard.
func cqiLevels() []cqiLevel {
	efficiencies := []float64{0.1523, 0.2344, 0.3770, 0.6016, 0.8770, 1.1758, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547}
	thresholds := []float64{-6.7, -4.7, -2.3, 0.2, 2.4, 4.3, 5.9, 8.1, 10.3, 11.7, 14.1, 16.3, 18.7, 21.0, 22.7}
	levels := make([]cqiLevel, len(thresholds))
	for k, decibels := range thresholds {
		levels[k] = cqiLevel{fromDecibels(decibels), round(mul(symbolsPerBlock, efficiencies[k]))}
	}
	return levels
}

// A path is one echo of a signal.
type path struct{ nanoseconds, decibels float64 }

func (p Profile) paths() []path {
	switch p {
	case EPA:
		return []path{{0, 0}, {30, -1}, {70, -2}, {90, -3}, {110, -8}, {190, -17.2}, {410, -20.8}}
	case EVA:
		return []path{{0, 0}, {30, -1.5}, {150, -1.4}, {310, -3.6}, {370, -0.6}, {710, -9.1}, {1090, -7}, {1730, -12}, {2510, -16.9}}
	}
	return []path{{0, -1}, {50, -1}, {120, -1}, {200, 0}, {230, 0}, {500, 0}, {1600, -3}, {2300, -5}, {5000, -7}}
}

// fade draws a Rayleigh channel of mean power 1, and gives its power at
// frequencies so many hertz apart.
func fade(powers []float64, paths []path, hertz float64, random *rand.Rand) {
	total := 0.0
	for _, p := range paths {
		total += fromDecibels(p.decibels)
	}
	echoes, steps := make([]phasor, len(paths)), make([]phasor, len(paths))
	for k, p := range paths {
		echoes[k] = rayleigh(random, fromDecibels(p.decibels)/total)
		steps[k] = turn(mul(-hertz, p.nanoseconds) / 1e9)
	}
	for j := range powers {
		var sum phasor
		for k, echo := range echoes {
			sum = phasor{sum.re + echo.re, sum.im + echo.im}
			echoes[k] = echo.times(steps[k])
		}
		powers[j] = sum.power()
	}
}

// wifi gives each user an indoor channel over the subcarriers of 802.11a, and
// Shannon's capacity at a mean SNR of 10 dB, in thousandths of a bit.
func wifi(gains [][]int64, random *rand.Rand) {
	const hertz, echoes, longestNs, decibelsPerNs = 312.5e3, 16, 500, -0.045
	powers, paths := make([]float64, len(gains[0])), make([]path, echoes)
	for _, row := range gains {
		for k := range paths {
			delay := mul(longestNs, fraction(random))
			paths[k] = path{delay, mul(decibelsPerNs, delay)}
		}
		fade(powers, paths, hertz, random)
		total := 0.0
		for _, power := range powers {
			total += power
		}
		for j, power := range powers {
			row[j] = round(mul(1000/math.Ln2, log(1+mul(float64(10*len(row)), power)/total)))
		}
	}
}
