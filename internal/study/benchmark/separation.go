package benchmark

import (
	"context"
	"slices"
	"strings"
)

func separationSuite() Suite {
	return Suite{
		Name:       "separation",
		About:      "Heuristic against exact separation",
		Shapes:     slices.Concat(uniform(60, 12, 36), uniform(100, 20, 60), uniform(273, 64)),
		arraysOnly: true,
		run:        runSeparation,
	}
}

func runSeparation(ctx context.Context, b *bench, table *Table) error {
	table.Notes = []string{"From `caa solve " + strings.Join(plainSearch("--separation"), " ") + "`. The cuts are a plain mean.", meansNote}
	efforts := []string{"heuristic", "exact"}
	settings := each(efforts, func(effort string) []string { return plainSearch("--separation", effort) })
	return eachShape(ctx, b, b.solveEach(settings...), func(shape Shape, all [][]run) {
		for k, effort := range efforts {
			runs := setting(all, k)
			cells := shape.cells(len(runs), textCell("separation", "Separation", effort),
				numberCell("cuts", "Cuts", mean(each(runs, run.allCuts)), exactly))
			table.add(append(cells, costCells(runs)...)...)
		}
	})
}

func (r run) allCuts() (total float64) {
	for _, count := range r.Cuts {
		total += float64(count)
	}
	return total
}
