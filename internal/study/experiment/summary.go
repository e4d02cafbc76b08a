package experiment

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// A Summary is the statistics of a finished study.
type Summary struct {
	Instances int `json:"instances"`
	Runs      int `json:"runs"`
	// Unproved counts the instances whose optimum is not known. Their ratios are
	// to the least bound, so the true ones may be higher.
	Unproved int     `json:"unproved"`
	Groups   []Group `json:"groups"`
}

// A Group is the instances of one class and N, or all the files.
type Group struct {
	Class    string       `json:"class,omitempty"`
	N        int          `json:"n,omitempty"`
	Unproved int          `json:"unproved"`
	Cells    []Cell       `json:"cells"`
	Overall  []Statistics `json:"overall"`
}

// A Cell is the instances of one size in a group, or one file.
type Cell struct {
	File string `json:"file,omitempty"`
	Size
	Methods []Statistics `json:"methods"`
}

// Statistics describe one method on some instances.
type Statistics struct {
	Method  string `json:"method"`
	Runs    int    `json:"runs"`    // leaving out instances that it refused as too large
	Optimal int    `json:"optimal"` // runs that reached a known optimum
	Proved  int    `json:"proved"`  // runs with the status optimal or infeasible
	Ratio   Sample `json:"ratio"`
	Seconds Sample `json:"seconds"`
	Nodes   Sample `json:"nodes"`
}

// A Sample is a mean with its range.
type Sample struct {
	Mean float64 `json:"mean"`
	// Margin is half the width of Student's 95% interval. One value has none.
	Margin *float64 `json:"margin"`
	Min    float64  `json:"min"`
	Max    float64  `json:"max"`
}

func sampleOf(values []float64) Sample {
	if len(values) == 0 {
		return Sample{}
	}
	s := Sample{Min: slices.Min(values), Max: slices.Max(values)}
	count := float64(len(values))
	for _, value := range values {
		s.Mean += value
	}
	s.Mean /= count
	if len(values) > 1 {
		var squares float64
		for _, value := range values {
			squares += (value - s.Mean) * (value - s.Mean)
		}
		s.Margin = new(studentT95(count-1) * math.Sqrt(squares/(count-1)/count))
	}
	return s
}

// studentT95 solves P(|T| > t) = 0.05. That chance is the incomplete beta
// function at ν/(ν + t²). gonum's distuv would load its matrices at every start.
func studentT95(freedom float64) float64 {
	x := mathext.InvRegIncBeta(freedom/2, 0.5, 0.05)
	return math.Sqrt(freedom * (1 - x) / x)
}

// A judgedCase is an instance's rows, one for each method, and the least bound in them.
type judgedCase struct {
	Case
	rows  []Row
	bound float64
	known bool // a value reaches the bound, so that is the optimum, or there is none
}

// judge refuses rows that contradict one another: a report must not hide that.
func judge(rows []Row) (judgedCase, error) {
	c := judgedCase{Case: rows[0].Case, rows: rows, bound: math.Inf(1)}
	highest := math.Inf(-1)
	var finder, prover Row
	for _, row := range rows {
		if row.Status == statusTooLarge {
			continue
		}
		value, bound := row.numbers()
		if value > highest {
			highest, finder = value, row
		}
		if bound < c.bound {
			c.bound, prover = bound, row
		}
	}
	if highest > c.bound && prover.Status == statusInfeasible {
		return c, fmt.Errorf("%v has the value %s, but %q found no assignment possible", finder.run, finder.Value, prover.Method)
	} else if highest > c.bound {
		return c, fmt.Errorf("%v has the value %s, above the bound %s from %q", finder.run, finder.Value, prover.Bound, prover.Method)
	}
	c.known = highest == c.bound
	return c, nil
}

// reached reports whether a run found the optimum, or proved that there is none.
func (c judgedCase) reached(row Row) bool {
	value, _ := row.numbers()
	return row.Status == statusInfeasible || row.Value != "" && value == c.bound
}

// ratio lies in 0..1. Negative values are costs, so their ratio is turned over.
func (c judgedCase) ratio(row Row) float64 {
	switch value, _ := row.numbers(); {
	case c.reached(row):
		return 1
	case value >= 0:
		return value / c.bound
	case row.Value != "" && c.bound < 0:
		return c.bound / value
	}
	return 0
}

// summarize needs every row of the plan, in order.
func summarize(results *Results) (Summary, []judgedCase, error) {
	summary := Summary{Runs: len(results.Rows)}
	var cases []judgedCase
	for rows := range slices.Chunk(results.Rows, len(results.Plan.Methods)) {
		c, err := judge(rows)
		if err != nil {
			return Summary{}, nil, err
		}
		cases = append(cases, c)
	}
	summary.Instances, summary.Unproved = len(cases), unproved(cases)
	for _, inGroup := range split(cases, groupOf) {
		key := groupOf(inGroup[0].Case)
		group := Group{Class: key.Class, N: key.N, Unproved: unproved(inGroup), Overall: statisticsOf(inGroup)}
		for _, inCell := range split(inGroup, cellOf) {
			group.Cells = append(group.Cells, Cell{inCell[0].File, inCell[0].Size, statisticsOf(inCell)})
		}
		summary.Groups = append(summary.Groups, group)
	}
	return summary, cases, nil
}

func unproved(cases []judgedCase) (count int) {
	for _, c := range cases {
		if !c.known {
			count++
		}
	}
	return count
}

// yardstick names what ratios are taken to, for a title that may be quoted on its own.
func yardstick(unproved int) string {
	if unproved > 0 {
		return "the least bound"
	}
	return "the optimum"
}

func groupOf(c Case) Case {
	if c.File != "" {
		return Case{}
	}
	return Case{Class: c.Class, Size: Size{N: c.N}}
}

func cellOf(c Case) Case { return Case{File: c.File, Size: c.Size} }

// split cuts the cases wherever their key changes.
func split(cases []judgedCase, key func(Case) Case) (parts [][]judgedCase) {
	start := 0
	for k, c := range cases {
		if k+1 == len(cases) || key(cases[k+1].Case) != key(c.Case) {
			parts, start = append(parts, cases[start:k+1]), k+1
		}
	}
	return parts
}

func statisticsOf(cases []judgedCase) []Statistics {
	all := make([]Statistics, len(cases[0].rows))
	for method := range all {
		s := &all[method]
		s.Method = cases[0].rows[method].Method
		var ratios, seconds, nodes []float64
		for _, c := range cases {
			row := c.rows[method]
			if row.Status == statusTooLarge {
				continue
			}
			ratios, seconds, nodes = append(ratios, c.ratio(row)), append(seconds, row.Seconds), append(nodes, float64(row.Nodes))
			if c.reached(row) {
				s.Optimal++
			}
			if row.Status == statusOptimal || row.Status == statusInfeasible {
				s.Proved++
			}
		}
		s.Runs, s.Ratio, s.Seconds, s.Nodes = len(ratios), sampleOf(ratios), sampleOf(seconds), sampleOf(nodes)
	}
	return all
}
