package heuristics

import (
	"cmp"
	"context"

	"github.com/connected-assignment/caa"
)

// A problem is an instance, and what one run of a heuristic has learnt of it.
type problem struct {
	*caa.Instance
	// bound is set by a heuristic that proves one.
	bound *int64
	// See [problem.leaders].
	leader caa.Assignment
	lead   []int64
}

func newProblem(in *caa.Instance) *problem { return &problem{Instance: in} }

// leaders returns each position's best symbol, an assignment that is seldom
// connected, and that symbol's gain there. The caller must not change them.
func (p *problem) leaders() (leader caa.Assignment, lead []int64) {
	if p.leader == nil {
		leader, lead := make(caa.Assignment, p.Positions()), make([]int64, p.Positions())
		for i := range p.Symbols() {
			for j, gain := range p.Row(i) {
				if gain > lead[j] {
					leader[j], lead[j] = i, gain
				}
			}
		}
		p.leader, p.lead = leader, lead
	}
	return p.leader, p.lead
}

// provenBound falls back on the leaders' total.
func (p *problem) provenBound() int64 {
	if p.bound != nil {
		return *p.bound
	}
	_, lead := p.leaders()
	return sum(lead)
}

func sum(values []int64) (total int64) {
	for _, value := range values {
		total += value
	}
	return total
}

// gainOver returns what a symbol gains on q.
func (p *problem) gainOver(symbol int, q caa.Interval) int64 {
	return sum(p.Row(symbol)[q.First : q.Last+1])
}

// total returns the value of an assignment, connected or not.
func (p *problem) total(a caa.Assignment) (total int64) {
	for symbol, q := range a.Blocks() {
		total += p.gainOver(symbol, q)
	}
	return total
}

// A block is a symbol on an interval.
type block struct {
	symbol int
	caa.Interval
}

// runningSums holds, for each symbol, its gain before each position.
type runningSums [][]int64

func (p *problem) runningSums(ctx context.Context) (runningSums, error) {
	sums := make(runningSums, p.Symbols())
	for i := range sums {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sums[i] = make([]int64, p.Positions()+1)
		for j, gain := range p.Row(i) {
			sums[i][j+1] = sums[i][j] + gain
		}
	}
	return sums, nil
}

// over is [problem.gainOver] in constant time.
func (s runningSums) over(symbol int, q caa.Interval) int64 {
	return s[symbol][q.Last+1] - s[symbol][q.First]
}

// heaviestRun is Algorithm 4: the first interval of the largest sum. If no
// entry is positive it returns the first position.
func heaviestRun(sequence []int64) (best caa.Interval) {
	var first int
	var running, largest int64
	for j, entry := range sequence {
		running += entry
		if running < 0 {
			first, running = j+1, 0
		} else if running > largest {
			best, largest = caa.Interval{First: first, Last: j}, running
		}
	}
	return best
}

// An offer is a block with its gain.
type offer struct {
	block
	gain int64
}

func (p *problem) offer(symbol int, q caa.Interval) offer {
	return offer{block{symbol, q}, p.gainOver(symbol, q)}
}

func byFallingGain(x, y offer) int {
	return cmp.Or(cmp.Compare(y.gain, x.gain), x.symbol-y.symbol, x.First-y.First, x.Last-y.Last)
}
