// Package sweep prices all the columns of X at given symbol prices, from left to
// right. Sums of gains take time M·N and are never written out, since the best path
// ending at each position needs only the best start so far of each symbol.
// Any other values take the time of one look at each column.
package sweep

import (
	"context"
	"math/bits"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/polytope"
)

// Columns is every column of an instance that an optimum may need.
type Columns struct {
	network.Shape
	source
	Instance *caa.Instance
	// MinGain is the least that a column gains.
	MinGain int64
	// Every assignment is worth from Least to Total. If Total is less, there is none.
	Least, Total int64
	// BestRow is, for sums, all positions for the symbol that gains most from them.
	BestRow network.Arc
	// Level is about the largest price that a symbol can need.
	Level float64
	// Chosen has the columns that [Columns.Estimate] has found promising on its way, if it needed any.
	Chosen   []network.Arc
	required []network.Arc
}

// A source is a way to go through all columns.
type source interface {
	// longest returns the length of the longest path from 0 to each node, or from each to N.
	longest(ctx context.Context, prices []int64, backward bool) []int64
	// within visits the columns whose shortfall under p is at most slack, until visit returns false.
	within(ctx context.Context, p *Pass, slack int64, visit func(network.Arc) bool)
	// nominate offers the columns of least shortfall under p, each to its symbol's shortlist.
	nominate(ctx context.Context, p *Pass, lists []*shortlist)
	// lastColumn returns a column that ends a longest path to a node. It may use the memory of spare.
	lastColumn(p *Pass, to int, spare *[]network.Arc) network.Arc
	// Scan returns a scanner for paths that reach each node with the given length.
	// That is read only once the scanner has passed the node.
	Scan(prices, length []int64) Scanner
	// Ends returns, for each symbol, the node before the first at which a column of it ends, and the last.
	// Unless asked for slight gains too, it may leave out columns that start or end on one.
	Ends(slight bool) [][2]int
}

// A Scanner moves to the next node, and returns the columns that end there and, at
// the symbols' prices, make a path longer than floor. They are good until the next call.
type Scanner func(floor int64) []network.Arc

// NewColumns returns the columns of an instance that gain at least minGain, if that is positive.
func NewColumns(in *caa.Instance, minGain int64) *Columns {
	c := &Columns{Instance: in, MinGain: max(min(minGain, caa.MaxTotal+1), 1)}
	if in.PlacesAll() && minGain <= 0 {
		c.MinGain = -caa.MaxTotal
	}
	c.Space, c.PlaceAll = polytope.Space{M: in.Symbols(), N: in.Positions()}, in.PlacesAll()
	var heaviestPath int64
	if in.IsTable() || in.Lengths() != nil {
		heaviestPath = c.useList()
	} else {
		heaviestPath = c.useSums()
	}
	c.Scale = network.NewShape(c.Space, heaviestPath).Scale
	if c.PlaceAll {
		// To prove that there is no assignment, a price may have to outweigh the whole range of values, at every position.
		c.Scale = min(c.Scale, 1<<max(54-bits.Len64(uint64(c.Total-c.Least))-bits.Len(uint(c.N)), 1))
		if c.M > c.N || len(c.required) < c.M {
			c.Total = c.Least - 1
		}
	}
	return c
}

// Required returns a column for each symbol that must be placed.
func (c *Columns) Required() []network.Arc { return c.required }

// Skips returns the skip arc of every position.
func (c *Columns) Skips() []network.Arc {
	arcs := make([]network.Arc, c.N)
	for j := range arcs {
		arcs[j] = network.Arc{From: int32(j), To: int32(j + 1), Symbol: network.Skip}
	}
	return arcs
}
