package polytope

import (
	"iter"
	"math/big"
	"slices"
)

// The polytope's symmetries, in X and in Z, are the permutations of the symbols
// with or without the mirror image of the positions. The inequalities that they
// carry into one another form a class.

// Mirror returns q with the positions read from right to left.
func (q Inequality) Mirror() Inequality {
	image := q.coordinates.mirror(q.space)
	mirrored := make([]*big.Int, len(q.coefficients))
	for k, c := range q.coefficients {
		place := k % len(image)
		mirrored[k-place+image[place]] = c
	}
	q.coefficients = mirrored
	return q
}

// Permute returns the inequality that treats symbol i as q treats symbols[i].
func (q Inequality) Permute(symbols []int) Inequality {
	permuted := make([]*big.Int, 0, len(q.coefficients))
	for _, symbol := range symbols {
		permuted = append(permuted, q.Row(symbol)...)
	}
	return NewBigInequality(q.space, q.coordinates, permuted, q.rightSide)
}

// sorted returns q with its rows in falling lexicographic order, and for each
// row the first one that equals it.
func (q Inequality) sorted() (sorted Inequality, first []int) {
	order := make([]int, q.space.M)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return compareRows(q.Row(j), q.Row(i)) })
	sorted, first = q.Permute(order), make([]int, q.space.M)
	for i := 1; i < q.space.M; i++ {
		if first[i] = i; compareRows(sorted.Row(i), sorted.Row(i-1)) == 0 {
			first[i] = first[i-1]
		}
	}
	return sorted, first
}

// Canonical returns the representative of q's class, whatever q's scaling: the
// primitive member whose coefficients are lexicographically largest.
func (q Inequality) Canonical() Inequality {
	plain, _ := q.Primitive().sorted()
	if mirrored, _ := plain.Mirror().sorted(); compareRows(mirrored.coefficients, plain.coefficients) > 0 {
		return mirrored
	}
	return plain
}

// ClassSize returns the number of different inequalities in q's class.
func (q Inequality) ClassSize() *big.Int {
	plain, first := q.sorted()
	size := big.NewInt(1)
	for i := range first { // a multinomial coefficient, one factor at a time
		size.Mul(size, big.NewInt(int64(i+1)))
		size.Quo(size, big.NewInt(int64(i-first[i]+1)))
	}
	if mirrored, _ := plain.Mirror().sorted(); !mirrored.Equal(plain) {
		size.Lsh(size, 1)
	}
	return size
}

// Class yields each inequality of q's class once.
func (q Inequality) Class() iter.Seq[Inequality] {
	return func(yield func(Inequality) bool) {
		plain, _ := q.sorted()
		mirrored, _ := plain.Mirror().sorted()
		for _, side := range slices.CompactFunc([]Inequality{plain, mirrored}, Inequality.Equal) {
			_, rows := side.sorted()
			for more := true; more; more = nextPermutation(rows) {
				if !yield(side.Permute(rows)) {
					return
				}
			}
		}
	}
}

// nextPermutation steps a multiset to its next arrangement in lexicographic
// order, and reports whether there was one.
func nextPermutation(items []int) bool {
	i := len(items) - 2
	for i >= 0 && items[i] >= items[i+1] {
		i--
	}
	if i < 0 {
		return false
	}
	j := len(items) - 1
	for items[j] <= items[i] {
		j--
	}
	items[i], items[j] = items[j], items[i]
	slices.Reverse(items[i+1:])
	return true
}
