package branchcut

import "sync"

const (
	// minDistance keeps the noise of a trial from being blown up.
	minDistance = 0.05
	// A question's history starts with so many samples, of so many times the usual fall, so that new ones get tried.
	priorWeight, optimism = 0.5, 1.5
)

// pseudocosts remember how far the bound fell for each unit of distance, by question and answer.
type pseudocosts struct {
	mutex   sync.Mutex
	history map[uint64]*[2]mean // by the question's key
	overall [holds + 1][2]mean
	// branchings has the falls from a node to its children, whatever the distance.
	branchings mean
}

type mean struct {
	sum   float64
	count int
}

func (m *mean) add(x float64) { m.sum, m.count = m.sum+x, m.count+1 }

// add records the falls of the candidates' trials, from base as far as the slack.
func (p *pseudocosts) add(tried []candidate, slack, base float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.history == nil {
		p.history = map[uint64]*[2]mean{}
	}
	for _, c := range tried {
		own := p.history[c.key()]
		if own == nil {
			own = new([2]mean)
			p.history[c.key()] = own
		}
		for side, distance := range c.distance {
			rate := max(min(c.fall[side]-base, slack), 0) / max(distance, minDistance)
			own[side].add(rate)
			p.overall[c.kind][side].add(rate / c.size)
		}
	}
}

// usualFall returns by how much a branching has lowered a bound on average, or a guess.
func (p *pseudocosts) usualFall(slack float64) float64 {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return max((p.branchings.sum+slack/3)/float64(p.branchings.count+1), 1e-9)
}

// estimate sets the candidates' falls and scores.
func (p *pseudocosts) estimate(candidates []candidate, slack float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for k := range candidates {
		c := &candidates[k]
		var own [2]mean
		if known := p.history[c.key()]; known != nil {
			own = *known
		}
		for side, m := range own {
			usual := slack / 4
			if all := p.overall[c.kind][side]; all.count > 0 {
				usual = all.sum / float64(all.count)
			}
			c.fall[side] = c.distance[side] * (m.sum + priorWeight*optimism*usual*c.size) / (float64(m.count) + priorWeight)
		}
		c.rate(slack, 0)
	}
}

// learn records how far the node's decision has brought the bound down.
func (w *worker) learn(bound int64) {
	if n, p := w.node, &w.pseudocosts; n.depth > 0 {
		fall := max(n.before-max(w.inGains(bound), float64(w.target())), 0)
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.branchings.add(fall)
	}
}
