package separation

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/cuts"
)

// violated is a cut with the amount by which the point violates it.
type violated struct {
	cut       cuts.Cut
	violation float64
}

// mostViolated returns the cuts by falling violation.
func mostViolated(found []violated) []cuts.Cut {
	slices.SortStableFunc(found, func(a, b violated) int { return cmp.Compare(b.violation, a.violation) })
	list := make([]cuts.Cut, len(found))
	for k, v := range found {
		list[k] = v.cut
	}
	return list
}

// distinct keeps the first of equal cuts.
func distinct(found []violated) []violated {
	seen := map[string]bool{}
	return slices.DeleteFunc(found, func(v violated) bool {
		key := fmt.Sprintf("%#v", v.cut)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}
