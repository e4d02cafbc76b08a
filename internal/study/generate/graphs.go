package generate

import (
	"math"
	"math/rand/v2"

	"github.com/connected-assignment/caa"
)

// A graphClass fills a matrix of zeros, and returns the edges of a connected graph on its positions.
type graphClass struct {
	name string
	fill func(gains [][]int64, random *rand.Rand) (edges [][2]int)
}

func graphClasses() []graphClass {
	return []graphClass{{"tree", tree}, {"phylo", phylogeny}, {"network", network}}
}

func (c graphClass) instance(gains [][]int64, random *rand.Rand) (*caa.Instance, error) {
	g, err := caa.NewGraph(len(gains[0]), c.fill(gains, random))
	if err != nil {
		return nil, err
	}
	return onGraph(gains, g, caa.ShapeConnected)
}

// onGraph returns an array if there is no graph.
func onGraph(gains [][]int64, g *caa.Graph, shape caa.Shape) (*caa.Instance, error) {
	in, err := caa.NewInstance(gains)
	if err != nil || g == nil {
		return in, err
	}
	return in.OnGraph(g, shape)
}

// tree has uniform gains, and hangs each vertex from one of the six before it.
func tree(gains [][]int64, random *rand.Rand) (edges [][2]int) {
	uniform(LargestGain)(gains, random)
	for v := 1; v < len(gains[0]); v++ {
		edges = append(edges, [2]int{v - 1 - random.IntN(min(v, 6)), v})
	}
	return edges
}

// phylogeny splits random leaves in two, colours the tree convexly, and keeps
// only the leaves' colours, a fifth of them drawn anew.
func phylogeny(gains [][]int64, random *rand.Rand) (edges [][2]int) {
	m, n := len(gains), len(gains[0])
	leaves := []int{0}
	for v := 1; v < n; v += 2 {
		k := random.IntN(len(leaves))
		parent := leaves[k]
		if edges, leaves[k] = append(edges, [2]int{parent, v}), v; v+1 < n {
			edges, leaves = append(edges, [2]int{parent, v + 1}), append(leaves, v+1)
		}
	}
	colours := make([]int, n)
	for k, v := range random.Perm(n - 1)[:min(m, n)-1] {
		colours[v+1] = k + 1
	}
	for _, edge := range edges {
		if colours[edge[1]] == 0 {
			colours[edge[1]] = colours[edge[0]]
		}
	}
	for _, v := range leaves {
		if random.IntN(5) == 0 {
			colours[v] = random.IntN(m)
		}
		gains[colours[v]][v] = 1
	}
	return edges
}

// network gives each vertex a random colour, in a random tree with N more edges.
func network(gains [][]int64, random *rand.Rand) (edges [][2]int) {
	letters(gains, random)
	n := len(gains[0])
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int{random.IntN(v), v})
	}
	for range n {
		edges = append(edges, [2]int{random.IntN(n), random.IntN(n)})
	}
	return edges
}

// field makes each symbol's gains a sum of plane waves and a little noise. Off a grid the positions are one row.
func (s Settings) field(gains [][]int64, random *rand.Rand) {
	const mean, waves, amplitude, noise = 100, 6, 25, 10
	const steepest = 0.9 / (2 * math.Pi) // in turns for each cell
	columns := len(gains[0])
	if s.OnGrid() {
		_, columns = s.Graph.Grid()
	}
	slope := func() float64 { return mul(steepest, mul(2, fraction(random))-1) }
	levels := make([]float64, len(gains[0]))
	for _, row := range gains {
		for j := range levels {
			levels[j] = mean + mul(noise, normal(random))
		}
		for range waves {
			down, across, phase := slope(), slope(), fraction(random)
			for j := range levels {
				y, x := j/columns, j%columns
				levels[j] += mul(amplitude, turn(phase+mul(down, float64(y))+mul(across, float64(x))).re)
			}
		}
		for j, level := range levels {
			row[j] = max(0, round(level))
		}
	}
}

// OnGrid reports whether the graph is a grid.
func (s Settings) OnGrid() bool {
	if s.Graph == nil {
		return false
	}
	rows, _ := s.Graph.Grid()
	return rows > 0
}
