package benchmark

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
	"github.com/connected-assignment/caa/internal/study/classic"
)

// A hullPeer gets its input as a file, and must agree with caa on the number of facets.
type hullPeer struct {
	name, heading, file string
	input               func(classic.Polytope) string
	arguments           func(threads string) []string
	facets              func(ctx context.Context, p classic.Polytope, path string, stdout []byte) int
}

func hullPeers() []hullPeer {
	return []hullPeer{{
		"normaliz", "Normaliz", "points.in", normalizInput,
		func(threads string) []string { return []string{"--SupportHyperplanes", "-x=" + threads} }, normalizFacets,
	}, {
		"panda", "PANDA", "points.txt", pandaInput,
		func(threads string) []string { return []string{"--threads=" + threads} }, pandaFacets,
	}}
}

func pointLines(p classic.Polytope) string {
	var lines strings.Builder
	for _, vertex := range p.Vertices {
		fmt.Fprintln(&lines, strings.Trim(fmt.Sprint(vertex), "[]"))
	}
	return lines.String()
}

func normalizInput(p classic.Polytope) string {
	return fmt.Sprintf("amb_space %d\npolytope %d\n%s", len(p.Vertices[0])+1, len(p.Vertices), pointLines(p))
}

func normalizFacets(_ context.Context, _ classic.Polytope, path string, _ []byte) (count int) {
	report, _ := os.ReadFile(strings.TrimSuffix(path, ".in") + ".out")
	if found := regexp.MustCompile(`(?m)^(\d+) support hyperplanes`).FindSubmatch(report); found != nil {
		count, _ = strconv.Atoi(string(found[1]))
	}
	return count
}

func pandaInput(p classic.Polytope) string {
	var text strings.Builder
	text.WriteString("Names\n")
	for k := range p.Vertices[0] {
		fmt.Fprintf(&text, "x%d ", k+1)
	}
	text.WriteString("\nMaps\n")
	for _, g := range p.Maps {
		for _, image := range g {
			text.WriteString(strings.Replace(fmt.Sprintf("x%d ", image), "x-", "-x", 1))
		}
		text.WriteString("\n")
	}
	return strings.ReplaceAll(text.String(), " \n", "\n") + "Vertices\n" + pointLines(p)
}

// pandaFacets counts the images of PANDA's inequalities, as its classes may be smaller than caa's.
func pandaFacets(ctx context.Context, p classic.Polytope, _ string, stdout []byte) int {
	facets, generators := perm.NewTable(len(p.Vertices)), p.Permutations()
	for line := range strings.Lines(string(stdout)) {
		row, err := polyfile.ParseRow(line, len(p.Vertices[0]))
		if err != nil || row.Linear {
			continue
		}
		var on []int32
		for k, vertex := range p.Vertices {
			if row.Entries.Dot(hull.Point(vertex)).Sign() == 0 {
				on = append(on, int32(k))
			}
		}
		if k, added := facets.Add(perm.NewSet(len(p.Vertices), on)); added {
			facets.AddOrbit(ctx, k, generators)
		}
	}
	return facets.Len()
}
