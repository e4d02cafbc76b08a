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

func subset(a, b []uint64) bool {
	var missing uint64
	for w, word := range b[:len(a)] {
		missing |= a[w] &^ word
	}
	return missing == 0
}

func intersect(into, a, b []uint64) {
	for w := range into {
		into[w] = a[w] & b[w]
	}
}

func insert(set []uint64, point int) { set[point/64] |= 1 << (point % 64) }
