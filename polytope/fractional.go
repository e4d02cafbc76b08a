package polytope

// An Entry is the value of one variable in a [Point].
type Entry struct {
	Variable
	Value float64
}

// A Point is a fractional solution. Variables that it does not list are zero.
type Point []Entry
