// Package generate makes random instances. A class, a size and a seed give the
// same instance on every platform and in every release.
package generate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
)

// LargestGain is that of the thesis's uniform instances (Section 7.1).
const LargestGain = 200

// A class fills a matrix of zeros.
type class struct {
	name string
	fill func(gains [][]int64, random *rand.Rand)
}

// Settings vary a class. The zero value is each class as it usually is.
type Settings struct {
	Uplink Uplink // for "lte"
	Band   Band   // for "banded"
	// Graph, unless nil, takes the place of the array under a class of matrices.
	Graph *caa.Graph
	Shape caa.Shape // on Graph
}

func classes(s Settings) []class {
	return []class{
		{"uniform", uniform(LargestGain)},
		{"lte", s.Uplink.fill},
		{"pairs", pairs},
		{"tight", tight},
		{"smooth", smooth},
		{"ties", uniform(3)},
		{"twins", twins},
		{"wifi", wifi},
		{"string", letters},
		{"banded", s.Band.fill},
		{"field", s.field},
	}
}

// Classes returns the names of the classes of matrices.
func Classes() []string {
	var names []string
	for _, c := range classes(Settings{}) {
		names = append(names, c.name)
	}
	return names
}

// AllClasses returns the names that [Instance] takes: those of matrices, of tables, and of graphs.
func AllClasses() []string {
	names := Classes()
	for _, c := range tableClasses() {
		names = append(names, c.name)
	}
	for _, c := range graphClasses() {
		names = append(names, c.name)
	}
	return names
}

func tableNamed(name string) (tableClass, bool) {
	for _, c := range tableClasses() {
		if c.name == name {
			return c, true
		}
	}
	return tableClass{}, false
}

// IsTable reports whether a class is one of tables.
func IsTable(class string) bool {
	_, found := tableNamed(class)
	return found
}

func graphIndex(class string) int {
	return slices.IndexFunc(graphClasses(), func(c graphClass) bool { return c.name == class })
}

// HasGraph reports whether a class draws a graph of its own.
func HasGraph(class string) bool { return graphIndex(class) >= 0 }

// Instance returns the instance of a class with m symbols and n positions.
func Instance(class string, m, n int, seed uint64) (*caa.Instance, error) {
	return InstanceWith(Settings{}, class, m, n, seed)
}

// InstanceWith is [Instance] with other settings.
func InstanceWith(settings Settings, class string, m, n int, seed uint64) (*caa.Instance, error) {
	if err := settings.Check(class, m, n); err != nil {
		return nil, err
	}
	// Instances of different sizes share no numbers.
	random := rand.New(rand.NewPCG(seed, uint64(m)<<32|uint64(n)))
	if table, found := tableNamed(class); found {
		return table.instance(m, n, random)
	}
	gains := slices.Collect(slices.Chunk(make([]int64, m*n), n))
	if HasGraph(class) {
		return graphClasses()[graphIndex(class)].instance(gains, random)
	}
	classes(settings)[slices.Index(Classes(), class)].fill(gains, random)
	return onGraph(gains, settings.Graph, settings.Shape)
}

// Check returns the error that [Instance] would, at no cost.
func Check(class string, m, n int) error { return Settings{}.Check(class, m, n) }

// Check returns the error that [InstanceWith] would, at no cost.
func (s Settings) Check(class string, m, n int) error {
	switch table, isTable := tableNamed(class); {
	case !slices.Contains(AllClasses(), class):
		return fmt.Errorf("unknown class %q: choose from %s", class, strings.Join(AllClasses(), ", "))
	case m < 1 || n < 1:
		return fmt.Errorf("an instance needs at least one symbol and one position, not %d × %d", m, n)
	case s.Graph != nil && isTable:
		return fmt.Errorf("the class %s is a table of intervals, which needs an array", class)
	case s.Graph != nil && HasGraph(class):
		return fmt.Errorf("the class %s draws a graph of its own", class)
	case s.Graph != nil && n != s.Graph.Vertices():
		return fmt.Errorf("the graph has %d vertices, but N is %d", s.Graph.Vertices(), n)
	case HasGraph(class) && n > caa.MaxVertices:
		return fmt.Errorf("%d vertices are more than the limit of %d", n, caa.MaxVertices)
	case isTable && max(m, n) > caa.MaxTableSide:
		return fmt.Errorf("a table's M and N have the limit %d", caa.MaxTableSide)
	case isTable && table.most(n) > caa.MaxEntries/m:
		return fmt.Errorf("%d symbols with up to %d intervals each are more than the limit of %d", m, table.most(n), caa.MaxEntries)
	case !isTable && n > caa.MaxCells/m:
		return fmt.Errorf("%d × %d gains are more than the limit of %d", m, n, caa.MaxCells)
	case class == "pairs" && n != 2*m:
		return fmt.Errorf("in the class pairs each colour stands twice, so M = %d needs N = %d", m, 2*m)
	case class == "tight" && n%m != 0:
		return fmt.Errorf("in the class tight each symbol has k positions, so N must be a multiple of M; the thesis has N = M² = %d", m*m)
	}
	return nil
}

// uniform draws each gain from 0..most.
func uniform(most int64) func([][]int64, *rand.Rand) {
	return func(gains [][]int64, random *rand.Rand) {
		for _, row := range gains {
			for j := range row {
				row[j] = random.Int64N(most + 1)
			}
		}
	}
}

// pairs colours a path with each colour twice, which is NP-hard already (Theorem 3.10).
func pairs(gains [][]int64, random *rand.Rand) {
	for j, slot := range random.Perm(len(gains[0])) {
		gains[slot/2][j] = 1
	}
}

// letters is longest run subsequence on a string of independent letters.
func letters(gains [][]int64, random *rand.Rand) {
	for j := range gains[0] {
		gains[random.IntN(len(gains))][j] = 1
	}
}

// tight is Figure 3.1, on which the 1/k approximation does its worst as the
// last symbol's gain becomes small beside the others (Theorem 3.14).
func tight(gains [][]int64, random *rand.Rand) {
	k := len(gains[0]) / len(gains)
	for i, row := range gains {
		gain := 1000 + random.Int64N(1001)
		if i == len(gains)-1 {
			gain = 1
		}
		for j := range k {
			row[i*k+j] = gain
		}
	}
}

// twins has each uniform row four times, in random order.
func twins(gains [][]int64, random *rand.Rand) {
	kinds := (len(gains) + 3) / 4
	uniform(LargestGain)(gains[:kinds], random)
	for i := kinds; i < len(gains); i++ {
		copy(gains[i], gains[i%kinds])
	}
	random.Shuffle(len(gains), func(a, b int) { gains[a], gains[b] = gains[b], gains[a] })
}

// smooth makes each row a stationary autoregressive series, cut off at 0.
func smooth(gains [][]int64, random *rand.Rand) {
	const mean, deviation, correlation = 450, 150, 0.9
	fresh := math.Sqrt(1 - correlation*correlation)
	for _, row := range gains {
		level := normal(random)
		for j := range row {
			row[j] = max(0, round(mean+mul(deviation, level)))
			level = mul(correlation, level) + mul(fresh, normal(random))
		}
	}
}
