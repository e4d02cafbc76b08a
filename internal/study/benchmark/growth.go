package benchmark

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/connected-assignment/caa/internal/study/generate"
)

func growthSuite() Suite {
	along := func(class string, farGain int64, positionsPerSymbol float64, ns ...int) []Shape {
		settings := generate.Settings{Band: generate.Band{FarGain: farGain}}
		return each(ns, func(n int) Shape { return Shape{class, int(math.Round(float64(n) / positionsPerSymbol)), n, settings} })
	}
	return Suite{
		Name:  "growth",
		About: "Time and memory as N grows, beside the fastest peer",
		Shapes: slices.Concat(
			along("uniform", 0, 4, 60, 100, 200, 300, 500, 700),
			along("lte", 0, 5, 50, 100, 200, 500, 1000),
			along("banded", 0, 4, 100, 200, 500, 1000, 2000, 4000, 8000),
			along("banded", 2, 4, 100, 200, 500, 1000, 2000, 4000),
			along("jobs", 0, 20.0/3, 60, 100, 200, 400, 600),
		),
		run: runGrowth,
	}
}

// growthPeerLimit keeps a full run within minutes: every series goes on until its peers fail.
const growthPeerLimit = 10 * time.Second

// A step is one instance of a series. Its peers may have given up before it.
type step struct {
	own   run
	race  race
	raced bool
}

// A series is the shapes of one class that have the same rank, by M, at their N.
type series struct {
	class string
	rank  int
}

// seriesOf returns the series of each shape.
func seriesOf(shapes []Shape) []series {
	earlier := map[Shape]int{}
	return each(shapes, func(shape Shape) series {
		shape.M = 0
		earlier[shape]++
		return series{shape.kind(), earlier[shape]}
	})
}

func runGrowth(ctx context.Context, b *bench, table *Table) error {
	peers, err := b.installedPeers()
	if err != nil {
		return err
	}
	limit := cmp.Or(b.PeerTimeLimit, min(b.TimeLimit, growthPeerLimit))
	if table.Notes = []string{meansNote}; len(peers) > 0 {
		table.Notes = append(table.Notes, peersNotes(ctx, peers)...)
		table.Notes = append(table.Notes, fmt.Sprintf("Once no peer proves an instance in %v, the peers are spared the rest of its series. "+
			"Their time and the ratio are over the instances that they ran on.", limit))
	}
	remaining, gaveUpAt, lines := seriesOf(b.shapes()), map[series]int{}, plot{}
	defer func() { table.Plot = lines.chart(len(peers) > 0) }()
	measure := func(ctx context.Context, s *sample) (st step, err error) {
		if st.own, err = b.solve(ctx, s); err != nil {
			return st, err
		}
		if n, gaveUp := gaveUpAt[remaining[0]]; len(peers) == 0 || gaveUp && s.positions >= n {
			return st, nil
		}
		if st.race, err = b.race(ctx, s, st.own, peers, limit); st.race.peer.stopped {
			gaveUpAt[remaining[0]] = s.positions
		}
		st.raced = true
		return st, err
	}
	return eachShape(ctx, b, measure, func(shape Shape, steps []step) {
		runs := each(steps, func(st step) run { return st.own })
		races := each(slices.DeleteFunc(steps, func(st step) bool { return !st.raced }), func(st step) race { return st.race })
		cells := growthCells(shape, runs)
		own, peer := sides(races)
		if len(peers) > 0 {
			cells = append(cells, secondsCell("peer_seconds", "Peer, s", peer), ratioCell("ratio", "Ratio", peer, own), winsCell(races))
		}
		table.add(cells...)
		lines.add(remaining[0], shape, timings(runs), peer)
		remaining = remaining[1:]
	})
}

func growthCells(shape Shape, runs []run) []cell {
	proved := slices.DeleteFunc(slices.Clone(runs), func(r run) bool { return r.stopped })
	perGain := numberCell("microseconds_per_gain", "µs / MN",
		1e6*meanSeconds(timings(runs))/float64(shape.M)/float64(shape.N), markOf(len(proved) < len(runs), false))
	return slices.Concat(shape.cells(len(runs), countCell("proved", "Proved", len(proved))), costCells(runs), []cell{perGain})
}
