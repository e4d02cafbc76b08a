package verify

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
)

// A label is a path from 0 that uses no symbol twice. Its weight has paid for
// the symbols that it is known never to use.
type label struct {
	gain, weight int64
}

// labelSet maps the symbols that a path may not use again, as a bit string, to the path of most gain.
type labelSet map[string]label

func (set labelSet) add(closed []byte, l label) {
	if old, ok := set[string(closed)]; !ok || l.gain > old.gain {
		set[string(closed)] = l
	}
}

func count(symbols string) (n int) {
	for _, b := range []byte(symbols) {
		n += bits.OnesCount8(b)
	}
	return n
}

// maxCertificateLabels bounds the labels at one node, and so the memory.
const maxCertificateLabels = 16_000_000

var errTooManyLabels = errors.New("the certificate needs more labels than memory allows")

// checkLabels tries every assignment made of the columns, by dynamic programming.
func (c *checker) checkLabels(ctx context.Context, place string, columns []column, m certificate.Multipliers, mirrored bool) error {
	p, err := c.longestPaths(columns, m)
	if err != nil {
		return refute("%s: %v", place, err)
	}
	if mirrored {
		p = p.mirror()
		columns = p.columns
	}
	ahead := p.outlooks(c.in.Symbols())
	labels := map[int]labelSet{0: {string(make([]byte, (c.in.Symbols()+7)/8)): {}}}
	var here labelSet
	var closed []byte
	for k, x := range columns {
		if k == 0 || x.from != columns[k-1].from {
			here = p.settle(labels[x.from], ahead[x.from], m.Symbols, c.PlaceAll)
			delete(labels, x.from)
		}
		if labels[x.to] == nil {
			labels[x.to] = labelSet{}
		}
		for symbols, l := range here {
			l = label{l.gain + x.gain, l.weight + p.weight[k]}
			if l.weight+p.backward[x.to] < p.needed || x.symbol != caa.Empty && symbols[x.symbol/8]>>(x.symbol%8)&1 == 1 {
				continue
			}
			if closed = append(closed[:0], symbols...); x.symbol != caa.Empty {
				closed[x.symbol/8] |= 1 << (x.symbol % 8)
			}
			labels[x.to].add(closed, l)
		}
		if len(labels[x.to]) > maxCertificateLabels {
			return errTooManyLabels
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	for symbols, l := range labels[c.in.Positions()] {
		if l.gain > c.Value && (!c.PlaceAll || count(symbols) == c.in.Symbols()) {
			return refute("at %s there is an assignment worth %d", place, l.gain)
		}
	}
	return nil
}

// mirror exchanges left and right.
func (p *pricedColumns) mirror() *pricedColumns {
	n, order := len(p.forward)-1, make([]int, len(p.columns))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(j, k int) int { return p.columns[k].to - p.columns[j].to })
	m := &pricedColumns{forward: slices.Clone(p.backward), backward: slices.Clone(p.forward), needed: p.needed}
	slices.Reverse(m.forward)
	slices.Reverse(m.backward)
	for _, k := range order {
		x := p.columns[k]
		m.columns, m.weight = append(m.columns, column{x.symbol, n - x.to, n - x.from, x.gain}), append(m.weight, p.weight[k])
	}
	return m
}

// An outlook is the longest path from a node to N with a symbol, and the longest without it.
type outlook struct {
	with, without int64
}

// outlooks returns each node's outlook for each symbol.
func (p *pricedColumns) outlooks(symbols int) map[int][]outlook {
	ahead := map[int][]outlook{len(p.backward) - 1: slices.Repeat([]outlook{{noPath, 0}}, symbols)}
	for k, x := range slices.Backward(p.columns) {
		if ahead[x.from] == nil {
			ahead[x.from] = slices.Repeat([]outlook{{noPath, noPath}}, symbols)
		}
		from := ahead[x.from]
		for i, to := range ahead[x.to] {
			if i == x.symbol {
				to = outlook{to.without, noPath}
			}
			from[i] = outlook{max(from[i].with, to.with+p.weight[k]), max(from[i].without, to.without+p.weight[k])}
		}
	}
	return ahead
}

// settle drops the labels that cannot become a better assignment. A symbol that
// a label cannot afford stays unplaced, so its row is slack and its multiplier is lost;
// if all must be placed, so is the label.
func (p *pricedColumns) settle(labels labelSet, ahead []outlook, prices []int64, placeAll bool) labelSet {
	settled := labelSet{}
	var closed []byte
	for symbols, l := range labels {
		closed = append(closed[:0], symbols...)
		alive := true
		for i := 0; alive && i < len(ahead); i++ {
			bit := byte(1) << (i % 8)
			if closed[i/8]&bit == 0 && l.weight+ahead[i].with < p.needed {
				closed[i/8] |= bit
				l.weight -= prices[i]
				alive = !placeAll
			}
			alive = alive && (closed[i/8]&bit == 0 || l.weight+ahead[i].without >= p.needed)
		}
		if alive {
			settled.add(closed, l)
		}
	}
	return settled
}
