package heuristics

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// BenchmarkHeuristics times one pass over Chapter 7's six values of M, and
// reports the mean value, so that speed and quality can be read side by side.
func BenchmarkHeuristics(b *testing.B) {
	for _, class := range []string{"uniform", "lte"} {
		for _, n := range []int{20, 60, 100} {
			var instances []*caa.Instance
			for k := range 30 {
				in, err := generate.Instance(class, (1+k%6)*n/5, n, uint64(k))
				require.NoError(b, err)
				instances = append(instances, in)
			}
			for _, name := range Names() {
				b.Run(fmt.Sprintf("%s/%d/%s", class, n, name), func(b *testing.B) {
					var total int64
					for b.Loop() {
						total = 0
						for _, in := range instances {
							total += solve(b, in, name).Value
						}
					}
					b.ReportMetric(float64(total)/float64(len(instances)), "value")
				})
			}
		}
	}
}
