package certificate

// A Corridor bounds a long array by one pass of labels, at the multipliers of the tree's root.
type Corridor struct {
	// Floors has a length for each node from 0 to N. Labels that are no longer are replaced by a wildcard.
	Floors []int64 `json:"floors"`
	// A symbol's column is at home if it ends at a node after Homes[0], and by Homes[1].
	Homes [][2]int `json:"homes"`
	// Away has each symbol's multiplier for its other columns.
	Away []int64 `json:"away"`
}
