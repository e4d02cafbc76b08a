package branchcut

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/connected-assignment/caa/internal/search/relax"
)

const (
	// A step of a plunge settles one of so many open questions. Its trials take so many steps over so many columns for each row.
	questionsPerChoice, plungeSteps, plungeColumns = 30, 50, 6
	// As shares of the largest price: the first step of those trials, and the least slack that an outline is judged by.
	plungeStep, leastSlack = 0.012, 0.1
	// sureShare is the share from which a question counts as all but answered.
	sureShare = 0.7
)

// A plunge is a dive by trials. Each trial gives some symbols the stretches that they hold
// in part, and the best one goes on. It is made step by step, by whichever thread has time.
type plunge struct {
	random  *rand.Rand
	isFirst bool
	top     *outline // where it began, if anywhere
	outline *outline // while it answers large questions
	state   relax.State
	open    []candidate // the most promising first
}

// newPlunge returns the plunge that follows so many others.
func (s *search) newPlunge(earlier int) *plunge {
	p := &plunge{random: rand.New(rand.NewPCG(uint64(earlier), 0)), isFirst: earlier == 0}
	if s.columns.M > fewSymbols { // or else labels end the search sooner than drafts would
		p.top, p.outline = s.outline, s.outline
	}
	return p
}

// plunge takes one step, and reports whether there are more.
func (w *worker) plunge(ctx context.Context, p *plunge) bool {
	if p.state.Arcs == nil {
		w.followOutline(ctx, p)
		return true
	}
	if w.paths.Find(p.state.Arcs, &p.state.Prices); w.paths.Slack(w.best.Load()+1) < 0 {
		return false
	}
	p.state.Arcs = w.paths.Survivors(w.best.Load() + 1)
	w.paths.Find(p.state.Arcs, &p.state.Prices)
	w.otherWork += 40 * int64(len(p.state.Arcs))
	t := &w.trials
	if !t.Load(&w.paths, p.state.Prices, plungeStep*w.columns.Level, plungeColumns*w.root.Rows()) {
		return false
	}
	var choices [relax.MaxTrials][]decision
	for trial := range choices {
		choices[trial] = p.draw()
		for _, d := range choices[trial] {
			d.applyTo(t, trial)
		}
	}
	t.Run(plungeSteps)
	best, before := 0, len(p.state.Arcs)
	for trial := range choices {
		if t.Fall(trial) < t.Fall(best) {
			best = trial
		}
	}
	for _, d := range choices[best] {
		p.state.Arcs = d.filter(p.state.Arcs[:0], p.state.Arcs)
	}
	p.state.Prices = t.Prices(best)
	flows, isStuck := t.Flows(best), p.open != nil && len(p.state.Arcs) == before
	w.candidates.findBoundaries(flows, w.columns.N)
	w.candidates.findHolders(flows, w.columns.Shape)
	if p.list(w.candidates.list); len(p.open) == 0 || isStuck {
		w.round(ctx, byFlow(flows), 0, 2)
		return false
	}
	w.offerPath(majority(flows), 0)
	return true
}

// followOutline answers one large question, mostly as its bounds advise, or else takes the promising columns.
func (w *worker) followOutline(ctx context.Context, p *plunge) {
	switch o := p.outline; {
	case o != nil && w.isWorthBranching(ctx, o, max(p.top.estimate-o.estimate, leastSlack*w.columns.Level)):
		no, yes, whim := o.children[0], o.children[1], 0.0
		if !p.isFirst {
			whim = p.random.NormFloat64() * (o.estimate - max(no.estimate, yes.estimate))
		}
		if p.outline = no; yes.estimate+whim > no.estimate {
			p.outline = yes
		}
	case o == p.top:
		p.state = relax.NewState(w.root.Core(ctx, 2*plungeColumns), w.root.Pass.Prices)
	default:
		if pass := w.columns.PassUnder(ctx, o.holds, o.prices.Symbol); pass != nil {
			p.state = o.state(pass.Core(ctx, vastColumns*(w.columns.M+w.columns.N)))
		}
	}
	if ctx.Err() != nil {
		p.state.Arcs = nil // they may be incomplete
	}
}

// list keeps the questions about holders, if there are any.
func (p *plunge) list(open []candidate) {
	p.open = slices.DeleteFunc(slices.Clone(open), func(c candidate) bool { return c.kind == boundary })
	if len(p.open) == 0 {
		p.open = slices.Clone(open)
	}
	promise := func(c candidate) float64 { return min(c.distance[0], sureShare) * c.size }
	slices.SortFunc(p.open, func(a, b candidate) int { return cmp.Compare(promise(b), promise(a)) })
}

// draw says yes to some of the most promising questions that do not clash.
func (p *plunge) draw() (choices []decision) {
	count := 1 + len(p.open)/questionsPerChoice
	for _, k := range p.random.Perm(min(2*count+4, len(p.open))) {
		c := p.open[k]
		clashes := func(d decision) bool { return c.kind == holds && d.symbol == c.symbol || d.position == c.position }
		if len(choices) < count && !slices.ContainsFunc(choices, clashes) {
			choices = append(choices, decision{c.question, true})
		}
	}
	return choices
}
