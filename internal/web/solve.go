package web

import (
	"context"
	"math"
	"time"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/heuristics"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/show/story"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
)

// patience is how long a search may run before the page gets what there is.
const patience = 6 * time.Second

type solveRequest struct {
	Gains [][]string
	Table *table // in place of Gains
	Cuts  []string
}

func (r solveRequest) instance() (*caa.Instance, error) {
	if r.Table != nil {
		return r.Table.instance()
	}
	return readCells(r.Gains, size{story.MaxSymbols, story.MaxPositions})
}

type run struct {
	Scenes     []scene     `json:"scenes"`
	Optimal    bool        `json:"optimal"`
	Heuristics []heuristic `json:"heuristics"`
}

// An amount is a gain or a bound, to plot and to read.
type amount struct {
	Value float64 `json:"value"`
	Text  string  `json:"text"`
}

type scene struct {
	Kind       branchcut.StepKind `json:"kind"`
	Title      string             `json:"title"`
	Text       string             `json:"text"`
	Node       int64              `json:"node"`
	Parent     int64              `json:"parent"`
	Decision   string             `json:"decision,omitempty"`
	Label      string             `json:"label,omitempty"` // the decision in short
	Bound      *amount            `json:"bound"`           // the node's own
	Upper      *amount            `json:"upper"`
	Lower      *amount            `json:"lower"`
	Bars       []bar              `json:"bars"`
	Assignment []int              `json:"assignment,omitempty"`
	Cut        *cut               `json:"cut,omitempty"`
}

// A block is a symbol on an interval, counted from 1.
type block struct {
	Symbol int    `json:"symbol"`
	First  int    `json:"first"`
	Last   int    `json:"last"`
	Name   string `json:"name"`
}

func newBlock(v polytope.Variable) block {
	return block{v.Symbol + 1, v.Interval.First + 1, v.Interval.Last + 1, v.String()}
}

// A bar is a variable of an LP's solution, with its coefficient in the scene's cut.
type bar struct {
	block
	amount
	Coefficient int64 `json:"coefficient"`
}

type cut struct {
	Left  amount `json:"left"`
	Right int64  `json:"right"`
	// Cells are the symbols and positions on which the cut counts a single position.
	Cells []block `json:"cells"`
	// Inequality is given if it is small enough to open in the inequality view.
	Inequality string `json:"inequality,omitempty"`
	*verdict.Numeric
}

type heuristic struct {
	Name       string `json:"name"`
	Idea       string `json:"idea"`
	Gain       amount `json:"gain"`
	Assignment []int  `json:"assignment"`
}

func (f Families) solve(ctx context.Context, r solveRequest) (run, error) {
	in, err := r.instance()
	if err != nil {
		return run{}, err
	}
	search, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	scenes, result, err := story.Tell(search, in, f.options(r.Cuts))
	if err != nil {
		return run{}, problemf("%v", err)
	}
	answer := run{Optimal: result.Status == branchcut.Optimal, Heuristics: []heuristic{}}
	for _, s := range scenes {
		answer.Scenes = append(answer.Scenes, newScene(in, s))
	}
	if in.IsTable() {
		return answer, ctx.Err()
	}
	for _, name := range heuristics.Names() {
		found, err := heuristics.Solve(ctx, in, name)
		if err != nil {
			return run{}, err
		}
		answer.Heuristics = append(answer.Heuristics, heuristic{name, idea(name), *gain(in, found.Value), verdict.Numbers(found.Assignment)})
	}
	return answer, ctx.Err()
}

// idea says in a line how a heuristic works.
func idea(name string) string {
	return map[string]string{
		"h0":     "Give each position its best symbol, then merge blocks",
		"h1":     "Each symbol asks once for its interval of least penalty",
		"h2":     "Place the symbol furthest ahead of its rivals, and repeat",
		"h3":     "Lay out the LP's intervals from left to right",
		"h4":     "Place the LP's intervals by falling gain",
		"h5":     "Lagrangian relaxation, with a matching at each step",
		"approx": "Each symbol keeps one position where it is best",
		"prices": "Longest path under the solver's prices, then local search",
	}[name]
}

func gain(in *caa.Instance, value int64) *amount {
	if value == story.NoGain {
		return nil
	}
	return &amount{float64(value), in.Format(value)}
}

func bound(in *caa.Instance, value float64) *amount {
	if math.IsInf(value, 0) {
		return nil
	}
	return &amount{value, story.Amount(in, value)}
}

func newScene(in *caa.Instance, s story.Scene) scene {
	shown := scene{Kind: s.Kind, Title: s.Title, Text: s.Text, Node: s.Node, Parent: s.Parent, Decision: s.Decision, Label: story.Label(s.Decision),
		Upper: bound(in, s.Upper), Lower: gain(in, s.Lower), Bars: []bar{}, Assignment: verdict.Numbers(s.Assignment)}
	if s.Kind == branchcut.Relaxed || s.Kind == branchcut.Pruned {
		shown.Bound = bound(in, s.Bound)
	}
	for _, e := range s.Point {
		b := bar{block: newBlock(e.Variable), amount: amount{e.Value, figure.Fraction(e.Value)}}
		if s.Cut != nil {
			b.Coefficient = s.Cut.Coefficient(e.Variable)
		}
		shown.Bars = append(shown.Bars, b)
	}
	if s.Cut != nil {
		shown.Cut = newCut(polytope.Space{M: in.Symbols(), N: in.Positions()}, s.Cut, s.Point)
	}
	return shown
}

func newCut(space polytope.Space, c cuts.Cut, x polytope.Point) *cut {
	left := cuts.Violation(c, x) + float64(c.RightSide())
	shown := &cut{Left: amount{left, figure.Fraction(left)}, Right: c.RightSide(), Cells: []block{}}
	for _, v := range figure.Window(c, space) {
		shown.Cells = append(shown.Cells, newBlock(v))
	}
	if size(space).within(largestJudged()) == nil {
		q := cuts.Inequality(c, space)
		shown.Inequality, shown.Numeric = q.String(), verdict.NewNumeric(q)
	}
	return shown
}
