package benchmark

import (
	"context"
	"slices"
)

func growthSuite() Suite {
	return Suite{
		Name:  "growth",
		About: "Time and memory as N grows",
		Shapes: []Shape{
			{"uniform", 8, 1000}, {"uniform", 8, 10_000}, {"uniform", 8, 100_000}, {"uniform", 8, 1_000_000},
			{"string", 32, 100}, {"string", 32, 1000}, {"string", 32, 5000},
			{"uniform", 15, 60}, {"uniform", 25, 100}, {"uniform", 50, 200}, {"uniform", 75, 300}, {"uniform", 125, 500},
		},
		run: runGrowth,
	}
}

func runGrowth(ctx context.Context, b *bench, table *Table) error {
	table.Notes = []string{meansNote}
	return eachShape(ctx, b, b.solveEach(nil), func(shape Shape, all [][]run) {
		runs := setting(all, 0)
		proved := slices.DeleteFunc(slices.Clone(runs), func(r run) bool { return r.stopped })
		perGain := numberCell("microseconds_per_gain", "µs a gain",
			1e6*meanSeconds(timings(runs))/float64(shape.M*shape.N), markOf(len(proved) < len(runs), false))
		table.add(slices.Concat(shape.cells(len(runs), countCell("proved", "Proved", len(proved))), costCells(runs), []cell{perGain})...)
	})
}
