package experiment

import (
	"encoding/csv"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/text/escape"
)

// writeSummaryCSV writes a line for each method in each cell, and in each group
// as a whole, where m is blank.
func (r *Report) writeSummaryCSV(w io.Writer) error {
	records := [][]string{strings.Split("class,file,m,n,method,runs,optimal,proved,"+
		"ratio_mean,ratio_margin,ratio_min,ratio_max,seconds_mean,seconds_margin,seconds_min,seconds_max,"+
		"nodes_mean,nodes_margin,nodes_min,nodes_max", ",")}
	for _, g := range r.Groups {
		for _, cell := range append(slices.Clip(g.Cells), Cell{Size: Size{N: g.N}, Methods: g.Overall}) {
			for _, s := range cell.Methods {
				record := append(caseFields(Case{Class: g.Class, File: cell.File, Size: cell.Size}),
					textField(s.Method), strconv.Itoa(s.Runs), strconv.Itoa(s.Optimal), strconv.Itoa(s.Proved))
				for _, sample := range []Sample{s.Ratio, s.Seconds, s.Nodes} {
					record = append(record, sample.fields(s.Runs)...)
				}
				records = append(records, record)
			}
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

// writeRunsCSV writes a line for each run, with a column for each family of cuts.
func (r *Report) writeRunsCSV(w io.Writer) error {
	seen := make(map[string]int)
	for _, row := range r.results.Rows {
		maps.Copy(seen, row.Cuts)
	}
	families := slices.Sorted(maps.Keys(seen))
	header := strings.Split("class,file,m,n,seed,method,status,value,bound,ratio,optimum_known,seconds,nodes", ",")
	for _, family := range families {
		header = append(header, "cuts_"+escape.Printable(family))
	}
	out := csv.NewWriter(w)
	_ = out.Write(header) // Error has it
	for _, c := range r.cases {
		for _, row := range c.rows {
			var seed, ratio string
			if c.File == "" {
				seed = strconv.FormatUint(c.Seed, 10)
			}
			if row.Status != statusTooLarge {
				ratio = numberField(c.ratio(row))
			}
			record := append(caseFields(c.Case), seed, textField(row.Method), textField(row.Status), row.Value.String(),
				row.Bound.String(), ratio, strconv.FormatBool(c.known), numberField(row.Seconds), strconv.FormatInt(row.Nodes, 10))
			for _, family := range families {
				record = append(record, strconv.Itoa(row.Cuts[family]))
			}
			_ = out.Write(record)
		}
	}
	out.Flush()
	return out.Error()
}

func caseFields(c Case) []string {
	blankIfZero := func(count int) string { return strings.TrimPrefix(strconv.Itoa(count), "0") }
	return []string{textField(c.Class), textField(c.File), blankIfZero(c.M), blankIfZero(c.N)}
}

func (s Sample) fields(runs int) []string {
	fields := make([]string, 4)
	if runs > 0 {
		fields[0], fields[2], fields[3] = numberField(s.Mean), numberField(s.Min), numberField(s.Max)
	}
	if s.Margin != nil {
		fields[1] = numberField(*s.Margin)
	}
	return fields
}

func numberField(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }

// textField keeps a spreadsheet from taking a name for a formula.
func textField(text string) string {
	if text = escape.Printable(text); strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}
