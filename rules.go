package caa

import (
	"errors"
	"fmt"
)

// ErrNotPlain is wrapped by the error of a method that is defined only for the
// problem of Soares 2016, and was given another. See [Instance.IsPlain].
var ErrNotPlain = errors.New("defined only for sums of gains on an array, with any length allowed and no symbol that must be placed")

// IsPlain reports whether this is the problem of Soares 2016: sums of gains on
// an array, with any length allowed and no symbol that must be placed.
func (in *Instance) IsPlain() bool {
	return in.graph == nil && in.table == nil && in.lengths == nil && !in.placeAll
}

// WithLengths returns the instance in which an interval must have one of the
// given lengths, whatever lengths in allows. Lengths above N have no effect.
func (in *Instance) WithLengths(lengths []int) (*Instance, error) {
	longest := 0
	for _, length := range lengths {
		if length < 1 {
			return nil, fmt.Errorf("the length %d is not positive", length)
		} else if length <= in.positions {
			longest = max(longest, length)
		}
	}
	restricted := *in
	restricted.lengths = make([]bool, longest+1)
	for _, length := range lengths {
		if length <= longest {
			restricted.lengths[length] = true
		}
	}
	return &restricted, nil
}

// Lengths returns the allowed lengths in rising order, or nil if there is no such rule.
func (in *Instance) Lengths() []int {
	if in.lengths == nil {
		return nil
	}
	lengths := []int{}
	for length, allowed := range in.lengths {
		if allowed {
			lengths = append(lengths, length)
		}
	}
	return lengths
}

func (in *Instance) allowsLength(length int) bool {
	return in.lengths == nil || length < len(in.lengths) && in.lengths[length]
}

// PlacingAll returns the instance in which every symbol must be placed. It may have no assignment.
func (in *Instance) PlacingAll() *Instance {
	restricted := *in
	restricted.placeAll = true
	return &restricted
}

// PlacesAll reports whether every symbol must be placed.
func (in *Instance) PlacesAll() bool { return in.placeAll }
