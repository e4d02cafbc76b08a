package branchcut

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/corridor"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/primal"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/search/sweep"
)

const (
	// smallCells is the size up to which the root gets all the cuts there are,
	// needed or not, since they cost next to nothing and people study such runs.
	smallCells = 100
	// largeCells is the size from which pricing takes long enough to want an answer before it.
	largeCells = 200_000
)

// A search solves one part of an instance.
type search struct {
	*run
	columns *sweep.Columns
	root    *relax.Root
	threads int
	workers []*worker
	work    atomic.Int64 // of the trees

	corridor *corridor.Corridor
	looks    int      // for one
	outline  *outline // of the root, if the instance allows one
	vast     int      // the number of columns from which an outline is worth trying

	mutex     sync.Mutex // guards incumbent, and changes to upper
	incumbent caa.Assignment
	best      atomic.Int64 // the incumbent's value, or one less than any while there is none
	upper     atomic.Int64 // no assignment is worth more, unless the incumbent is
	guess     int64        // the target of the tree at hand

	lpBound, rootBound float64
	lpSolved           bool
	ladder             ladder
	improver           improver
	packer             *primal.Packer
	packing            sync.Mutex

	pseudocosts pseudocosts
	isTwin      []bool      // by symbol, once the root LP is solved
	records     [][2]record // by family: at the root, and below
	lag         record      // by how much a node's LP lowers the bound of its trial
	proof       proof
}

func newSearch(run *run, in *caa.Instance) *search {
	s := &search{run: run, threads: run.Threads, columns: sweep.NewColumns(in, run.MinGain)}
	s.vast = min(max(s.columns.M*s.columns.N/cellsPerColumn, vastColumns*(s.columns.M+s.columns.N)), maxColumns)
	s.records = make([][2]record, len(run.families))
	s.upper.Store(s.columns.Total)
	s.lpBound, s.rootBound = float64(s.columns.Total), math.Inf(1)
	s.guess = s.columns.Least
	s.best.Store(s.columns.Least - 1)
	// Even a run stopped at once has a bound that needs no prices, and an answer if that is easy.
	if in.IsPlain() {
		s.offer(primal.Repair(in, []network.Arc{s.columns.BestRow}, s.MinGain), 0)
	} else {
		s.offerPath(nil, 0)
	}
	s.proof.bound = math.MaxInt64
	if in.IsPlain() || s.columns.Total < s.columns.Least {
		s.proof.keep(s.newProofRoot(make([]int64, s.columns.M)), s.columns.Total)
	} else if s.Certificate {
		s.upper.Store(caa.MaxTotal) // only prices can certify a bound
	}
	return s
}

func (s *search) bound() int64 { return max(s.upper.Load(), s.best.Load()) }

// target is the least value that the tree at hand looks for.
func (s *search) target() int64 { return max(s.guess, s.best.Load()+1) }

func (s *search) lowerUpper(bound int64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.upper.Store(min(s.upper.Load(), bound))
}

// start prices the symbols, which gives a good bound and a good assignment at little cost.
func (s *search) start(ctx context.Context) {
	if s.columns.M*s.columns.N >= largeCells && s.columns.Instance.IsPlain() {
		if s.MinGain == 0 {
			s.round(ctx, []network.Arc{s.columns.BestRow}, 0, 1)
		} else if free := s.columns.Pass(ctx, make([]int64, s.columns.M)); free != nil {
			s.round(ctx, free.Longest(), 0, 0)
		}
	}
	if ctx.Err() != nil || s.isSolved() && (!s.isSmall() || s.incumbent == nil) {
		return
	}
	if s.root = relax.NewRoot(ctx, s.columns); s.root == nil {
		return
	}
	s.notePass()
	if !s.columns.Instance.IsPlain() {
		arcs := s.root.Core(ctx, packerColumns)
		if ctx.Err() != nil {
			arcs = s.columns.Chosen // even a run cut short wants an answer
		}
		s.packer = primal.NewPacker(s.columns.Shape, arcs)
	}
	if s.openCorridor(ctx); s.Observe == nil && (!s.isSolved() || s.incumbent == nil) {
		s.round(ctx, s.root.Pass.Longest(), 0, 2)
	}
}

// notePass takes the bound of the root's best sweep, which is a tree of one leaf.
func (s *search) notePass() {
	pass := s.root.Pass
	s.lowerUpper(pass.Floor(pass.Bound))
	s.lpBound = float64(pass.Bound) / float64(pass.Scale)
	s.proof.keep(s.newProofRoot(pass.Prices), pass.Floor(pass.Bound))
}

func (s *search) isSmall() bool { return s.Observe != nil || s.columns.M*s.columns.N <= smallCells }

func (s *search) isSolved() bool { return s.best.Load() >= s.upper.Load() }

// finish solves the root LP, and then searches tree after tree.
func (s *search) finish(ctx context.Context) {
	defer func() { s.root, s.workers, s.corridor, s.outline = nil, nil, nil, nil }()
	switch {
	case s.root == nil || s.isSolved() && !s.isSmall():
	case s.isSequencing():
		s.reorder(ctx)
		s.lowerTargets(ctx, 1)
	case s.solveRoot(ctx) && !s.isSolved():
		s.lowerTargets(ctx, s.firstStep())
	}
}

// solveRootLP takes turns with the heuristics if it is slow. Many ties make it so, and then an assignment may well meet the bound without it.
func (s *search) solveRootLP(ctx context.Context) bool {
	defer s.root.LimitWork(0)
	for limit := int64(burstStart); ; limit *= 2 {
		s.root.LimitWork(limit)
		if isSolved := s.root.Solve(ctx); isSolved || !s.root.IsSpent() {
			return isSolved
		}
		s.notePass()
		for w := newWorker(s, relax.NewSolver(s.columns.Shape)); w.work() < limit/2 && w.improveIfDue(ctx, false); {
		}
		if s.isSolved() || ctx.Err() != nil {
			return false
		}
	}
}

// solveRoot reports whether there is anything left to do.
func (s *search) solveRoot(ctx context.Context) bool {
	root := s.root
	s.lpSolved = s.solveRootLP(ctx)
	if s.notePass(); s.lpSolved {
		s.lpBound = root.Value()
	}
	if !s.lpSolved {
		return ctx.Err() == nil
	}
	flows := root.Flows()
	s.isTwin = root.Paths.Replaceable(int64(twinShortfall * s.columns.Level * float64(s.columns.Scale)))
	s.outline = s.newOutline(flows)
	rounded := byFlow(flows)
	if s.isSmall() {
		const rounds = 20
		if tight, err := tighten(ctx, root, s.families, rounds, s.Observe); err == nil {
			s.rootBound, rounded = tight.Bound, byFlow(root.Flows())
		}
		if s.best.Load() != 0 && s.incumbent != nil && s.Observe != nil {
			s.observe(Step{Kind: Improved, Assignment: append(caa.Assignment(nil), s.incumbent...), Value: s.best.Load()})
		}
	}
	s.round(ctx, rounded, 0, 2)
	if s.isSolved() {
		s.observe(Step{Kind: Pruned, Value: s.best.Load(), Bound: min(s.lpBound, s.rootBound)})
	}
	return true
}
