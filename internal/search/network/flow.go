package network

// A Flow is an arc with its value at a point.
type Flow struct {
	Arc
	Value float64
}
