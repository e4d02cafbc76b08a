// Package story tells a small run of branch-and-cut step by step, in words that
// need linear programming and no more. The terminal and the page both show it.
package story

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/polytope"
)

// Limits on a run that is told.
const (
	MaxSymbols   = 30
	MaxPositions = 60
	maxNodes     = 200
)

// Finished is the kind of the last scene, which has the result.
const Finished branchcut.StepKind = "done"

// NoGain is a scene's Lower while no assignment is known.
const NoGain = math.MinInt64

// A Scene is a step with its words. Its Point is the node's last LP optimum,
// where the step is about that.
type Scene struct {
	branchcut.Step
	Title, Text string
	// Upper bounds the optimum, and Lower is the best gain found, or [NoGain].
	Upper float64
	Lower int64
}

// Check refuses an instance whose story would be too long to follow.
func Check(m, n int) error {
	if m > MaxSymbols || n > MaxPositions {
		return fmt.Errorf("a run is shown step by step for up to %d symbols and %d positions, not %d and %d", MaxSymbols, MaxPositions, m, n)
	}
	return nil
}

// Tell solves an instance, with a limit on the nodes if the options have none.
func Tell(ctx context.Context, in *caa.Instance, options branchcut.Options) ([]Scene, branchcut.Result, error) {
	if err := Check(in.Symbols(), in.Positions()); err != nil {
		return nil, branchcut.Result{}, err
	}
	t := teller{in: in, lower: NoGain, nodes: map[int64]*node{0: {bound: math.Inf(1), open: 1}}}
	if options.Observe = t.observe; options.NodeLimit == 0 {
		options.NodeLimit = maxNodes
	}
	result, err := branchcut.Solve(ctx, in, options)
	if err != nil {
		return nil, result, err
	}
	return append(t.scenes, t.ending(result)), result, nil
}

// Amount writes an LP's value in the user's units, with three more decimals at most.
func Amount(in *caa.Instance, value float64) string {
	text := strconv.FormatFloat(value/math.Pow10(in.Decimals()), 'f', in.Decimals()+3, 64)
	if text = strings.TrimSuffix(strings.TrimRight(text, "0"), "."); text == "-0" {
		return "0"
	}
	return text
}

// Label shortens a step's Decision to what fits on an edge of the tree.
func Label(decision string) string {
	for _, form := range [][2]string{
		{"symbol %d holds position %d", "%d on %d"}, {"symbol %d does not hold position %d", "%d not on %d"},
		{"one symbol holds both positions %d and %d", "%d, %d joined"}, {"no symbol holds both positions %d and %d", "%d, %d apart"},
	} {
		var first, second int
		if _, err := fmt.Sscanf(decision, form[0], &first, &second); err == nil {
			return fmt.Sprintf(form[1], first, second)
		}
	}
	return decision
}

type teller struct {
	in     *caa.Instance
	scenes []Scene
	nodes  map[int64]*node
	lower  int64
}

type node struct {
	bound  float64
	point  polytope.Point // the last LP optimum on the way here
	solved bool           // whether that is its own
	open   int            // how much waits under this bound: the node itself, or its children not yet begun
	cut    bool           // since the last LP
}

func (t *teller) observe(step branchcut.Step) {
	step.Point, step.Assignment = figure.Support(step.Point), slices.Clone(step.Assignment)
	scene, n := Scene{Step: step}, t.nodes[step.Node]
	switch step.Kind {
	case branchcut.Entered:
		parent := t.nodes[step.Parent]
		parent.open--
		t.nodes[step.Node] = &node{bound: parent.bound, point: parent.point, open: 1}
		scene.Title = fmt.Sprintf("Node %d: %s", step.Node, step.Decision)
		scene.Text = fmt.Sprintf("This is one case of %s, and starts from its bound, %s. Intervals that contradict the case are dropped.",
			nodeName(step.Parent), Amount(t.in, parent.bound))
		scene.Point = parent.point
	case branchcut.Relaxed:
		if n.solved && !n.cut && sameIntervals(n.point, step.Point) {
			return // The tree starts by solving the root again.
		}
		scene.Title, scene.Text = t.relaxed(step, n)
		n.bound, n.point, n.solved, n.cut = min(n.bound, step.Bound), step.Point, true, false
	case branchcut.Separated:
		scene.Point, n.cut = n.point, true
		scene.Title = "Cut " + step.Cut.String()
		scene.Text = fmt.Sprintf("Every assignment keeps this cut's left side at %d or less, but the LP's solution does not. The cut is added to the LP.",
			step.Cut.RightSide())
	case branchcut.Improved:
		if last := len(t.scenes) - 1; last >= 0 && t.scenes[last].Kind == branchcut.Improved {
			t.scenes = t.scenes[:last] // Of several in a row, only the best is worth telling.
		}
		t.lower = step.Value
		scene.Title = "An assignment gains " + t.in.Format(step.Value)
		scene.Text = "A heuristic that rounds the LP's solution gives the best assignment so far. The optimum is at least this."
	case branchcut.Branched:
		scene.Point, n.open = n.point, 2
		scene.Title = "Branch: " + step.Decision + ", or not"
		scene.Text = fmt.Sprintf("The bound of %s is still %s, so it is split in two. Every assignment falls under one of the cases.",
			nodeName(step.Node), Amount(t.in, n.bound))
	case branchcut.Pruned:
		if scene.Point, n.open = n.point, 0; t.lower == NoGain && !t.in.PlacesAll() {
			t.lower = 0 // of the assignment that places nothing
		}
		scene.Title, scene.Text = "Prune "+nodeName(step.Node), t.pruned(step)
	}
	if scene.Lower, scene.Upper = t.lower, float64(t.lower); t.lower == NoGain {
		scene.Upper = math.Inf(-1)
	}
	for _, n := range t.nodes {
		if n.open > 0 {
			scene.Upper = max(scene.Upper, n.bound)
		}
	}
	t.scenes = append(t.scenes, scene)
}

func sameIntervals(a, b polytope.Point) bool {
	return slices.EqualFunc(a, b, func(a, b polytope.Entry) bool { return a.Variable == b.Variable })
}

func nodeName(number int64) string {
	if number == 0 {
		return "the root"
	}
	return fmt.Sprint("node ", number)
}

func (t *teller) relaxed(step branchcut.Step, n *node) (title, text string) {
	value := Amount(t.in, step.Bound)
	switch {
	case math.IsInf(n.bound, 1):
		title, text = "The LP relaxation gives "+value, "The LP may take fractions of intervals, so no assignment gains more."
	case !n.solved:
		title, text = fmt.Sprintf("The LP of %s gives %s", nodeName(step.Node), value), "The LP is solved for this case alone."
	case !n.cut:
		title, text = "The LP gives "+value, "It is solved again, without the intervals that cannot beat the best assignment."
	case value == Amount(t.in, n.bound):
		title, text = "The bound stays at "+value, "The cut removed the last solution, but another is as good."
	default:
		title, text = fmt.Sprintf("The bound falls from %s to %s", Amount(t.in, n.bound), value), "The LP is solved again, with the cut."
	}
	if slices.ContainsFunc(step.Point, func(e polytope.Entry) bool { return figure.Fraction(e.Value) != "1" }) {
		return title, text + " Its solution is fractional, which no assignment is."
	}
	return title, text + " Its solution takes whole intervals only: it is an assignment."
}

func (t *teller) pruned(step branchcut.Step) string {
	best := t.in.Format(step.Value)
	switch bound := Amount(t.in, step.Bound); {
	case t.lower == NoGain && math.IsInf(step.Bound, -1):
		return "The intervals that are left make no assignment here."
	case t.lower == NoGain:
		return fmt.Sprintf("Its bound is %s, less than any assignment would gain, so it holds none.", bound)
	case math.IsInf(step.Bound, -1):
		return fmt.Sprintf("The intervals that could still beat %s make no assignment here.", best)
	case step.Bound > float64(step.Value) && bound != best:
		return fmt.Sprintf("Its bound is %s, and gains come in steps of %s, so it holds nothing better than %s.", bound, t.in.Format(1), best)
	default:
		return fmt.Sprintf("Its bound is %s, so it holds nothing better than %s.", bound, best)
	}
}

func (t *teller) ending(result branchcut.Result) Scene {
	scene := Scene{Step: branchcut.Step{Kind: Finished, Assignment: result.Assignment, Value: result.Value},
		Upper: float64(result.Bound), Lower: result.Value}
	scene.Title = "Optimal: " + t.in.Format(result.Value)
	scene.Text = "No node is left that could hold anything better. Each bound behind that was recomputed in integers."
	switch {
	case result.Status == branchcut.Infeasible:
		scene.Lower, scene.Upper, scene.Title = NoGain, math.Inf(-1), "No assignment exists"
		scene.Text = "No way is left to place every symbol. Each bound behind that was recomputed in integers."
	case result.Assignment == nil:
		scene.Lower, scene.Title = NoGain, fmt.Sprintf("Stopped with no assignment (%s)", result.Status)
		scene.Text = fmt.Sprintf("If one exists, it gains at most %s.", t.in.Format(result.Bound))
	case result.Status != branchcut.Optimal:
		scene.Title = fmt.Sprintf("Stopped at %s (%s)", t.in.Format(result.Value), result.Status)
		scene.Text = fmt.Sprintf("The optimum lies between %s and %s.", t.in.Format(result.Value), t.in.Format(result.Bound))
	}
	return scene
}
