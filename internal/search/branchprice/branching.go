package branchprice

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/connected-assignment/caa/internal/search/shapes"
)

type answer int8

const (
	no answer = iota + 1
	yes
)

// A question is whether a symbol holds a position.
type question struct{ symbol, position int }

// A decision answers a question. The root has the zero decision.
type decision struct {
	question
	answer   answer
	distance float64 // from the parent's LP point
}

// A candidate is a question with the LP's answer, between 0 and 1.
type candidate struct {
	question
	share, score float64
}

// pseudocosts are the mean falls of the bound, by unit of distance, that decisions have brought.
type pseudocosts struct {
	mutex sync.Mutex
	each  map[question][2]mean
	all   [2]mean
}

type mean struct{ sum, count float64 }

func (p *pseudocosts) record(d decision, fall float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.each == nil {
		p.each = map[question][2]mean{}
	}
	own, k, rate := p.each[d.question], d.answer-no, fall/max(d.distance, 0.05)
	own[k], p.all[k] = mean{own[k].sum + rate, own[k].count + 1}, mean{p.all[k].sum + rate, p.all[k].count + 1}
	p.each[d.question] = own
}

// estimate returns a candidate's score, and how often both its answers have been tried.
func (p *pseudocosts) estimate(c candidate) (score, tries float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	own := p.each[c.question]
	var falls [2]float64
	for k, distance := range []float64{c.share, 1 - c.share} {
		usual := (p.all[k].sum + 1) / (p.all[k].count + 1)
		falls[k] = distance * (own[k].sum + prior*usual) / (own[k].count + prior)
	}
	return falls[0] * falls[1], min(own[0].count, own[1].count)
}

// learn records how far a node's decision has lowered the bound.
func (w *worker) learn(n *node) {
	if n.depth > 0 {
		w.pseudocosts.record(n.decision, float64(max(n.bound-max(w.bound, w.target()-w.Scale), 0)))
	}
}

// candidates returns the questions to which the LP's answer is a fraction.
func (w *worker) candidates(shares []share) (list []candidate) {
	index := map[question]int{}
	for _, s := range shares {
		for _, v := range s.vertices {
			q := question{s.symbol, int(v)}
			if _, ok := index[q]; !ok {
				index[q], list = len(list), append(list, candidate{question: q})
			}
			list[index[q]].share += s.x
		}
	}
	return slices.DeleteFunc(list, func(c candidate) bool { return c.share > 1-whole || !w.isOpen(c.question) })
}

func (w *worker) isOpen(q question) bool {
	return w.rules.Allowed(q.symbol).Has(q.position) && !slices.Contains(w.rules.Required(q.symbol), int32(q.position))
}

// anyQuestion is for a node whose LP suggests none. It reports false once all are answered.
func (w *worker) anyQuestion() (candidate, bool) {
	for i := range w.M {
		for v := range w.rules.Allowed(i).All() {
			if q := (question{i, v}); w.isOpen(q) {
				return candidate{question: q, share: 0.5}, true
			}
		}
	}
	return candidate{}, false
}

// branch returns the children of the node at hand, the more promising last.
func (w *worker) branch(ctx context.Context, n *node, shares []share, effort int64) []*node {
	list := w.candidates(shares)
	if len(list) == 0 {
		c, ok := w.anyQuestion()
		if !ok {
			w.settle(ctx, n)
			return nil
		}
		list = append(list, c)
	}
	for k, c := range list {
		list[k].score, _ = w.pseudocosts.estimate(c)
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	c := w.probe(ctx, list, effort)
	state := w.save()
	children := []*node{
		{state: state, decision: decision{c.question, no, c.share}, depth: n.depth + 1, bound: w.bound},
		{state: state, decision: decision{c.question, yes, 1 - c.share}, depth: n.depth + 1, bound: w.bound},
	}
	children[1].proof, children[0].proof = n.proof.split(c.question)
	return children
}

// probe is strong branching on the columns at hand. It tries candidates in turn until the effort is spent, and returns the best.
func (w *worker) probe(ctx context.Context, list []candidate, effort int64) candidate {
	best, most, end := list[0], 0.0, w.work()+effort
	if len(list) == 1 || w.master.x == nil || !w.master.solve(ctx, w.bound-w.target()) {
		return best
	}
	for _, c := range list[:min(len(list), probes)] {
		if w.work() > end || ctx.Err() != nil {
			break
		}
		const least = 1e-4
		if score := (w.master.probe(c.question, no) + least) * (w.master.probe(c.question, yes) + least); score > most {
			best, most = c, score
		}
	}
	return best
}

// settle closes a node whose rules leave one assignment at most. At zero prices, its bound is that one's value.
func (w *worker) settle(ctx context.Context, n *node) {
	a := w.primal.empty()
	for i := range w.M {
		for _, v := range w.rules.Required(i) {
			a[v] = i
		}
	}
	w.offer(a)
	w.trial = w.NewPrices()
	w.pricer.Obey(ctx, w.rules)
	w.price(ctx, shapes.Effort{Steps: firstEffort}, func(int, []int32, bool) {})
	n.proof.note(w.centre)
}
