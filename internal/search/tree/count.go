package tree

import "sync/atomic"

// A Count is the number of nodes in all the trees of a run.
type Count struct {
	// Limit, if positive, is the most that are admitted.
	Limit int64

	nodes   atomic.Int64
	refused atomic.Bool
}

// Admit counts a node, or reports false if the limit allows no more.
func (c *Count) Admit() bool {
	if c.nodes.Add(1) > c.Limit && c.Limit > 0 {
		c.nodes.Add(-1)
		c.refused.Store(true)
		return false
	}
	return true
}

// Nodes returns the number admitted.
func (c *Count) Nodes() int64 { return c.nodes.Load() }

// Refused reports whether the limit has turned a node away.
func (c *Count) Refused() bool { return c.refused.Load() }
