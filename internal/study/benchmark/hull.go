package benchmark

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/study/classic"
	"github.com/connected-assignment/caa/polytope"
)

func hullSuite() Suite {
	return Suite{Name: "hull", About: "caa hull against Normaliz and PANDA, on the same threads", run: runHull}
}

// maxHullDimension passes over the shapes that were meant for the solver's suites.
const maxHullDimension = 100

// A hullCount is what caa found.
type hullCount struct {
	Complete bool
	Facets   int
	Classes  int `json:"classes_found"`
}

func runHull(ctx context.Context, b *bench, table *Table) error {
	threads := strconv.Itoa(cmp.Or(b.Threads, runtime.NumCPU()))
	table.Notes = []string{"Whole process against whole process, with --threads " + threads + ". PANDA is given the symmetries that permute and negate coordinates, " +
		"which Normaliz cannot use and caa finds by itself. The numbers of facets are compared. A peer that reached the time limit counts at that limit."}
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
	race := hullRace{b, threads, peers}
	if len(b.Shapes) == 0 {
		if err := race.classics(ctx); err != nil {
			return err
		}
		b.Shapes = uniform(4, 3, 4, 5)
	}
	for _, shape := range b.Shapes {
		space := polytope.Space{M: shape.M, N: shape.N}
		if space.Dimension() > maxHullDimension {
			table.Notes = append(table.Notes, fmt.Sprintf("M = %d, N = %d is too large for a hull.", space.M, space.N))
		} else if _, err := race.row(ctx, arrayPolytope(space), space, "-m", strconv.Itoa(space.M), "-n", strconv.Itoa(space.N)); err != nil {
			return err
		}
	}
	return nil
}

type hullRace struct {
	*bench
	threads string
	peers   []hullPeer
}

// classics adds a row for each classic polytope, which caa gets as bare points, and one for their mean.
func (r hullRace) classics(ctx context.Context) error {
	all, path := make([][]timing, 1+len(r.peers)), filepath.Join(r.folder, "points.ext")
	for _, p := range []classic.Polytope{classic.Cut(7), classic.Bell(3), classic.Tour(7), classic.Order(6)} {
		if err := atomicfile.Write(path, func(w io.Writer) error {
			return polyfile.WriteExt(w, len(p.Vertices[0]), len(p.Vertices), slices.Values(p.Vertices))
		}); err != nil {
			return err
		}
		times, err := r.row(ctx, p, polytope.Space{}, path, "--classes")
		if err != nil {
			return err
		}
		for k := range all {
			all[k] = append(all[k], times[k]...)
		}
	}
	r.add("mean of these", polytope.Space{}, hullCount{Complete: true}, all)
	return nil
}

// row times caa, with some arguments, and then each peer.
func (r hullRace) row(ctx context.Context, p classic.Polytope, space polytope.Space, arguments ...string) ([][]timing, error) {
	r.Bar.Note(p.Name)
	var count hullCount
	ours, err := medianOf(func() (timing, error) {
		stdout, t, err := execute(ctx, r.Program, slices.Concat([]string{"hull", "--json", "--threads", r.threads, "--time-limit", r.TimeLimit.String()}, arguments)...)
		err = cmp.Or(err, ctx.Err(), json.Unmarshal(stdout, &count))
		t.stopped = !count.Complete
		return t, err
	})
	times := [][]timing{{ours}}
	for k := 0; k < len(r.peers) && err == nil; k++ {
		var theirs timing
		theirs, err = r.runPeer(ctx, r.peers[k], p, count)
		times = append(times, []timing{theirs})
	}
	if err == nil {
		r.add(p.Name, space, count, times)
	}
	return times, err
}

// add writes a dash for a number that is 0.
func (r hullRace) add(name string, space polytope.Space, count hullCount, times [][]timing) {
	number := func(key, heading string, n int, mayBeMore bool) cell {
		if n == 0 {
			return numberCell(key, heading, math.NaN(), exactly)
		}
		c := countCell(key, heading, n)
		c.mark = markOf(mayBeMore, false)
		return c
	}
	cells := []cell{
		textCell("polytope", "Polytope", name), number("m", "M", space.M, false), number("n", "N", space.N, false),
		number("facets", "Facets", count.Facets, !count.Complete), number("classes", "Classes", count.Classes, !count.Complete),
		secondsCell("seconds", "caa, s", times[0]),
	}
	for k, peer := range r.peers {
		cells = append(cells, secondsCell(peer.name+"_seconds", peer.heading+", s", times[1+k]), ratioCell(peer.name+"_ratio", "Ratio", times[1+k], times[0]))
	}
	r.table.add(cells...)
}

// medianOf repeats a short run.
func medianOf(run func() (timing, error)) (timing, error) {
	var runs []timing
	for len(runs) == 0 || len(runs) < 5 && runs[0].seconds < 1 && !runs[0].stopped {
		t, err := run()
		if err != nil {
			return t, err
		}
		runs = append(runs, t)
	}
	slices.SortFunc(runs, func(a, b timing) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2], nil
}

func (r hullRace) runPeer(ctx context.Context, peer hullPeer, p classic.Polytope, ours hullCount) (timing, error) {
	path, agreed := filepath.Join(r.folder, peer.file), true
	if err := os.WriteFile(path, []byte(peer.input(p)), 0o600); err != nil {
		return timing{}, err
	}
	t, err := medianOf(func() (timing, error) {
		limited, cancel := context.WithTimeout(ctx, r.TimeLimit)
		defer cancel()
		stdout, t, err := execute(limited, peer.name, append(peer.arguments(r.threads), path)...)
		if err != nil && limited.Err() != nil && ctx.Err() == nil {
			return timing{seconds: r.TimeLimit.Seconds(), stopped: true}, nil
		}
		agreed = agreed && (err != nil || !ours.Complete || peer.facets(ctx, p, path, stdout) == ours.Facets)
		return t, err
	})
	if !agreed && ctx.Err() == nil {
		r.table.Disagreements = append(r.table.Disagreements, fmt.Sprintf("%s: %s does not find %d facets", p.Name, peer.heading, ours.Facets))
	}
	return t, err
}

// arrayPolytope generates the symmetries by a swap and a cycle of the symbols, and the mirror image.
func arrayPolytope(space polytope.Space) classic.Polytope {
	p := classic.Polytope{Name: fmt.Sprintf("array %dx%d", space.M, space.N), Maps: make([][]int, 3)}
	for a := range space.Assignments() {
		point := make([]int64, space.Dimension())
		for _, k := range polytope.X.AppendOnes(nil, space, a) {
			point[k] = 1
		}
		p.Vertices = append(p.Vertices, point)
	}
	for _, v := range space.Variables() {
		swapped, cycled, mirrored := v, v, v
		if v.Symbol < 2 {
			swapped.Symbol = (1 - v.Symbol) % space.M
		}
		cycled.Symbol = (v.Symbol + 1) % space.M
		mirrored.Interval = caa.Interval{First: space.N - 1 - v.Interval.Last, Last: space.N - 1 - v.Interval.First}
		for k, image := range []polytope.Variable{swapped, cycled, mirrored} {
			p.Maps[k] = append(p.Maps[k], 1+space.Index(image))
		}
	}
	return p
}
