package branchcut

import (
	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// A StepKind says what happened in a [Step].
type StepKind string

// The kinds of step, with the fields that each one sets.
const (
	// Relaxed is an LP solved: Point and Bound.
	Relaxed StepKind = "lp"
	// Separated is a cut added, which the last point violates: Cut.
	Separated StepKind = "cut"
	// Improved is a better assignment found: Assignment and Value.
	Improved StepKind = "incumbent"
	// Entered is a new node begun: Parent and Decision.
	Entered StepKind = "node"
	// Branched is a node split in two: Decision holds the case "yes".
	Branched StepKind = "branch"
	// Pruned is a node shown to hold nothing better than Value. Bound is the
	// proof's, over the columns not yet ruled out; it is −Inf if they make no assignment.
	Pruned StepKind = "prune"
)

// A Step is one event of a run, for [Options.Observe].
type Step struct {
	Kind StepKind
	// Node and Parent number the nodes as they are begun, from 0 for the root.
	Node, Parent int64
	Point        polytope.Point
	Bound        float64
	Cut          cuts.Cut
	Assignment   caa.Assignment
	Value        int64
	// Decision is a case of a branching in words, such as "symbol 2 holds position 5".
	Decision string
}
