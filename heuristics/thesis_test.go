package heuristics

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// The fast H0, H1 and H2 agree with slow, line-by-line readings of the thesis.
func TestAgainstThePseudoCode(t *testing.T) {
	literal := map[string]func(*problem) caa.Assignment{"h0": literalH0, "h1": literalH1, "h2": literalH2}
	random := rand.New(rand.NewPCG(6, 1))
	for range 500 {
		// Gains from so wide a range leave no ties to break.
		rows := matrix(1+random.IntN(8), 1+random.IntN(14), func(int, int) int64 { return 1 + random.Int64N(1e12) })
		p := newProblem(instanceOf(t, rows...))
		for name, run := range literal {
			require.Equal(t, p.fill(run(p)), solve(t, p.Instance, name).Assignment, "%s on %v", name, rows)
		}
	}
}

func literalH0(p *problem) caa.Assignment {
	a, _ := p.leaders()
	for !connected(a) {
		var virtual []int
		var spans []caa.Interval
		for symbol, q := range a.Blocks() {
			virtual, spans = append(virtual, symbol), append(spans, q)
		}
		var candidates []caa.Assignment
		paint := func(symbol, from, to int) {
			c := slices.Clone(a)
			c.Place(symbol, caa.Interval{First: spans[from].First, Last: spans[to].Last})
			candidates = append(candidates, c)
		}
		for j, i := range virtual {
			again := slices.Index(virtual[j+1:], i)
			if again >= 0 {
				paint(i, j, j+1+again)
			}
			if j > 0 && !slices.Contains(virtual[:j], i) {
				paint(i, j-1, j-1)
			}
			if j+1 < len(virtual) && again < 0 {
				paint(i, j+1, j+1)
			}
		}
		a = slices.MaxFunc(candidates, func(x, y caa.Assignment) int { return int(p.total(x) - p.total(y)) })
	}
	return slices.Clone(a)
}

// bestOfAll tries every interval.
func bestOfAll(n int, score func(caa.Interval) int64) caa.Interval {
	return slices.MaxFunc(slices.Collect(polytope.Space{N: n}.Intervals()), func(p, q caa.Interval) int { return int(score(p) - score(q)) })
}

func literalH1(p *problem) caa.Assignment {
	var eligible []offer
	leaders, lead := p.leaders()
	for i := range p.Symbols() {
		q := bestOfAll(p.Positions(), func(q caa.Interval) int64 {
			var penalty int64
			for j, leader := range leaders {
				if q.Contains(j) != (leader == i) {
					penalty += lead[j]
				}
				if q.Contains(j) && leader != i {
					penalty -= p.Gain(i, j)
				}
			}
			return -penalty
		})
		if !slices.Contains(leaders, i) {
			q = caa.Interval{}
		}
		eligible = append(eligible, p.offer(i, q))
	}
	a := caa.NewAssignment(p.Positions())
	for len(eligible) > 0 {
		k := slices.MinFunc(eligible, byFallingGain)
		a.Place(k.symbol, k.Interval)
		eligible = slices.DeleteFunc(eligible, func(o offer) bool { return o.Overlap(k.Interval) > 0 })
	}
	return a
}

func literalH2(p *problem) caa.Assignment {
	gains := matrix(p.Symbols(), p.Positions(), p.Gain)
	a := caa.NewAssignment(p.Positions())
	for round := 0; round < p.Symbols() && slices.Contains(a, caa.Empty); round++ {
		var offers []offer
		for i := range gains {
			if slices.Contains(a, i) {
				continue
			}
			offers = append(offers, p.offer(i, bestOfAll(len(a), func(q caa.Interval) (advantage int64) {
				for j := q.First; j <= q.Last; j++ {
					var rival int64
					for other := range gains {
						if other != i {
							rival = max(rival, gains[other][j])
						}
					}
					advantage += gains[i][j] - rival
				}
				return advantage
			})))
		}
		k := slices.MinFunc(offers, byFallingGain)
		a.Place(k.symbol, k.Interval)
		clear(gains[k.symbol])
		for j := k.First; j <= k.Last; j++ {
			gains[k.symbol][j] = 1e16
		}
	}
	return a
}

func TestRoundingARelaxation(t *testing.T) {
	p := newProblem(instanceOf(t, matrix(5, 8, func(i, _ int) int64 { return []int64{1, 5, 2, 1, 1}[i] })...))
	support := func() (offers []offer) {
		for _, x := range [][3]int{{0, 0, 5}, {0, 7, 7}, {1, 1, 2}, {2, 3, 4}, {3, 4, 6}} {
			offers = append(offers, p.offer(x[0], caa.Interval{First: x[1], Last: x[2]}))
		}
		return offers
	}
	// The second and third symbols lie inside the first, and the fifth is unused.
	assert.Equal(t, caa.Assignment{0, 0, 0, 0, 0, 0, 3, -1}, p.placeInOrder(support()))
	// Of two patterns with one start, the longer comes first.
	sameStart := []offer{p.offer(0, caa.Interval{Last: 2}), p.offer(1, caa.Interval{Last: 7})}
	assert.Equal(t, caa.Assignment{1, 1, 1, 1, 1, 1, 1, 1}, p.placeInOrder(sameStart))
	// The first symbol is trimmed twice, and ends with its leftmost piece.
	assert.Equal(t, caa.Assignment{0, 1, 1, 2, 2, 3, 3, -1}, p.placeGreedily(support()))
}

func TestLagrangianValuesAreBoundsAndFall(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 5))
	p := newProblem(instanceOf(t, matrix(4, 12, func(int, int) int64 { return random.Int64N(201) })...))
	best := float64(optimum(p.Instance))
	d, err := newPatternPrices(t.Context(), p)
	require.NoError(t, err)
	var values []float64
	for range 300 {
		x, symbolsValue, err := d.choosePerSymbol(t.Context())
		require.NoError(t, err)
		y, patternsValue := d.chooseDisjoint()
		values = append(values, symbolsValue+patternsValue)
		d.step(x, y, 1.5*(symbolsValue+patternsValue-best))
	}
	assert.EqualValues(t, p.provenBound(), values[0])
	assert.Greater(t, values[0], 1.05*best)
	assert.GreaterOrEqual(t, slices.Min(values), best-1e-6)
	assert.Less(t, slices.Min(values), 1.01*best)
}

func TestMatchingAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 9))
	for range 500 {
		limit := []int64{2, 5, 1000}[random.IntN(3)]
		weights := matrix(1+random.IntN(6), 1+random.IntN(6), func(int, int) int64 { return random.Int64N(limit) })
		columns, err := heaviestMatching(t.Context(), len(weights), len(weights[0]), func(r, c int) int64 { return weights[r][c] })
		require.NoError(t, err)
		var total int64
		for row, column := range columns {
			if column != unmatched {
				require.Equal(t, row, slices.Index(columns, column))
				total += weights[row][column]
			}
		}
		require.Equal(t, heaviestByTrial(weights, 0), total, weights)
	}
}

func heaviestByTrial(weights [][]int64, used int) int64 {
	if len(weights) == 0 {
		return 0
	}
	best := heaviestByTrial(weights[1:], used)
	for column, weight := range weights[0] {
		if used>>column&1 == 0 {
			best = max(best, weight+heaviestByTrial(weights[1:], used|1<<column))
		}
	}
	return best
}
