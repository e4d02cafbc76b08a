package certificate

// A Part claims that some symbols gain at most Value, even with the array to themselves. It
// proves that of a smaller instance, which has these symbols and a position between each two borders.
type Part struct {
	Symbols []int `json:"symbols"`
	// Spare has further symbols of a matrix, which an optimum can do without one after the other.
	Spare   []int `json:"spare,omitempty"`
	Borders []int `json:"borders"`
	Value   int64 `json:"value"`
	Scale   int64 `json:"scale"`
	Cuts    []Cut `json:"cuts"`
	Tree    *Node `json:"tree"`
}
