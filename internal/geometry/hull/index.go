package hull

import (
	"math/bits"
	"slices"
)

// fan is the number of children of a node of an index.
const fan = 8

// A node holds the sets of its children side by side: a block for each word.
type block [fan]uint64

// An index searches a list of sets. Level 0 is the list, and each further level
// holds the unions of runs of the one below, so a search can skip a whole run.
// That pays as long as neighbours in the list are alike. It is a flat form of
// the bit pattern trees of Terzer and Stelling 2008.
type index struct {
	words  int
	blocks []block
	starts []int // of each level, in nodes
	visits int   // to nodes, as a measure of work
	rows   []int // the place of each set in the caller's list
}

// build indexes the sets of list that keep accepts, reusing the memory of the last build.
func (x *index) build(list sets, keep func(k int) bool) {
	x.words, x.blocks, x.starts, x.rows = list.words, x.blocks[:0], append(x.starts[:0], 0), x.rows[:0]
	for k := range list.len() {
		if keep(k) {
			x.rows = append(x.rows, k)
		}
	}
	nodes := x.addLevel(len(x.rows))
	for k, row := range x.rows {
		node := x.node(0, k/fan)
		for w, word := range list.at(row) {
			node[w][k%fan] = word
		}
	}
	for level := 0; nodes > 1; level++ {
		x.starts = append(x.starts, len(x.blocks)/x.words)
		children := nodes
		nodes = x.addLevel(children)
		for k := range children {
			parent := x.node(level+1, k/fan)
			for w, b := range x.node(level, k) {
				parent[w][k%fan] = b[0] | b[1] | b[2] | b[3] | b[4] | b[5] | b[6] | b[7]
			}
		}
	}
}

// addLevel appends empty nodes for some sets, and returns their number.
func (x *index) addLevel(sets int) int {
	nodes, old := max(1, (sets+fan-1)/fan), len(x.blocks)
	x.blocks = slices.Grow(x.blocks, nodes*x.words)[:old+nodes*x.words]
	clear(x.blocks[old:])
	return nodes
}

func (x *index) node(level, k int) []block { return x.blocks[(x.starts[level]+k)*x.words:][:x.words] }

// near appends the sets that share at least count ≥ 1 points with set.
func (x *index) near(found []int, set []uint64, count int) []int {
	return x.nearBelow(found, set, count, len(x.starts)-1, 0)
}

func (x *index) nearBelow(found []int, set []uint64, count, level, k int) []int {
	x.visits++
	for hits := sharing(x.node(level, k), set, count); hits != 0; hits &= hits - 1 {
		if child := k*fan + bits.TrailingZeros(hits); level == 0 {
			found = append(found, x.rows[child])
		} else {
			found = x.nearBelow(found, set, count, level-1, child)
		}
	}
	return found
}

// sharing returns a bit for each child that shares at least count points with
// set. It has no branch to mispredict, as it takes most of a large hull's time.
func sharing(node []block, set []uint64, count int) (hits uint) {
	for half := 0; half < fan; half += 4 {
		a, b, c, d := -count, -count, -count, -count
		for w, word := range set[:len(node)] {
			four := (*[4]uint64)(node[w][half:])
			a += bits.OnesCount64(word & four[0])
			b += bits.OnesCount64(word & four[1])
			c += bits.OnesCount64(word & four[2])
			d += bits.OnesCount64(word & four[3])
		}
		const sign = bits.UintSize - 1
		hits |= (uint(^a)>>sign | uint(^b)>>sign<<1 | uint(^c)>>sign<<2 | uint(^d)>>sign<<3) << half
	}
	return hits
}

// superset returns a set other than a and b that holds all of a set that is not empty, or −1.
func (x *index) superset(set []uint64, a, b int) int {
	return x.supersetBelow(set, a, b, len(x.starts)-1, 0)
}

func (x *index) supersetBelow(set []uint64, a, b, level, k int) int {
	x.visits++
	for hits := holding(x.node(level, k), set); hits != 0; hits &= hits - 1 {
		child := k*fan + bits.TrailingZeros(hits)
		if level > 0 {
			if found := x.supersetBelow(set, a, b, level-1, child); found >= 0 {
				return found
			}
		} else if row := x.rows[child]; row != a && row != b {
			return row
		}
	}
	return -1
}

// holding returns a bit for each child that holds all of set.
func holding(node []block, set []uint64) (hits uint) {
	for half := 0; half < fan; half += 4 {
		var a, b, c, d uint64
		for w, word := range set[:len(node)] {
			four := (*[4]uint64)(node[w][half:])
			a, b, c, d = a|word&^four[0], b|word&^four[1], c|word&^four[2], d|word&^four[3]
		}
		hits |= (isZero(a) | isZero(b)<<1 | isZero(c)<<2 | isZero(d)<<3) << half
	}
	return hits
}

func isZero(word uint64) uint { return uint(^(word | -word) >> 63) }
