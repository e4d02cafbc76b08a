package explore

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
)

// A Hunt runs [SeparateInstance] on many instances, to learn which facets matter.
type Hunt struct {
	// Instance makes instance k, for k from 0 to Instances − 1, from any goroutine.
	Instance  func(k int) (*caa.Instance, error)
	Instances int
	// Families are the known cuts, which an LP optimum must survive.
	Families []string
	// Separators are known cuts of your own, by name.
	Separators map[string]separation.Separator
	// Threads is the number of instances at once; 0 means one for each core.
	Threads int
	// Progress, if set, is called after each instance, one call at a time.
	Progress func()
}

// A Catch is a pattern of facets, and what it did in a hunt.
type Catch struct {
	// Core is the facets' canonical form without the positions that they ignore,
	// and with just one of the like symbols that have nothing on single positions.
	Core polytope.Inequality
	// Spread reports that ignored positions lay between those of the core. The
	// facets may then be outside a family that holds the core.
	Spread bool
	// Instances are those whose LP optimum it cut off, in order.
	Instances []int
	// GapClosed is the mean of their [Probe.GapClosed].
	GapClosed float64
}

// Run returns the catches, the most frequent first and then those that close the
// most gap, and the number of instances tried, which is less than all if ctx ends.
func (h Hunt) Run(ctx context.Context) (catches []Catch, tried int, err error) {
	var mutex sync.Mutex
	found := map[string]Catch{}
	closed := map[int]float64{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(h.Threads, 0), runtime.GOMAXPROCS(0)))
	for k := 0; k < h.Instances && ctx.Err() == nil; k++ {
		group.Go(func() error {
			p, err := h.probe(ctx, k)
			if ctx.Err() != nil {
				return nil //nolint:nilerr // A limit reached is a result.
			} else if err != nil {
				return err
			}
			mutex.Lock()
			defer mutex.Unlock()
			if tried++; !p.Inside {
				pattern, spreadOut := core(p.Facet)
				name := fmt.Sprint(pattern, spreadOut)
				found[name], closed[k] = Catch{Core: pattern, Spread: spreadOut, Instances: append(found[name].Instances, k)}, p.GapClosed()
			}
			if h.Progress != nil {
				h.Progress()
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, 0, err
	}
	for _, c := range found {
		slices.Sort(c.Instances)
		for _, k := range c.Instances {
			c.GapClosed += closed[k] / float64(len(c.Instances))
		}
		catches = append(catches, c)
	}
	slices.SortFunc(catches, func(a, b Catch) int {
		return cmp.Or(len(b.Instances)-len(a.Instances), cmp.Compare(b.GapClosed, a.GapClosed), a.Instances[0]-b.Instances[0])
	})
	return catches, tried, nil
}

func (h Hunt) probe(ctx context.Context, k int) (Probe, error) {
	in, err := h.Instance(k)
	if err != nil {
		return Probe{}, err
	}
	return SeparateInstanceWith(ctx, in, h.Families, h.Separators)
}
