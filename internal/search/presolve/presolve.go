// Package presolve shrinks an instance and splits it into independent parts,
// keeping the optimum.
package presolve

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/lp/reuse"
)

// largeCells is the size from which a copy of the matrix costs more than a small reduction saves.
const largeCells = 1_000_000

// A Part is an instance whose optimum adds to the other parts'.
type Part struct {
	*caa.Instance
	symbols []int          // the original of each symbol
	spare   []int          // those that it does without, in the order that they were found to be spare
	spans   []caa.Interval // the original positions of each position
}

// Whole returns an instance as its own single part.
func Whole(in *caa.Instance) Part { return Part{Instance: in} }

// Restore writes an assignment of the part into one of the original instance.
func (p Part) Restore(a, original caa.Assignment) {
	if p.symbols == nil {
		copy(original, a)
		return
	}
	for symbol, q := range a.Blocks() {
		original.Place(p.symbols[symbol], caa.Interval{First: p.spans[q.First].First, Last: p.spans[q.Last].Last})
	}
}

// Outline returns what a certificate needs to make the part out of the original instance.
func (p Part) Outline() certificate.Part {
	outline := certificate.Part{Symbols: p.symbols, Spare: p.spare}
	if p.symbols == nil {
		outline.Symbols, outline.Borders = upTo(p.Symbols()), upTo(p.Positions()+1)
		return outline
	}
	for _, q := range p.spans {
		outline.Borders = append(outline.Borders, q.First)
	}
	outline.Borders = append(outline.Borders, p.spans[len(p.spans)-1].Last+1)
	return outline
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for k := range numbers {
		numbers[k] = k
	}
	return numbers
}

// Split returns the parts of an instance, and the gain that adds to theirs.
//
// An optimum can fill every position, so the least gain of each is certain.
// Positions where nobody gains go. So do symbols that gain nowhere, or that
// others can always stand in for. A run of positions with equal gains becomes
// one, since the best symbol in it could take it all; but a symbol that gives
// up positions may fall below a minimum gain, so then runs stay. The instance
// is cut wherever no symbol gains on both sides. If ctx ends, it stays in one part.
// All of this holds only for a plain instance.
func Split(ctx context.Context, in *caa.Instance, minGain int64) (parts []Part, certain int64, err error) {
	if !in.IsPlain() {
		part, err := withoutIdleBoundaries(in)
		return []Part{part}, 0, err
	}
	if minGain == 0 {
		if in, certain, err = withoutLeastGains(in); err != nil {
			return nil, 0, err
		}
	}
	for _, b := range blocks(in) {
		spans := b.spans(in, minGain == 0)
		symbols, spare, inTime := needed(ctx, in, b.symbols, spans)
		cells, left := in.Symbols()*in.Positions(), len(symbols)*len(spans)
		if !inTime || left == cells || cells > largeCells && left > cells-cells/10 {
			return []Part{Whole(in)}, certain, nil
		}
		rows := make([][]int64, len(symbols))
		for k, i := range symbols {
			gains := in.Row(i)
			if len(spans) == b.Len() {
				rows[k] = gains[b.First : b.Last+1]
				continue
			}
			rows[k] = make([]int64, len(spans))
			for j, q := range spans {
				for _, gain := range gains[q.First : q.Last+1] {
					rows[k][j] += gain
				}
			}
		}
		reduced, err := caa.NewInstance(rows)
		if err != nil {
			return nil, 0, err
		}
		parts = append(parts, Part{reduced, symbols, spare, spans})
	}
	return parts, certain, nil
}

// withoutLeastGains takes each position's least gain from all its gains, if
// that makes enough new zeros to be worth a copy. It returns the sum taken.
func withoutLeastGains(in *caa.Instance) (*caa.Instance, int64, error) {
	least, ties := slices.Clone(in.Row(0)), make([]int32, in.Positions())
	for i := range in.Symbols() {
		for j, gain := range in.Row(i) {
			if gain < least[j] {
				least[j], ties[j] = gain, 1
			} else if gain == least[j] {
				ties[j]++
			}
		}
	}
	var sum int64
	zeros := 0
	for j, gain := range least {
		if sum += gain; gain > 0 && ties[j] > 1 {
			zeros += int(ties[j])
		}
	}
	if cells := in.Symbols() * in.Positions(); zeros <= cells/4 || cells > largeCells && zeros <= cells/4*3 {
		return in, 0, nil
	}
	rows := make([][]int64, in.Symbols())
	for i := range rows {
		rows[i] = slices.Clone(in.Row(i))
		for j := range least {
			rows[i][j] -= least[j]
		}
	}
	reduced, err := caa.NewInstance(rows)
	return reduced, sum, err
}

// A block is a stretch of positions with the symbols that gain there and nowhere else.
type block struct {
	caa.Interval
	symbols []int
}

func blocks(in *caa.Instance) []block {
	const nowhere = -1
	first := make([]int32, in.Symbols())                       // where a symbol first gains
	reach := reuse.Filled[int32](nil, in.Positions(), nowhere) // the last gain of those that first gain here
	for i := range first {
		gains := in.Row(i)
		first[i] = int32(slices.IndexFunc(gains, func(gain int64) bool { return gain > 0 }))
		if first[i] != nowhere {
			last := len(gains) - 1
			for gains[last] == 0 {
				last--
			}
			reach[first[i]] = max(reach[first[i]], int32(last))
		}
	}
	var list []block
	blockOf := make([]int32, in.Positions())
	for j, last := range reach {
		if n := len(list) - 1; n >= 0 && j <= list[n].Last {
			list[n].Last = max(list[n].Last, int(last))
		} else if last != nowhere {
			list = append(list, block{Interval: caa.Interval{First: j, Last: int(last)}})
		}
		blockOf[j] = int32(len(list) - 1)
	}
	for i, j := range first {
		if j != nowhere {
			list[blockOf[j]].symbols = append(list[blockOf[j]].symbols, i)
		}
	}
	return list
}

// spans returns the block's positions where somebody gains, with equal neighbours merged if asked.
func (b block) spans(in *caa.Instance, merge bool) []caa.Interval {
	spans := make([]caa.Interval, 0, b.Len())
	for j := b.First; j <= b.Last; j++ {
		if !slices.ContainsFunc(b.symbols, func(i int) bool { return in.Gain(i, j) > 0 }) {
			continue
		}
		n := len(spans) - 1
		if merge && n >= 0 && !slices.ContainsFunc(b.symbols, func(i int) bool { return in.Gain(i, j) != in.Gain(i, spans[n].First) }) {
			spans[n].Last = j
		} else {
			spans = append(spans, caa.Interval{First: j, Last: j})
		}
	}
	return spans
}
