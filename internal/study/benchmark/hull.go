package benchmark

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

func hullSuite() Suite {
	return Suite{
		Name:       "hull",
		About:      "caa hull against Normaliz and PANDA, on the same threads",
		Shapes:     uniform(4, 3, 4, 5),
		arraysOnly: true,
		run:        runHull,
	}
}

// maxHullDimension passes over the shapes that were meant for the solver's suites.
const maxHullDimension = 100

// A hullCount is what a program found. A peer tells only one of the two numbers.
type hullCount struct {
	Complete bool
	Facets   int
	Classes  int `json:"classes_found"`
}

// A hullPeer gets its input as a file, and must agree with caa's count.
type hullPeer struct {
	name, heading, file string
	input               func(polytope.Space) string
	arguments           func(threads string) []string
	agrees              func(path string, stdout []byte, ours hullCount) bool
}

func hullPeers() []hullPeer {
	return []hullPeer{{
		"normaliz", "Normaliz", "points.in", normalizInput,
		func(threads string) []string { return []string{"--SupportHyperplanes", "-x=" + threads} },
		func(path string, _ []byte, ours hullCount) bool {
			report, _ := os.ReadFile(strings.TrimSuffix(path, ".in") + ".out")
			return regexp.MustCompile(fmt.Sprintf(`(?m)^%d support hyperplanes`, ours.Facets)).Match(report)
		},
	}, {
		"panda", "PANDA", "points.txt", pandaInput,
		func(threads string) []string { return []string{"--threads=" + threads} },
		func(_ string, stdout []byte, ours hullCount) bool {
			return bytes.Count(stdout, []byte("<=")) == ours.Classes
		},
	}}
}

func runHull(ctx context.Context, b *bench, table *Table) error {
	threads := strconv.Itoa(cmp.Or(b.Threads, runtime.NumCPU()))
	table.Notes = []string{"Whole process against whole process, with --threads " + threads + ". PANDA is given the symmetries, which Normaliz cannot use. " +
		"The counts are compared. A peer that reached the time limit counts at that limit."}
	var peers []hullPeer
	for _, peer := range hullPeers() {
		_, err := exec.LookPath(peer.name)
		switch {
		case err != nil && slices.Contains(b.Peers, peer.name):
			return fmt.Errorf("%w: %s is not on PATH", ErrUsage, peer.name)
		case err != nil:
			table.Notes = append(table.Notes, peer.name+" is not on PATH.")
		case len(b.Peers) == 0 || slices.Contains(b.Peers, peer.name):
			peers = append(peers, peer)
		}
	}
	for _, shape := range b.Shapes {
		space := polytope.Space{M: shape.M, N: shape.N}
		if space.Dimension() > maxHullDimension {
			table.Notes = append(table.Notes, fmt.Sprintf("M = %d, N = %d is too large for a hull.", space.M, space.N))
			continue
		}
		b.Bar.Note(fmt.Sprintf("M = %d, N = %d", space.M, space.N))
		cells, err := b.raceHull(ctx, space, threads, peers)
		if err != nil {
			return err
		}
		table.add(cells...)
	}
	return nil
}

func (b *bench) raceHull(ctx context.Context, space polytope.Space, threads string, peers []hullPeer) ([]cell, error) {
	count, ours, err := b.hull(ctx, space, threads)
	if err != nil {
		return nil, err
	}
	cells := []cell{
		countCell("m", "M", space.M), countCell("n", "N", space.N),
		countCell("facets", "Facets", count.Facets), countCell("classes", "Classes", count.Classes),
		secondsCell("seconds", "caa, s", []timing{ours}),
	}
	cells[2].mark, cells[3].mark = markOf(ours.stopped, false), markOf(ours.stopped, false)
	for _, peer := range peers {
		theirs, err := b.peerHull(ctx, peer, space, threads, count)
		if err != nil {
			return nil, err
		}
		cells = append(cells, secondsCell(peer.name+"_seconds", peer.heading+", s", []timing{theirs}),
			ratioCell(peer.name+"_ratio", "Ratio", []timing{theirs}, []timing{ours}))
	}
	return cells, nil
}

// hull runs "caa hull". A short run is repeated, and the median one counts.
func (b *bench) hull(ctx context.Context, space polytope.Space, threads string) (count hullCount, median timing, err error) {
	var runs []timing
	for len(runs) == 0 || len(runs) < 5 && runs[0].seconds < 1 {
		stdout, t, err := execute(ctx, b.Program, "hull", "-m", strconv.Itoa(space.M), "-n", strconv.Itoa(space.N),
			"--json", "--threads", threads, "--time-limit", b.TimeLimit.String())
		if err := cmp.Or(err, ctx.Err(), json.Unmarshal(stdout, &count)); err != nil {
			return count, timing{}, err
		}
		t.stopped = !count.Complete
		runs = append(runs, t)
	}
	slices.SortFunc(runs, func(a, b timing) int { return cmp.Compare(a.seconds, b.seconds) })
	return count, runs[len(runs)/2], nil
}

func (b *bench) peerHull(ctx context.Context, peer hullPeer, space polytope.Space, threads string, ours hullCount) (timing, error) {
	path := filepath.Join(b.folder, peer.file)
	if err := os.WriteFile(path, []byte(peer.input(space)), 0o600); err != nil {
		return timing{}, err
	}
	limited, cancel := context.WithTimeout(ctx, b.TimeLimit)
	defer cancel()
	stdout, t, err := execute(limited, peer.name, append(peer.arguments(threads), path)...)
	if err != nil && limited.Err() != nil && ctx.Err() == nil {
		return timing{seconds: b.TimeLimit.Seconds(), stopped: true}, nil
	}
	if err == nil && ours.Complete && !peer.agrees(path, stdout, ours) {
		b.table.Disagreements = append(b.table.Disagreements,
			fmt.Sprintf("M = %d, N = %d: %s does not find %d facets in %d classes", space.M, space.N, peer.heading, ours.Facets, ours.Classes))
	}
	return t, err
}

func pointLines(space polytope.Space) string {
	var lines strings.Builder
	for a := range space.Assignments() {
		point := slices.Repeat([]string{"0"}, space.Dimension())
		for _, k := range polytope.X.AppendOnes(nil, space, a) {
			point[k] = "1"
		}
		fmt.Fprintln(&lines, strings.Join(point, " "))
	}
	return lines.String()
}

func normalizInput(space polytope.Space) string {
	return fmt.Sprintf("amb_space %d\npolytope %v\n%s", space.Dimension()+1, space.Count(), pointLines(space))
}

// pandaInput generates the symmetries by a swap and a cycle of the symbols, and the mirror image.
func pandaInput(space polytope.Space) string {
	names := func(symbol func(int) int, mirror bool) string {
		var line []string
		for _, v := range space.Variables() {
			if v.Symbol = symbol(v.Symbol) % space.M; mirror {
				v.Interval = caa.Interval{First: space.N - 1 - v.Interval.Last, Last: space.N - 1 - v.Interval.First}
			}
			line = append(line, fmt.Sprint("x", space.Index(v)+1))
		}
		return strings.Join(line, " ")
	}
	same, next := func(i int) int { return i }, func(i int) int { return i + 1 }
	swap := func(i int) int {
		if i < 2 {
			return 1 - i
		}
		return i
	}
	return fmt.Sprintf("Names\n%s\nMaps\n%s\n%s\n%s\nVertices\n%s",
		names(same, false), names(swap, false), names(next, false), names(same, true), pointLines(space))
}
