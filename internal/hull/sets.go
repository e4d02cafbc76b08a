package hull

import "math/bits"

// sets is a list of sets of points, a bit for each point.
type sets struct {
	words int
	bits  []uint64
}

func (s *sets) len() int { return len(s.bits) / s.words }

func (s *sets) at(k int) []uint64 { return s.bits[k*s.words:][:s.words] }

func (s *sets) push(set []uint64) { s.bits = append(s.bits, set...) }

// widen makes room for 64 more points.
func (s *sets) widen() {
	wider := make([]uint64, 0, len(s.bits)+s.len())
	for k := range s.len() {
		wider = append(append(wider, s.at(k)...), 0)
	}
	s.words, s.bits = s.words+1, wider
}

func size(set []uint64) (count int) {
	for _, word := range set {
		count += bits.OnesCount64(word)
	}
	return count
}

func common(a, b []uint64) (count int) {
	b = b[:len(a)]
	for w, word := range a {
		count += bits.OnesCount64(word & b[w])
	}
	return count
}

func subset(a, b []uint64) bool {
	b = b[:len(a)]
	for w, word := range a {
		if word&^b[w] != 0 {
			return false
		}
	}
	return true
}

func intersect(into, a, b []uint64) {
	for w := range into {
		into[w] = a[w] & b[w]
	}
}

func insert(set []uint64, point int) { set[point/64] |= 1 << (point % 64) }

// fan is the number of children of a node of an index.
const fan = 8

// An index searches a list of sets. Level 0 is the list, and each further level
// holds the unions of runs of the one below, so a search can skip a whole run.
// That pays as long as neighbours in the list are alike. It is a flat form of
// the bit pattern trees of Terzer and Stelling 2008.
type index struct{ levels []sets }

// build indexes list, reusing the memory of the last build.
func (x *index) build(list sets) {
	x.levels = append(x.levels[:0], list)
	for list.len() > fan {
		unions := sets{words: list.words}
		if depth := len(x.levels); depth < cap(x.levels) {
			unions.bits = x.levels[:depth+1][depth].bits[:0]
		}
		for k := range list.len() {
			if k%fan == 0 {
				unions.push(list.at(k))
				continue
			}
			union := unions.at(k / fan)
			for w, word := range list.at(k) {
				union[w] |= word
			}
		}
		x.levels, list = append(x.levels, unions), unions
	}
}

// near appends the sets that share at least count points with set.
func (x *index) near(found []int, set []uint64, count int) []int {
	return x.nearBelow(found, set, count, len(x.levels)-1, 0)
}

func (x *index) nearBelow(found []int, set []uint64, count, level, first int) []int {
	list := &x.levels[level]
	for k := first; k < first+fan && k*list.words < len(list.bits); k++ {
		switch {
		case common(set, list.at(k)) < count:
		case level == 0:
			found = append(found, k)
		default:
			found = x.nearBelow(found, set, count, level-1, k*fan)
		}
	}
	return found
}

// superset returns a set other than a and b that holds all of set, or −1.
func (x *index) superset(set []uint64, a, b int) int {
	return x.supersetBelow(set, a, b, len(x.levels)-1, 0)
}

func (x *index) supersetBelow(set []uint64, a, b, level, first int) int {
	list := &x.levels[level]
	for k := first; k < first+fan && k*list.words < len(list.bits); k++ {
		switch {
		case !subset(set, list.at(k)):
		case level > 0:
			if found := x.supersetBelow(set, a, b, level-1, k*fan); found >= 0 {
				return found
			}
		case k != a && k != b:
			return k
		}
	}
	return -1
}
