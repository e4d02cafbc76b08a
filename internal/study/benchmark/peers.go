package benchmark

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/study/outside"
)

func peersSuite() Suite {
	return Suite{
		Name:  "peers",
		About: "caa against the fastest general solver",
		Shapes: append(uniform(100, 20, 40, 60, 80, 100, 120),
			sized("smooth", 24, 100), sized("ties", 30, 100), sized("twins", 40, 80),
			sized("pairs", 100, 200), sized("wifi", 50, 52), sized("lte", 50, 100)),
		run: runPeers,
	}
}

func tablesSuite() Suite {
	return Suite{
		Name:  "tables",
		About: "caa against the fastest general solver, on tables of intervals",
		Shapes: []Shape{
			sized("jobs", 15, 100), sized("jobs", 30, 200), sized("jobs", 60, 400),
			sized("uplink", 10, 50), sized("uplink", 25, 50), sized("uplink", 20, 100), sized("uplink", 50, 100),
		},
		run: runPeers,
	}
}

func graphsSuite() Suite {
	onGrid := func(class string, m, side int, shape caa.Shape) Shape {
		g, _ := caa.NewGrid(side, side) // it is small
		return Shape{class, m, side * side, generate.Settings{Graph: g, Shape: shape}}
	}
	return Suite{
		Name:  "graphs",
		About: "caa against the fastest general solver, on grids, trees and graphs",
		Shapes: []Shape{
			onGrid("uniform", 5, 5, caa.ShapeConnected), onGrid("uniform", 8, 6, caa.ShapeConnected), onGrid("field", 6, 8, caa.ShapeConnected),
			onGrid("uniform", 8, 8, caa.ShapeRectangle), onGrid("field", 10, 10, caa.ShapeRectangle),
			sized("tree", 10, 200), sized("tree", 30, 150), sized("phylo", 30, 501), sized("network", 8, 30),
		},
		run: runPeers,
	}
}

// A race is caa and the fastest peer on one instance.
type race struct {
	caa, peer timing
	winner    string // among the peers
}

func runPeers(ctx context.Context, b *bench, table *Table) error {
	peers, err := b.installedPeers()
	if err != nil {
		return err
	}
	if len(peers) == 0 {
		err := runGrowth(ctx, b, table)
		if len(b.Peers) == 0 {
			table.Notes = append(table.Notes, "None of highs, cbc and scip is on PATH, so there is no ratio.")
		}
		return err
	}
	table.Notes = append(peersNotes(ctx, peers), meansNote)
	var series []race // of the shapes so far that differ only in M
	var last Shape
	var shapes int
	endSeries := func() {
		if shapes > 1 {
			table.add(raceCells(last, series)...)
		}
		series, shapes = nil, 0
	}
	defer endSeries()
	measure := func(ctx context.Context, s *sample) (race, error) {
		own, err := b.solve(ctx, s)
		if err != nil {
			return race{}, err
		}
		return b.race(ctx, s, own, peers, cmp.Or(b.PeerTimeLimit, b.TimeLimit))
	}
	return eachShape(ctx, b, measure, func(shape Shape, races []race) {
		anyM := shape
		if anyM.M = 0; anyM != last {
			endSeries()
		}
		table.add(raceCells(shape, races)...)
		series, last, shapes = append(series, races...), anyM, shapes+1
	})
}

func peersNotes(ctx context.Context, peers []outside.Solver) []string {
	programs := slices.DeleteFunc(slices.Clone(peers), func(s outside.Solver) bool { return s.Name == outside.HighsWithoutPresolve().Name })
	return []string{
		"Peers: " + strings.Join(each(programs, func(s outside.Solver) string { return s.Version(ctx) }), "; ") + ".",
		"Whole process against whole process, to a gap of 0; writing the peers' model is not timed.",
	}
}

func (b *bench) installedPeers() (peers []outside.Solver, err error) {
	names, missing := b.Peers, []error{}
	if len(names) == 0 {
		names = []string{"highs", "cbc", "scip"}
	} else if slices.Equal(names, []string{"none"}) {
		return nil, nil
	}
	for _, name := range names {
		peer, err := outside.Named(name)
		if err == nil {
			err = peer.Check(outside.Options{})
		}
		if err != nil {
			missing = append(missing, err)
			continue
		}
		if name == "highs" { // most often the fastest, so it cuts the others short
			peers = append(peers, outside.HighsWithoutPresolve())
		}
		peers = append(peers, peer)
	}
	if len(b.Peers) > 0 && len(missing) > 0 {
		return nil, fmt.Errorf("%w: %w", ErrUsage, errors.Join(missing...))
	}
	return peers, nil
}

// race gives each peer only as long as the fastest before it took, and moves
// the winner to the front for the next instance.
func (b *bench) race(ctx context.Context, s *sample, own run, peers []outside.Solver, limit time.Duration) (race, error) {
	r, winner := race{caa: own.timing, peer: timing{seconds: limit.Seconds(), stopped: true}}, 0
	for k, peer := range peers {
		t, err := b.runPeer(ctx, s, peer, time.Duration(r.peer.seconds*float64(time.Second)))
		if err != nil {
			return race{}, err
		}
		if !t.stopped && t.seconds < r.peer.seconds {
			r.peer, r.winner, winner = t, peer.Name, k
		} else if r.peer.stopped {
			r.peer.memory = t.memory
		}
	}
	peers[0], peers[winner] = peers[winner], peers[0]
	return r, nil
}

func (b *bench) runPeer(ctx context.Context, s *sample, peer outside.Solver, limit time.Duration) (_ timing, err error) {
	in, err := s.load()
	if err == nil && b.Restrict != nil {
		in, err = b.Restrict(in)
	}
	if err != nil {
		return timing{}, err
	}
	job, err := peer.Prepare(ctx, in, outside.Options{})
	if errors.Is(err, outside.ErrNoModel) {
		return timing{}, fmt.Errorf("%w without --peers none: %w", ErrUsage, err)
	} else if err != nil {
		return timing{}, err
	}
	defer func() { err = errors.Join(err, job.Close()) }()
	shedMemory()
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	result, err := job.Run(limited)
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return timing{}, err
	}
	if result.Assignment == nil {
		result.Value = noAssignment
	}
	if result.Status == branchcut.Infeasible {
		result.Bound = noAssignment
	}
	b.agree(s, peer.Name, result.Value, result.Bound)
	return timing{result.Elapsed.Seconds(), peakMemory(result.Process), result.Status == branchcut.TimeLimit}, nil
}

func sides(races []race) (own, peer []timing) {
	return each(races, func(r race) timing { return r.caa }), each(races, func(r race) timing { return r.peer })
}

func raceCells(shape Shape, races []race) []cell {
	own, peer := sides(races)
	worst := slices.MinFunc(races, func(a, b race) int {
		return cmp.Compare(a.peer.seconds/a.caa.seconds, b.peer.seconds/b.caa.seconds)
	})
	return shape.cells(len(races),
		secondsCell("seconds", "caa, s", own),
		secondsCell("peer_seconds", "Peer, s", peer),
		ratioCell("ratio", "Ratio", peer, own),
		ratioCell("least_ratio", "Least", []timing{worst.peer}, []timing{worst.caa}),
		winsCell(races),
		memoryCell("megabytes", "caa, MB", own),
		memoryCell("peer_megabytes", "Peer, MB", peer),
	)
}

// winsCell says how often each peer was the fastest, as in "highs 2, cbc 1".
func winsCell(races []race) cell {
	var counts []string
	for _, peer := range append(outside.Solvers(), outside.HighsWithoutPresolve()) {
		won := slices.DeleteFunc(slices.Clone(races), func(r race) bool { return r.winner != peer.Name })
		if len(won) > 0 {
			counts = append(counts, fmt.Sprintf("%s %d", peer.Name, len(won)))
		}
	}
	otherwise := "none in time"
	if len(races) == 0 {
		otherwise = "not run"
	}
	return textCell("faster_peer", "Fastest peer", cmp.Or(strings.Join(counts, ", "), otherwise))
}
