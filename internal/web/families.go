package web

import (
	"maps"
	"slices"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/separation"
)

// Families are the user's own, as they were read when the server started. A
// request can only choose among them by name: no route reads a file or runs a text.
type Families struct {
	Separators map[string]separation.Separator
	// Scripts name classes of facets.
	Scripts []*family.Script
}

func (f Families) names() []string {
	return append(separation.Families(), slices.Sorted(maps.Keys(f.Separators))...)
}

func (f Families) options(names []string) branchcut.Options {
	options := branchcut.Options{Cuts: []string{}, Separators: map[string]separation.Separator{}, Separation: separation.Exact}
	for _, name := range names {
		if separator, ok := f.Separators[name]; ok {
			options.Separators[name] = separator
		} else {
			options.Cuts = append(options.Cuts, name)
		}
	}
	return options
}
