package adjacency

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// A roster holds every facet of some classes, so that these need no classifying. Facets with many
// symmetries are the dearest to classify, the most often met, and the fewest. A class joins once
// it has cost as much as listing it would.
type roster struct {
	mutex sync.RWMutex
	table *perm.Table
	bytes int64
}

// maxRosterBytes is where a look-up starts to cost as much as it saves.
const maxRosterBytes = 128 << 20

func (r *roster) has(set perm.Set) bool {
	r.mutex.RLock()
	defer r.mutex.RUnlock()
	return r.table.Find(set) >= 0
}

// charge notes the work of classifying one of a class's facets.
func (w *Walk) charge(ctx context.Context, c *Class, work int64) {
	const bytesForEach, workForEach = 32, 150
	price := c.facets() * float64(workForEach+len(w.movers)*c.Points)
	if spent := c.spent.Add(work); float64(spent) < price || float64(spent-work) >= price {
		return
	}
	bytes := c.Size.Int64() * int64(len(w.problem.Points)/4+bytesForEach)
	w.roster.mutex.Lock()
	fits := w.roster.bytes+bytes <= min(w.memory/8, maxRosterBytes)
	if fits {
		w.roster.bytes += bytes
	}
	if w.roster.mutex.Unlock(); !fits {
		return
	}
	members := w.members(ctx, c)
	w.roster.mutex.Lock()
	defer w.roster.mutex.Unlock()
	for k := range members.Len() {
		w.roster.table.Add(members.At(k))
	}
}

// members returns the facets of a class, or some of them if ctx ends.
func (w *Walk) members(ctx context.Context, c *Class) (table *perm.Table) {
	for _, generators := range [][]perm.Perm{w.movers, w.problem.Generators} {
		table = perm.NewTable(len(w.problem.Points))
		table.Add(perm.NewSet(len(w.problem.Points), w.whole.cut(c.Row).on))
		size := int(c.Size.Int64())
		for range table.Orbit(ctx, 0, generators) {
			if table.Len() == size {
				break
			}
		}
		if table.Len() == size {
			break
		}
	}
	return table
}

// fewOf returns three random products of many generators, which nearly always generate as much.
func fewOf(generators []perm.Perm) []perm.Perm {
	const few = 3
	if len(generators) <= few {
		return generators
	}
	random, products := rand.New(rand.NewPCG(1, 1)), make([]perm.Perm, few)
	for k := range products {
		products[k] = generators[k]
		for range 3 * len(generators) {
			products[k] = products[k].Then(generators[random.IntN(len(generators))])
		}
	}
	return products
}
