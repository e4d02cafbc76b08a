package branchcut

import (
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/separation"
)

// A Method says how nodes are closed. All methods are exact.
type Method string

// The methods.
const (
	// Auto uses labels at the nodes where they have proved cheaper than branching.
	Auto Method = "auto"
	// BranchCut never uses labels.
	BranchCut Method = "branch-cut"
	// Labels gives them a large budget first, and branches only if that runs out.
	Labels Method = "labels"
)

// MaxThreads is the limit on Options.Threads.
const MaxThreads = 1024

// Options steer [Solve]. The zero value is the default.
type Options struct {
	Method Method
	// Cuts names the families to separate, out of [separation.Families]. Nil
	// means [DefaultCuts], and an empty list none.
	Cuts []string
	// Separators are families of your own, by name, which are used after those of
	// Cuts. Each of their cuts is judged exactly before the LP sees it, and an invalid
	// one ends the run with a [*cuts.InvalidError]. Presolve may split the instance,
	// so a separator must go by the space that it is given.
	Separators map[string]separation.Separator
	Separation separation.Effort
	// Threads is the number of nodes worked on at once; 0 means one for each core.
	Threads int
	// NodeLimit, if positive, ends the run after so many nodes.
	NodeLimit int64
	// MinGain is what a symbol must gain if it is placed (Soares 2016, Section 8.2).
	MinGain int64
	// Certificate records a proof for [Result.WriteCertificate].
	Certificate bool
	// Progress, if set, is called about once a second, from another goroutine.
	Progress func(Progress)
	// Observe, if set, is told every step. The run is then the plain one that a
	// textbook shows: one thread, one tree, one cut at a time, no presolve and no labels.
	Observe func(Step)
}

// DefaultCuts returns the families that pay for their time.
func DefaultCuts() []string {
	return []string{cuts.Clique{}.Family(), cuts.Window{}.Family(), cuts.ZeroHalf{}.Family()}
}

func (o Options) check() error {
	switch {
	case !slices.Contains([]Method{"", Auto, BranchCut, Labels}, o.Method):
		return fmt.Errorf("unknown method %q: choose from %s, %s, %s", o.Method, Auto, BranchCut, Labels)
	case o.Threads < 0 || o.Threads > MaxThreads:
		return fmt.Errorf("the number of threads must lie in 0..%d", MaxThreads)
	case o.NodeLimit < 0:
		return errors.New("the node limit is negative")
	case o.MinGain < 0:
		return errors.New("the minimum gain is negative")
	}
	return nil
}
