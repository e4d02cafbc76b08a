package perm

import (
	"context"
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"
)

// A Set has a bit for each point. Sets that meet in one operation have one length.
type Set []uint64

// NewSet returns the set of some of n points.
func NewSet(n int, points []int32) Set {
	s := make(Set, (n+63)/64)
	s.Fill(points)
	return s
}

// Fill makes s the set of these points.
func (s Set) Fill(points []int32) {
	if len(s) == 1 { // A register is much faster than memory.
		var word uint64
		for _, p := range points {
			word |= 1 << (p & 63)
		}
		s[0] = word
		return
	}
	clear(s)
	for _, p := range points {
		s[p>>6] |= 1 << (p & 63)
	}
}

// Has reports whether p is in s.
func (s Set) Has(p int32) bool { return s[p>>6]>>(p&63)&1 != 0 }

// Len returns the number of points in s.
func (s Set) Len() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Within reports whether t holds all of s.
func (s Set) Within(t Set) bool {
	for w, word := range t[:len(s)] {
		if s[w]&^word != 0 {
			return false
		}
	}
	return true
}

// AppendPoints appends the points of s in rising order.
func (s Set) AppendPoints(points []int32) []int32 {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			points = append(points, int32(w<<6+bits.TrailingZeros64(word)))
		}
	}
	return points
}

// AppendKey appends bytes that tell s from every other set.
func (s Set) AppendKey(key []byte) []byte {
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return key
}

// A Table numbers different sets in the order of their coming.
type Table struct {
	words int
	bits  []uint64
	slots []int32 // by open addressing, each a number plus one
}

// NewTable returns an empty table for sets of n points.
func NewTable(n int) *Table { return &Table{words: max(1, (n+63)/64), slots: make([]int32, 64)} }

// Len returns the number of sets.
func (t *Table) Len() int { return len(t.bits) / t.words }

// At returns set k, which the caller must not change.
func (t *Table) At(k int) Set { return t.bits[k*t.words:][:t.words:t.words] }

// Find returns the number of s, or −1.
func (t *Table) Find(s Set) int { return int(*t.slot(s)) - 1 }

// Add returns the number of s, and whether it is new. It keeps a copy.
func (t *Table) Add(s Set) (number int, added bool) {
	slot := t.slot(s)
	if *slot > 0 {
		return int(*slot) - 1, false
	}
	t.bits = append(t.bits, s...)
	count := t.Len()
	if *slot = int32(count); 2*count > len(t.slots) {
		t.slots = make([]int32, 4*len(t.slots))
		for k := range count {
			*t.slot(t.At(k)) = int32(k + 1)
		}
	}
	return count - 1, true
}

func (t *Table) slot(s Set) *int32 {
	var hash uint64
	for _, word := range s {
		high, low := bits.Mul64(hash^word, golden)
		hash = high ^ low + 1
	}
	for ; ; hash++ {
		if slot := &t.slots[hash&uint64(len(t.slots)-1)]; *slot == 0 || slices.Equal(t.At(int(*slot)-1), s) {
			return slot
		}
	}
}

// A Step of an orbit is a new set, as the image of an earlier one under a generator.
type Step struct {
	From, By int
}

// Orbit adds to the table the images of set k under the group that some permutations
// generate, and yields how each came about. It stops early if ctx ends.
func (t *Table) Orbit(ctx context.Context, k int, generators []Perm) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		var points []int32
		image := make(Set, t.words)
		var tables []*byteImages
		for next, steps := t.Len(), 0; k < t.Len() && ctx.Err() == nil; k, next, steps = next, next+1, steps+1 {
			if tables == nil {
				points = t.At(k).AppendPoints(points[:0])
			}
			for by, g := range generators {
				if tables == nil {
					g.Move(image, points)
				} else {
					image[0] = tables[by].move(t.bits[k])
				}
				if _, added := t.Add(image); added && !yield(Step{k, by}) {
					return
				}
			}
			if t.words == 1 && steps == worthTables {
				for _, g := range generators {
					tables = append(tables, newByteImages(g))
				}
			}
		}
	}
}

// byteImages move a set of one word in eight steps: they hold the image of each value of each byte.
type byteImages [8][256]uint64

// worthTables is how many sets can be moved point by point in the time that making byteImages takes.
const worthTables = 60

func newByteImages(g Perm) *byteImages {
	var images byteImages
	for p, image := range g {
		table, bit := &images[p/8], 1<<(p%8)
		for lower := range bit {
			table[bit|lower] = table[lower] | 1<<image
		}
	}
	return &images
}

func (images *byteImages) move(word uint64) (image uint64) {
	for k := range images {
		image |= images[k][byte(word>>(8*k))]
	}
	return image
}

// AddOrbit is [Table.Orbit] for a caller who needs only the sets.
func (t *Table) AddOrbit(ctx context.Context, k int, generators []Perm) {
	t.Orbit(ctx, k, generators)(func(Step) bool { return true })
}

const golden = 0x9e3779b97f4a7c15

// mix scatters the bits of a number, so that sums of mixed numbers seldom agree by chance.
func mix(n uint64) uint64 {
	high, low := bits.Mul64(n^0x2545f4914f6cdd1d, golden)
	high, low = bits.Mul64(high^low, 0xd6e8feb86659fd93)
	return high ^ low
}

// OfSets returns the permutations of a list of sets that some maps of their elements
// bring about. The elements lie below a bound, and each map must permute the sets.
func OfSets(sets [][]int, bound int, maps ...func(element int) int) []Perm {
	table, image := NewTable(bound), NewSet(bound, nil)
	fill := func(set []int, move func(int) int) Set {
		clear(image)
		for _, element := range set {
			moved := move(element)
			image[moved>>6] |= 1 << (moved & 63)
		}
		return image
	}
	for _, set := range sets {
		table.Add(fill(set, func(element int) int { return element }))
	}
	perms := make([]Perm, len(maps))
	for k, move := range maps {
		for _, set := range sets {
			perms[k] = append(perms[k], int32(table.Find(fill(set, move))))
		}
	}
	return perms
}
