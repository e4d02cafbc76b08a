package branchcut

import (
	"cmp"
	"context"
	"slices"
	"sync"
)

const integrality = 1e-6

const (
	// A question's pseudocosts are trusted after so many samples, and a probe has so many
	// pivots. Both grow with the rows, as the pivots of a node do.
	minSamples, rowsPerSample = 3, 120
	minPivots, rowsPerPivot   = 10, 25
	// A node probes from minProbes to maxProbes questions: one more for each
	// nodesPerProbe so far, since only a large search repays them.
	minProbes, maxProbes = 2, 12
	nodesPerProbe        = 4
	// The choice ends after so many candidates in a row that are no better than the best.
	futileCandidates = 6
	// A question's size is this power of the number of usual intervals that would fit in the stretch at stake.
	sizePower = 0.7
	// Above usualSize, a probe sees only the start of the fall. Above hugeSize it is no guide at all.
	usualSize, hugeSize = 1.5, 2.5
)

// A candidate is a question that the LP's point leaves open.
type candidate struct {
	question
	// For the answers no and yes: how much of the point each closes, and by how much the bound should fall.
	distance, fall [2]float64
	samples        int
	// size is how many times the usual fall the bound may be expected to take.
	size  float64
	score float64
}

func (c *candidate) boost() float64 { return max(c.size/usualSize, 1) }

func (c *candidate) rate(slack float64) {
	floor := 0.01 * slack
	c.score = (min(c.fall[0], slack) + floor) * (min(c.fall[1], slack) + floor) * c.boost()
}

// pseudocosts remember how far the bound fell for each unit of distance, by question and answer.
type pseudocosts struct {
	mutex   sync.Mutex
	history map[question]*[2]mean
	overall [holds + 1][2]mean
	// branchings has the falls from a node to its children, whatever the distance.
	branchings mean
}

type mean struct {
	sum   float64
	count int
}

func (p *pseudocosts) add(d decision, fall, distance, size float64) {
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
	own, overall := &p.history[d.question][d.side()], &p.overall[d.kind][d.side()]
	own.sum, own.count = own.sum+max(fall, 0)/distance, own.count+1
	overall.sum, overall.count = overall.sum+max(fall, 0)/distance/size, overall.count+1
}

// usualFall returns by how much a branching has lowered a bound on average, or a guess.
func (p *pseudocosts) usualFall(slack float64) float64 {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return max((p.branchings.sum+slack/3)/float64(p.branchings.count+1), 1e-9)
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
				m.sum *= c.size
			}
			if m.count == 0 {
				m = mean{slack / 4 * c.size, 1}
			}
			c.fall[side] = c.distance[side] * m.sum / float64(m.count)
		}
		c.samples = min(own[0].count, own[1].count)
		c.rate(slack)
	}
}

// learn records how far the node's decision has brought the bound down.
func (w *worker) learn(bound int64) {
	if n, p := w.node, &w.pseudocosts; n.depth > 0 {
		fall := max(n.lpBound-max(w.inGains(bound), float64(w.target())), 0)
		p.add(n.decision, fall, n.distance, n.size)
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.branchings = mean{p.branchings.sum + fall, p.branchings.count + 1}
	}
}

// chooseQuestion is reliability branching: pseudocosts rank the candidates,
// and the best of those with little history are probed by a few pivots.
func (w *worker) chooseQuestion(ctx context.Context) (candidate, bool) {
	w.findCandidates()
	w.findHolders()
	if len(w.candidates) == 0 {
		return candidate{}, false
	}
	target, bound := w.target(), w.lp.Objective()
	slack := max(bound-float64(target), 1e-3)
	w.pseudocosts.estimate(w.candidates, slack)
	slices.SortFunc(w.candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	best, probes, futile := candidate{score: -1}, min(minProbes+int(w.count.Nodes())/nodesPerProbe, maxProbes), 0
	levels := slack / w.pseudocosts.usualFall(slack) // left below the node
	probes = int(min(float64(probes), 2*levels*levels))
	reliableSamples, probePivots := max(minSamples, w.lp.Rows()/rowsPerSample), max(minPivots, w.lp.Rows()/rowsPerPivot)
	for _, c := range w.candidates {
		if c.samples < reliableSamples && w.candidates[0].size < hugeSize && probes > 0 && ctx.Err() == nil {
			probes--
			for side := range 2 {
				d := decision{c.question, side == 1}
				c.fall[side] = (bound - w.lp.Probe(d.closes, probePivots, target)) * c.boost()
				w.pseudocosts.add(d, c.fall[side], c.distance[side], c.size)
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
