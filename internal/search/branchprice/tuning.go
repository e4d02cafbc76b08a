package branchprice

// These settle speed alone. They were tuned on random grids, trees and coloured graphs.
const (
	// descents is the number of subgradient steps before the first LP, and
	// keptDescents how many of the last leave their columns to it.
	descents     = 100
	keptDescents = 20
	// momentum is the share of a subgradient step's direction that the next one keeps.
	momentum = 0.7
	// smoothing is the centre's share in the prices at which columns are sought.
	smoothing = 0.8
	// firstEffort is the number of steps that a search for a connected set gets until more are needed.
	firstEffort = 200
	// early ends a node's LP once its doubt is this share of its height above the target.
	early = 0.1
	// perturbation is by how much the LP's right sides differ.
	perturbation = 1e-6
	// A master with more than manyColumns for each row keeps spareColumns for each, and its basis.
	manyColumns  = 3
	spareColumns = 1
	// Strong branching tries at most so many candidates, with so many pivots for each answer, within a share of the node's work.
	probes, probePivots = 40, 20
	probingShare        = 0.4
	// maxLabelShare limits the labels' work, as a multiple of the tree's.
	maxLabelShare = 3
	// prior is the weight, in trials, of the mean pseudocost in each question's own.
	prior = 0.3
	// plunge is the share of the gap by which a child may be worse than the best open node, and still go first.
	plunge = 0.5
	// The patience of the local search, in tries.
	rootPatience = 30
	nodePatience = 5
)

// A Tuning says when the means for hard instances set in. Tests change it, to reach them on small ones.
type Tuning struct {
	// Dear is the pricer's work, for each symbol and position, from which tabu search goes first.
	Dear float64
	// Shared is the pricer's work from which the root's symbols are priced on all threads.
	Shared float64
	// Annealing is its share of the work. Labels is theirs where the LP has closed half of the first gap.
	Annealing, Labels float64
	// Start is the work with which both are credited at the outset.
	Start float64
}

func defaultTuning() *Tuning { return &Tuning{Dear: 500, Shared: 2e5, Annealing: 0.15, Labels: 10} }
