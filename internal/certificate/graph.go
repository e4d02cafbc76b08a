package certificate

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"

	"github.com/connected-assignment/caa"
)

// BindToGraph makes the file speak of an instance's gains, graph and shape.
func (f *File) BindToGraph(in *caa.Instance) {
	f.Matrix, f.Graph, f.Shape = Fingerprint(in), GraphFingerprint(in.Graph()), in.Shape()
}

// GraphFingerprint returns the SHA-256 of a graph's edges, each on a line "u v"
// with u < v, in sorted order. The vertices count from 0.
func GraphFingerprint(g *caa.Graph) string {
	hash := sha256.New()
	var line []byte
	for _, edge := range g.Edges() {
		line = append(strconv.AppendInt(line[:0], int64(edge[0]), 10), ' ')
		hash.Write(append(strconv.AppendInt(line, int64(edge[1]), 10), '\n'))
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// AlongPath returns nil unless an instance's graph is one path. Then it returns
// the vertices in order from the lower-numbered end, and the array with their
// gains, of which the tree of its certificate speaks.
func AlongPath(in *caa.Instance) (array *caa.Instance, order []int) {
	g, end := in.Graph(), -1
	for v := g.Vertices() - 1; v >= 0; v-- {
		if degree := len(g.Neighbors(v)); degree > 2 {
			return nil, nil
		} else if degree < 2 {
			end = v
		}
	}
	if end < 0 {
		return nil, nil
	}
	order = []int{end}
	for previous, v := -1, end; len(order) < g.Vertices(); order = append(order, v) {
		next := slices.IndexFunc(g.Neighbors(v), func(u int) bool { return u != previous })
		if next < 0 {
			return nil, nil
		}
		previous, v = v, g.Neighbors(v)[next]
	}
	rows := make([][]int64, in.Symbols())
	for i := range rows {
		gains := in.Row(i)
		rows[i] = make([]int64, len(order))
		for j, v := range order {
			rows[i][j] = gains[v]
		}
	}
	array, _ = caa.NewInstance(rows) // the same gains in another order meet the same limits
	return array, order
}
