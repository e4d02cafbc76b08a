package branchcut

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

const integrality = 1e-6

const (
	// A question's pseudocosts are trusted after so many samples, and a probe has so many
	// pivots. Both grow with the rows, as the pivots of a node do.
	minSamples, rowsPerSample = 3, 120
	minPivots, rowsPerPivot   = 10, 30
	// A node probes from minProbes to maxProbes questions: one more for each
	// nodesPerProbe so far, since only a large search repays them.
	minProbes, maxProbes = 2, 12
	nodesPerProbe        = 4
	// The choice ends after so many candidates in a row that are no better than the best.
	futileCandidates = 6
)

// A candidate is a question that the LP's point leaves open.
type candidate struct {
	question
	// For the answers no and yes: how much of the point each closes, and by how much the bound should fall.
	distance, fall [2]float64
	samples        int
	score          float64
}

func (c *candidate) rate(slack float64) {
	floor := 0.01 * slack
	c.score = (min(c.fall[0], slack) + floor) * (min(c.fall[1], slack) + floor)
}

// pseudocosts remember how far the bound fell for each unit of distance, by question and answer.
type pseudocosts struct {
	mutex   sync.Mutex
	history map[question]*[2]mean
	overall [holds + 1][2]mean
}

type mean struct {
	sum   float64
	count int
}

func (p *pseudocosts) add(d decision, fall, distance float64) {
	if distance < 0.01 {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.history == nil {
		p.history = map[question]*[2]mean{}
	}
	if p.history[d.question] == nil {
		p.history[d.question] = new([2]mean)
	}
	for _, m := range []*mean{&p.history[d.question][d.side()], &p.overall[d.kind][d.side()]} {
		m.sum, m.count = m.sum+max(fall, 0)/distance, m.count+1
	}
}

func (p *pseudocosts) estimate(candidates []candidate, slack float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for k := range candidates {
		c := &candidates[k]
		var own [2]mean
		if known := p.history[c.question]; known != nil {
			own = *known
		}
		for side, m := range own {
			if m.count == 0 {
				m = p.overall[c.kind][side]
			}
			if m.count == 0 {
				m = mean{slack / 4, 1}
			}
			c.fall[side] = c.distance[side] * m.sum / float64(m.count)
		}
		c.samples = min(own[0].count, own[1].count)
		c.rate(slack)
	}
}

// learn records how far the node's decision has brought the bound down.
func (w *worker) learn(bound int64) {
	if n := w.node; n.depth > 0 {
		w.pseudocosts.add(n.decision, n.lpBound-max(w.inGains(bound), float64(w.target())), n.distance)
	}
}

// chooseQuestion is reliability branching: pseudocosts rank the candidates,
// and the best of those with little history are probed by a few pivots.
func (w *worker) chooseQuestion(ctx context.Context) (candidate, bool) {
	w.findCandidates()
	if len(w.candidates) == 0 {
		return candidate{}, false
	}
	target, bound := w.target(), w.lp.Objective()
	slack := max(bound-float64(target), 1e-3)
	w.pseudocosts.estimate(w.candidates, slack)
	slices.SortFunc(w.candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	best, probes, futile := candidate{score: -1}, min(minProbes+int(w.count.Nodes())/nodesPerProbe, maxProbes), 0
	reliableSamples, probePivots := max(minSamples, w.lp.Rows()/rowsPerSample), max(minPivots, w.lp.Rows()/rowsPerPivot)
	for _, c := range w.candidates {
		if c.samples < reliableSamples && probes > 0 && ctx.Err() == nil {
			probes--
			for side := range 2 {
				d := decision{c.question, side == 1}
				c.fall[side] = bound - w.lp.Probe(d.closes, probePivots, target)
				w.pseudocosts.add(d, c.fall[side], c.distance[side])
			}
			c.rate(slack)
		}
		if futile++; c.score > best.score {
			best, futile = c, 0
		}
		if futile >= futileCandidates {
			break
		}
	}
	return best, true
}

// findCandidates lists the boundaries that the LP's point leaves open. They
// branch better than who holds a position, and treat equal symbols alike. Once
// they are all settled, only cuts or rounding can leave the point fractional,
// for what remains is a matching of symbols to intervals.
func (w *worker) findCandidates() {
	w.candidates = w.candidates[:0]
	consider := func(q question, share float64) {
		if min(share, 1-share) > integrality {
			w.candidates = append(w.candidates, candidate{question: q, distance: [2]float64{share, 1 - share}})
		}
	}
	w.through = reuse.Zeroed(w.through, w.columns.N+1)
	for k, a := range w.lp.Paths.Arcs {
		w.through[a.To] += w.lp.Flow(k)
	}
	for j, flow := range w.through[:w.columns.N] {
		consider(question{boundary, 0, int32(j)}, flow)
	}
	if len(w.candidates) > 0 {
		return
	}
	for k, a := range w.lp.Paths.Arcs {
		if a.Symbol != network.Skip {
			consider(question{holds, a.Symbol, a.From}, w.lp.Flow(k))
		}
	}
}
