package caa

import "fmt"

// An Interval is the positions from First to Last, both included. The thesis
// calls it a pattern.
type Interval struct {
	First int `json:"first"`
	Last  int `json:"last"`
}

// Len returns the number of positions in q.
func (q Interval) Len() int { return q.Last - q.First + 1 }

// Contains reports whether a position lies in q.
func (q Interval) Contains(position int) bool { return q.First <= position && position <= q.Last }

// Overlap returns the number of positions that q shares with p.
func (q Interval) Overlap(p Interval) int {
	return max(0, min(q.Last, p.Last)-max(q.First, p.First)+1)
}

// String writes q as people count, such as "2..5".
func (q Interval) String() string { return fmt.Sprintf("%d..%d", q.First+1, q.Last+1) }
