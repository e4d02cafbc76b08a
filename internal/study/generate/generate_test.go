package generate

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func rows(t *testing.T, settings Settings, class string, m, n int, seed uint64) [][]int64 {
	in, err := InstanceWith(settings, class, m, n, seed)
	require.NoError(t, err)
	gains := make([][]int64, m)
	for i := range gains {
		gains[i] = in.Row(i)
	}
	return gains
}

// People cite seeds, so these sums must never change.
func TestSeedsAreStable(t *testing.T) {
	got := map[string]uint32{}
	for _, class := range Classes() {
		gains := rows(t, Settings{}, class, 50, 100, 1)
		got[class] = crc32.ChecksumIEEE(fmt.Append(nil, gains))
		assert.NotEqual(t, gains, rows(t, Settings{}, class, 50, 100, 2), class)
	}
	got["lte, fair"] = crc32.ChecksumIEEE(fmt.Append(nil, rows(t, Settings{Uplink: Uplink{EVA, ProportionalFair}}, "lte", 50, 100, 1)))
	for _, class := range []string{"jobs", "uplink"} {
		got[class] = crc32.ChecksumIEEE(fmt.Append(nil, entries(t, class, 50, 100)))
	}
	for _, class := range graphClasses() {
		in, err := Instance(class.name, 50, 100, 1)
		require.NoError(t, err)
		got[class.name] = crc32.ChecksumIEEE(fmt.Append(nil, rows(t, Settings{}, class.name, 50, 100, 1), in.Graph().Edges()))
	}
	grid, err := caa.NewGrid(5, 20)
	require.NoError(t, err)
	got["field, grid"] = crc32.ChecksumIEEE(fmt.Append(nil, rows(t, Settings{Graph: grid, Shape: caa.ShapeConnected}, "field", 50, 100, 1)))
	got["banded, far"] = crc32.ChecksumIEEE(fmt.Append(nil, rows(t, Settings{Band: Band{7, 3}}, "banded", 50, 100, 1)))
	assert.Equal(t, map[string]uint32{
		"field": 0x7f7717df, "field, grid": 0x44f90d07, "network": 0xcb63e71a, "phylo": 0xfc351020, "tree": 0x8641fa11,
		"jobs": 0xb030e95a, "uplink": 0x36f0da31, "banded": 0xd6861fa4, "banded, far": 0xc02d4fe3,
		"uniform": 0x5105856d, "lte": 0xcb3cc102, "lte, fair": 0x000c5cc7, "pairs": 0x5e76abf4, "tight": 0x70b4fbed,
		"smooth": 0x639b694d, "ties": 0xd3e756f5, "twins": 0xea6360f9, "wifi": 0xeaad9883, "string": 0xdd5a9971,
	}, got)
}

func TestDrawnGraphsAreConnected(t *testing.T) {
	for _, class := range graphClasses() {
		for n := 1; n < 30; n++ {
			in, err := Instance(class.name, 1+n%7, n, 1)
			require.NoError(t, err)
			_, err = in.Value(make(caa.Assignment, n))
			require.NoError(t, err, "one symbol must be able to hold all of %s at N = %d", class.name, n)
			if class.name != "network" {
				require.Len(t, in.Graph().Edges(), n-1)
			}
		}
	}
}

func TestAFieldIsSmoothDownItsColumns(t *testing.T) {
	grid, err := caa.NewGrid(30, 40)
	require.NoError(t, err)
	step := func(settings Settings) (sum int64) {
		for _, row := range rows(t, settings, "field", 5, 1200, 1) {
			for j := 40; j < len(row); j++ {
				sum += max(row[j]-row[j-40], row[j-40]-row[j])
			}
		}
		return sum
	}
	assert.Less(t, 3*step(Settings{Graph: grid, Shape: caa.ShapeConnected}), 2*step(Settings{}))
}

func TestNoProductIsFusedOnARM(t *testing.T) {
	if os.Getenv("CI") == "" {
		t.Skip("cross-compiling is slow, so only CI does it")
	}
	build := exec.Command("go", "build", "-gcflags=-S", ".")
	build.Env = append(os.Environ(), "GOARCH=arm64")
	assembly, err := build.CombinedOutput()
	require.NoError(t, err)
	assert.True(t, regexp.MustCompile(`\tFMULD\t`).Match(assembly))
	assert.Empty(t, regexp.MustCompile(`.*\tFN?M(ADD|SUB)D\t.*`).FindAllString(string(assembly), -1))
}

func TestPortableFunctionsAgainstMath(t *testing.T) {
	for x := -20.0; x < 20; x += 0.0137 {
		assert.InEpsilon(t, math.Exp(x), exp(x), 1e-14)
		assert.InDelta(t, x, log(math.Exp(x)), 1e-14)
		got := turn(x)
		assert.InDelta(t, 0, cmplx.Abs(complex(got.re, got.im)-cmplx.Rect(1, 2*math.Pi*x)), 1e-13)
	}
}

// The correlation of powers Δf apart is |Σ p·e^(−2πi·Δf·τ)|², over paths whose powers add up to 1.
func TestFadingFollowsTheProfile(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, profile := range []Profile{EPA, EVA, ETU} {
		var response complex128
		total := 0.0
		for _, p := range profile.paths() {
			power := math.Pow(10, p.decibels/10)
			response, total = response+cmplx.Rect(power, 2*math.Pi*4*blockHertz*p.nanoseconds*1e-9), total+power
		}
		const draws = 20_000
		var mean, product float64
		powers := make([]float64, 5)
		for range draws {
			fade(powers, profile.paths(), blockHertz, random)
			mean, product = mean+powers[4]/draws, product+(powers[0]-1)*(powers[4]-1)/draws
		}
		assert.InDelta(t, 1, mean, 0.03)
		assert.InDelta(t, math.Pow(cmplx.Abs(response)/total, 2), product, 0.06)
	}
}

func TestShapes(t *testing.T) {
	all := slices.Concat(rows(t, Settings{}, "uniform", 50, 100, 1)...)
	assert.Equal(t, []int64{0, 200}, []int64{slices.Min(all), slices.Max(all)})

	held := make([]int64, 20)
	for _, row := range rows(t, Settings{}, "pairs", 10, 20, 1) {
		var ones int64
		for j, gain := range row {
			ones, held[j] = ones+gain, held[j]+gain
		}
		assert.EqualValues(t, 2, ones)
	}
	assert.Equal(t, slices.Repeat([]int64{1}, 20), held)

	gains := rows(t, Settings{}, "tight", 2, 4, 1)
	assert.Equal(t, [][]int64{{gains[0][0], gains[0][0], 0, 0}, {0, 0, 1, 1}}, gains)

	gains = rows(t, Settings{}, "twins", 12, 20, 1)
	slices.SortFunc(gains, slices.Compare)
	assert.Len(t, slices.CompactFunc(gains, slices.Equal), 3)
}

func TestBands(t *testing.T) {
	const m, n, width = 400, 30, 8
	bare, noisy := rows(t, Settings{Band: Band{Width: width}}, "banded", m, n, 1), rows(t, Settings{Band: Band{width, 3}}, "banded", m, n, 1)
	starts, widest := map[int]bool{}, 0
	for i, row := range bare {
		var gaining []int
		changed := 0
		for j, gain := range row {
			if gain > 0 {
				gaining = append(gaining, j)
			}
			if noisy[i][j] != gain {
				changed++
				require.True(t, gain == 0 && noisy[i][j] <= 3)
			}
		}
		require.Equal(t, n-width, changed, "every far gain is positive, and the band stays")
		starts[gaining[0]], widest = true, max(widest, gaining[len(gaining)-1]-gaining[0]+1)
	}
	assert.Equal(t, width, widest)
	assert.True(t, starts[0] && starts[n-width], "a band may touch either end")
}

func entries(t *testing.T, class string, m, n int) []caa.Entry {
	in, err := Instance(class, m, n, 1)
	require.NoError(t, err)
	return slices.Collect(in.Entries())
}

func TestJobs(t *testing.T) {
	const m, n = 2000, 100
	first, lengths, longestDelay := map[int]caa.Entry{}, map[int]bool{}, 0
	for _, e := range entries(t, "jobs", m, n) {
		if _, seen := first[e.Symbol]; !seen {
			first[e.Symbol] = e
		}
		delay := e.Interval.First - first[e.Symbol].Interval.First
		require.Equal(t, first[e.Symbol].Interval.Len(), e.Interval.Len())
		require.Equal(t, max(1, first[e.Symbol].Value-int64(delay)), e.Value)
		lengths[e.Interval.Len()], longestDelay = true, max(longestDelay, delay)
	}
	assert.Equal(t, []int{m, 20, 60}, []int{len(first), len(lengths), longestDelay})
	assert.Len(t, entries(t, "jobs", 3, 1), 3)
}

// A single position's value gives its SNR, from which every block's rate follows.
func TestUplinkRates(t *testing.T) {
	const m, n = 5, 12
	all := entries(t, "uplink", m, n)
	assert.Equal(t, []int{1, 2, 3, 4, 5, 6, 8, 9, 10, 12}, LTELengths(n))
	require.Len(t, all, m*countBlocks(n))
	var snr [m][n]float64
	for _, e := range all {
		if e.Interval.Len() == 1 {
			snr[e.Symbol][e.Interval.First] = math.Exp2(float64(e.Value)/100) - 1
		}
	}
	for _, e := range all {
		k, mean := float64(e.Interval.Len()), 0.0
		for _, s := range snr[e.Symbol][e.Interval.First : e.Interval.Last+1] {
			mean += s / (s + k) / k
		}
		assert.InDelta(t, -100*k*math.Log2(1-mean), float64(e.Value), 0.5+0.6*k)
	}
}

func TestBadSizes(t *testing.T) {
	assert.NoError(t, Check("jobs", 10_000, 100_000))
	assert.ErrorContains(t, Check("uplink", 1000, 1000), "limit")
	assert.ErrorContains(t, Check("jobs", 1, math.MaxInt), "limit")
	assert.ErrorContains(t, Check("normal", 1, 1), "choose from uniform")
	assert.ErrorContains(t, Check("uniform", 0, 1), "at least one")
	assert.ErrorContains(t, Check("uniform", math.MaxInt, 2), "limit")
	assert.ErrorContains(t, Check("pairs", 3, 7), "N = 6")
	assert.ErrorContains(t, Check("tight", 3, 7), "9")
}
