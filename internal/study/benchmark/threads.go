package benchmark

import (
	"cmp"
	"context"
	"slices"
	"strconv"
)

func threadsSuite() Suite {
	return Suite{
		Name:   "threads",
		About:  "One thread against two, or against --threads",
		Shapes: slices.Concat(uniform(100, 40), uniform(273, 32, 64, 128)),
		run:    runThreads,
	}
}

func runThreads(ctx context.Context, b *bench, table *Table) error {
	table.Notes = []string{meansNote}
	counts := []int{1, cmp.Or(b.Threads, 2)}
	settings := each(counts, func(count int) []string { return []string{"--threads", strconv.Itoa(count)} })
	return eachShape(ctx, b, b.solveEach(settings...), func(shape Shape, all [][]run) {
		for k, count := range counts {
			runs := setting(all, k)
			speedUp := numberCell("speed_up", "Speed-up", 1, exactly)
			if k > 0 {
				speedUp = ratioCell("speed_up", "Speed-up", timings(setting(all, 0)), timings(runs))
			}
			table.add(slices.Concat(shape.cells(len(runs), countCell("threads", "Threads", count)), costCells(runs), []cell{speedUp})...)
		}
	})
}
