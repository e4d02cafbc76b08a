package benchmark

import (
	"cmp"
	"math"
	"slices"
)

// meansNote explains the cells that this file makes.
const meansNote = "Times, nodes and ratios are geometric means, and memory is the largest peak. " +
	"A process that reached the time limit counts at that limit, and ≥, ≤ or ? marks what follows from it."

func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for k, item := range items {
		results[k] = f(item)
	}
	return results
}

// setting picks the runs of one setting out of each instance's.
func setting(runs [][]run, k int) []run { return each(runs, func(r []run) run { return r[k] }) }

func timings(runs []run) []timing { return each(runs, func(r run) timing { return r.timing }) }

func geometricMean(numbers []float64) float64 { return math.Exp(mean(each(numbers, math.Log))) }

// mean returns NaN for no numbers.
func mean(numbers []float64) float64 {
	sum := 0.0
	for _, number := range numbers {
		sum += number
	}
	return sum / float64(len(numbers))
}

func meanSeconds(runs []timing) float64 {
	return geometricMean(each(runs, func(t timing) float64 { return t.seconds }))
}

func anyStopped(runs []timing) bool {
	return slices.ContainsFunc(runs, func(t timing) bool { return t.stopped })
}

// cells returns the cells that start a row, and then the others.
func (s Shape) cells(instances int, others ...cell) []cell {
	size := func(key, heading string, count int) cell {
		if count == 0 {
			return cell{key, heading, nil, "all", exactly}
		}
		return countCell(key, heading, count)
	}
	return append([]cell{
		textCell("class", "Class", s.kind()), size("m", "M", s.M), size("n", "N", s.N), countCell("instances", "Instances", instances),
	}, others...)
}

func secondsCell(key, heading string, runs []timing) cell {
	return numberCell(key, heading, meanSeconds(runs), markOf(anyStopped(runs), false))
}

// ratioCell says how many times as long the slow runs took as the fast ones.
func ratioCell(key, heading string, slow, fast []timing) cell {
	return numberCell(key, heading, meanSeconds(slow)/meanSeconds(fast), markOf(anyStopped(slow), anyStopped(fast)))
}

func nodesCell(key, heading string, runs []run) cell {
	nodes := each(runs, func(r run) float64 { return float64(max(r.Nodes, 1)) })
	return numberCell(key, heading, geometricMean(nodes), markOf(anyStopped(timings(runs)), false))
}

func memoryCell(key, heading string, runs []timing) cell {
	peak := slices.MaxFunc(runs, func(a, b timing) int { return cmp.Compare(a.memory.bytes, b.memory.bytes) }).memory
	if peak.bytes == 0 {
		return numberCell(key, heading, math.NaN(), exactly)
	}
	return numberCell(key, heading, float64(peak.bytes)/1e6, markOf(false, peak.atMost))
}

// costCells are the usual end of a row.
func costCells(runs []run) []cell {
	return []cell{
		nodesCell("nodes", "Nodes", runs),
		secondsCell("seconds", "Seconds", timings(runs)),
		memoryCell("megabytes", "MB", timings(runs)),
	}
}
