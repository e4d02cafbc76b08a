// Package experiment runs methods over many instances, as Chapter 7 of Soares
// 2016 does, and reports their ratios and times. Every run is a line in a
// results file, so a study can be killed, resumed, split up and merged.
package experiment

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/text/escape"
)

// MaxRuns is the size of the largest study, whose rows are all held in memory.
const MaxRuns = 2_000_000

// A Plan is all that decides the results of a study. It has either a grid of
// generated instances or files.
type Plan struct {
	Classes   []string `json:"classes,omitempty"`
	Sizes     []Size   `json:"sizes,omitempty"`
	Instances int      `json:"instances,omitempty"` // of each class and size
	Seed      uint64   `json:"seed,omitempty"`      // of the first of them; the others count on
	Files     []File   `json:"files,omitempty"`
	Layout    Layout   `json:"layout,omitzero"`
	Lengths   string   `json:"lengths,omitempty"` // as --lengths gives them
	PlaceAll  bool     `json:"place_all,omitempty"`
	Methods   []Method `json:"methods"`
	Families  []Family `json:"families,omitempty"`
	TimeLimit float64  `json:"time_limit,omitempty"` // seconds for each run
	NodeLimit int64    `json:"node_limit,omitempty"`
}

// IsPlain reports whether every instance is one of sums of gains on an array, under no further rule.
func (p Plan) IsPlain() bool {
	return p.Lengths == "" && !p.PlaceAll && !p.onGraphs() && !slices.ContainsFunc(p.Classes, generate.IsTable) &&
		!slices.ContainsFunc(p.Files, func(f File) bool { return f.Table })
}

// onGraphs reports whether some instance is on a grid or a graph.
func (p Plan) onGraphs() bool {
	return p.Layout != Layout{} || slices.ContainsFunc(p.Classes, generate.HasGraph)
}

// A Layout is the grid or the graph under every instance. The zero value is none.
type Layout struct {
	Grid  string    `json:"grid,omitempty"`  // as --grid gives it
	Graph string    `json:"graph,omitempty"` // a digest of its edges
	Shape caa.Shape `json:"shape,omitempty"`
}

// NewLayout describes a graph, or none for nil.
func NewLayout(g *caa.Graph, shape caa.Shape) Layout {
	if g == nil {
		return Layout{}
	}
	if rows, columns := g.Grid(); rows > 0 {
		return Layout{Grid: fmt.Sprintf("%dx%d", rows, columns), Shape: shape}
	}
	digest := sha256.New()
	_ = generate.WriteEdges(digest, g) // a hash takes any bytes
	return Layout{Graph: fmt.Sprintf("%x", digest.Sum(nil)[:16]), Shape: shape}
}

// A Size is M symbols and N positions.
type Size struct {
	M int `json:"m"`
	N int `json:"n"`
}

// Grid pairs every N with every M. Given no M it takes the thesis's: N/5, 2N/5,
// up to 6N/5.
func Grid(ms, ns []int) (sizes []Size, err error) {
	if len(ms)*len(ns) > MaxRuns {
		return nil, fmt.Errorf("%d sizes are more than the limit of %d runs", len(ms)*len(ns), MaxRuns)
	}
	for _, n := range ascending(ns) {
		symbols := ms
		for fifths := 1; len(ms) == 0 && fifths <= 6; fifths++ {
			symbols = append(symbols, max(1, fifths*n/5))
		}
		for _, m := range ascending(symbols) {
			sizes = append(sizes, Size{m, n})
		}
	}
	return sizes, nil
}

func ascending(values []int) []int { return slices.Compact(slices.Sorted(slices.Values(values))) }

// A File is one of the user's instances. The digest shows when it has changed.
type File struct {
	Name string `json:"name"`
	Size
	Table  bool   `json:"table,omitempty"`
	Digest string `json:"digest"`
}

// NewFile describes an instance that was read from the named file.
func NewFile(name string, in *caa.Instance) File {
	digest := sha256.New()
	fmt.Fprintln(digest, in.Decimals())
	if in.Graph() != nil {
		fmt.Fprintln(digest, NewLayout(in.Graph(), in.Shape()))
	}
	var row []byte
	add := func(numbers ...int64) {
		row, _ = binary.Append(row[:0], binary.LittleEndian, numbers) // fails only for other types
		digest.Write(row)
	}
	if in.IsTable() {
		for e := range in.Entries() {
			add(int64(e.Symbol), int64(e.Interval.First), int64(e.Interval.Last), e.Value)
		}
	} else {
		for i := range in.Symbols() {
			add(in.Row(i)...)
		}
	}
	return File{name, Size{in.Symbols(), in.Positions()}, in.IsTable(), fmt.Sprintf("%x", digest.Sum(nil)[:16])}
}

// A Family is a script or a list that the cuts of some method name. The digest shows when it has changed.
type Family struct {
	Path   string `json:"path"`
	Digest string `json:"digest"`
}

// A Case names one instance of a plan.
type Case struct {
	Class string `json:"class,omitempty"`
	File  string `json:"file,omitempty"`
	Size
	Seed uint64 `json:"seed,omitempty"`
}

func (c Case) String() string {
	if c.File != "" {
		return strconv.Quote(c.File)
	}
	return fmt.Sprintf("the %q instance with M = %d, N = %d, seed %d", c.Class, c.M, c.N, c.Seed)
}

// cases lists the instances in the order of the report.
func (p Plan) cases() (cases []Case) {
	for _, class := range p.Classes {
		for _, size := range p.Sizes {
			for k := range p.Instances {
				cases = append(cases, Case{Class: class, Size: size, Seed: p.Seed + uint64(k)})
			}
		}
	}
	for _, file := range p.Files {
		cases = append(cases, Case{File: file.Name, Size: file.Size})
	}
	return cases
}

// checkShape looks for the faults that do not depend on what this version can run.
func (p Plan) checkShape() error {
	cases := float64(len(p.Classes))*float64(len(p.Sizes))*float64(p.Instances) + float64(len(p.Files))
	switch runs := cases * float64(len(p.Methods)); {
	case runs < 1 || p.Instances < 0:
		return errors.New("a study needs at least one instance and one method")
	case runs > MaxRuns:
		return fmt.Errorf("%.0f runs are more than the limit of %d", runs, MaxRuns)
	case p.TimeLimit < 0 || p.NodeLimit < 0:
		return errors.New("a limit cannot be negative")
	case len(p.Files) > 0 && len(p.Classes) > 0:
		return errors.New("a study takes generated instances or files, not both")
	}
	for _, class := range p.Classes {
		// A class names the files of its plots.
		if class == "" || strings.Trim(class, "abcdefghijklmnopqrstuvwxyz0123456789-") != "" {
			return fmt.Errorf("%q is not a class of instances", class)
		}
	}
	return errors.Join(noneTwice(p.cases()), noneTwice(p.Methods))
}

func noneTwice[T fmt.Stringer](items []T) error {
	seen := make(map[string]bool, len(items))
	for _, item := range items {
		name := item.String()
		if seen[name] {
			return fmt.Errorf("%s is listed twice", escape.Printable(name))
		}
		seen[name] = true
	}
	return nil
}

// difference names what sets two plans apart, or is empty if nothing does.
func (p Plan) difference(q Plan) string {
	var parts []string
	note := func(same bool, part string) {
		if !same {
			parts = append(parts, part)
		}
	}
	note(slices.Equal(p.Classes, q.Classes), "classes")
	note(slices.Equal(p.Sizes, q.Sizes), "sizes")
	note(p.Instances == q.Instances, "number of instances")
	note(p.Seed == q.Seed, "seed")
	note(slices.Equal(p.Files, q.Files), "files or their gains")
	note(p.Layout == q.Layout, "grid, graph or shape")
	note(p.Lengths == q.Lengths, "lengths")
	note(p.PlaceAll == q.PlaceAll, "whether all are placed")
	note(slices.Equal(p.Methods, q.Methods), "methods")
	note(slices.Equal(p.Families, q.Families), "the text of a script or a list")
	note(p.TimeLimit == q.TimeLimit, "time limit")
	note(p.NodeLimit == q.NodeLimit, "node limit")
	return strings.Join(parts, ", ")
}
