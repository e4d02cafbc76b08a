package separation

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func init() {
	separators[cuts.CliqueSum{}.Family()] = func(effort Effort) Separator {
		if effort == Exact {
			return cliqueSums{tries: 30}
		}
		return cliqueSums{tries: 1}
	}
}

// cliqueSums separates the clique sums over 2, by the elimination of [zeroHalf]
// on more rows: the positions, and for each symbol the cliques whose windows
// join two of its columns. It does not look for other divisors.
type cliqueSums struct {
	tries int
}

// A sumColumn is a variable, a hint or a slack, with the cliques that hold it.
type sumColumn struct {
	rows        []int32
	value, rank float64
}

func (s cliqueSums) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	cliques := usefulCliques(space, x)
	if len(cliques) > maxParityRows {
		return nil
	}
	columns := sumColumns(cliques, x)
	random := rand.New(rand.NewPCG(uint64(len(x)), 0))
	var found []violated
	for try := 0; try < s.tries && len(found) == 0; try++ {
		slices.SortStableFunc(columns, func(a, b sumColumn) int { return cmp.Compare(b.rank, a.rank) })
		inverse := newBitInverse(len(cliques))
		for k := range columns {
			if ctx.Err() != nil {
				return nil
			}
			inverse.pivot(columns[k].rows)
			columns[k].rank = columns[k].value * (0.2 + random.Float64())
		}
		found = lightSums(inverse, cliques, columns)
	}
	return mostViolated(found)
}

// usefulCliques returns a position for each stretch, and for each symbol its own
// row and the cliques that hold two of its columns and some other symbol's.
func usefulCliques(space polytope.Space, x polytope.Point) []cuts.Clique {
	var cliques []cuts.Clique
	for _, j := range stretchEnds(space, x) {
		cliques = append(cliques, cuts.Clique{Window: caa.Interval{First: j, Last: j}})
	}
	seen := map[cuts.Clique]bool{}
	add := func(c cuts.Clique) {
		if !seen[c] {
			seen[c], cliques = true, append(cliques, c)
		}
	}
	for _, e := range x {
		add(cuts.Clique{Symbol: e.Symbol, Window: caa.Interval{Last: space.N - 1}})
	}
	support := slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value == 0 })
	for _, left := range support {
		for _, right := range support {
			if left.Symbol != right.Symbol || left.Interval.Last >= right.Interval.First {
				continue
			}
			c := cuts.Clique{Symbol: left.Symbol, Window: caa.Interval{First: left.Interval.Last, Last: right.Interval.First}}
			if slices.ContainsFunc(support, func(e polytope.Entry) bool { return e.Symbol != c.Symbol && c.Coefficient(e.Variable) > 0 }) {
				add(c)
			}
		}
	}
	return cliques
}

func sumColumns(cliques []cuts.Clique, x polytope.Point) []sumColumn {
	var columns []sumColumn
	loads := make([]float64, len(cliques))
	for _, e := range x {
		column := sumColumn{value: e.Value, rank: e.Value}
		for row, c := range cliques {
			if c.Coefficient(e.Variable) > 0 {
				column.rows = append(column.rows, int32(row))
				loads[row] += e.Value
			}
		}
		columns = append(columns, column)
	}
	for row, load := range loads {
		if load < 1-minViolation { // A violated clique counts as tight, which understates its cuts.
			columns = append(columns, sumColumn{[]int32{int32(row)}, 1 - load, 1 - load})
		}
	}
	return columns
}

// lightSums reads a cut off each sum of an odd number of cliques whose odd columns weigh less than 1.
func lightSums(inverse *bitInverse, cliques []cuts.Clique, columns []sumColumn) []violated {
	weight, oddHints := make([]float64, len(cliques)), make([]int, len(cliques))
	for _, c := range columns {
		for w, word := range inverse.apply(c.rows) {
			for ; word != 0; word &= word - 1 {
				sum := 64*w + bits.TrailingZeros64(word)
				if weight[sum] += c.value; c.value == 0 {
					oddHints[sum]++
				}
			}
		}
	}
	var found []violated
	for sum := range weight {
		violation := (1 - weight[sum]) / 2
		if violation < 100*minViolation {
			continue
		}
		var chosen []cuts.Clique
		for row, c := range cliques {
			if inverse.holds(sum, row) {
				chosen = append(chosen, c)
			}
		}
		if len(chosen)%2 == 1 {
			found = append(found, violated{cuts.NewCliqueSum(2, chosen), violation / float64(1+oddHints[sum])})
		}
	}
	return found
}
