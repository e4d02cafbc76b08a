package cuts

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A family is what this package knows of one kind of cut. Each family's file
// registers its own.
type family struct {
	decode func(parameters []byte) (Cut, error)
}

var families = map[string]family{}

// register makes the family of C known by its name.
func register[C Cut]() {
	var zero C
	families[zero.Family()] = family{decode: func(parameters []byte) (Cut, error) {
		var c C
		decoder := json.NewDecoder(bytes.NewReader(parameters))
		decoder.DisallowUnknownFields()
		err := decoder.Decode(&c)
		return c, err
	}}
}

// Families returns the names of all families, in order.
func Families() []string { return slices.Sorted(maps.Keys(families)) }

// Decode returns the cut of the named family whose JSON form is parameters.
// It may be invalid until [Cut.Check] accepts it.
func Decode(name string, parameters []byte) (Cut, error) {
	f, ok := families[name]
	if !ok {
		return nil, fmt.Errorf("unknown family of cuts %q: choose from %s", name, strings.Join(Families(), ", "))
	}
	return f.decode(parameters)
}
