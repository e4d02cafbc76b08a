package web

import (
	"bytes"
	"context"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/story"
)

// A setting is the page's control for one of the flags that settle how a file is read.
type setting struct {
	Name  string `json:"name"` // the flag's
	Label string `json:"label"`
	// Choices start with the default. With none, any text will do.
	Choices []string `json:"choices"`
	apply   func(value string)
}

func choice[T any](name, label string, field *T, choices string, values ...T) setting {
	names := strings.Fields(choices)
	return setting{name, label, names, func(value string) { *field = values[slices.Index(names, value)] }}
}

func settings(o *caa.ReadOptions) []setting {
	labels := []caa.Labels{caa.LabelsDetected, caa.LabelsPresent, caa.LabelsAbsent}
	return []setting{
		choice("input", "Input", &o.Input, "matrix long intervals colors string",
			caa.InputMatrix, caa.InputLong, caa.InputIntervals, caa.InputColors, caa.InputString),
		choice("header", "Header", &o.Header, "auto yes no", labels...),
		choice("names", "Names", &o.Names, "auto yes no", labels...),
		choice("totals", "Totals", &o.Totals, "auto yes no", labels...),
		choice("separator", "Separator", &o.Separator, "auto comma semicolon tab blank bar", 0, ',', ';', '\t', ' ', '|'),
		choice("decimal", "Decimal mark", &o.DecimalMark, "auto point comma", 0, '.', ','),
		choice("orient", "JSON keys", &o.RowKeys, "auto index columns", labels...),
		{"sheet", "Sheet", nil, func(name string) { o.Sheet = name }},
	}
}

// readFile reads a file or pasted text as the command line does, with the query in place of its flags.
func readFile(query url.Values) endpoint {
	return func(_ context.Context, body []byte) (any, error) {
		notes := []string{}
		options := caa.ReadOptions{MaxBytes: maxUnpacked, Note: func(note string) { notes = append(notes, forThePage(note)) }}
		for _, s := range settings(&options) {
			if value := query.Get(s.Name); value == "" {
				continue
			} else if s.Choices != nil && !slices.Contains(s.Choices, value) {
				return nil, problemf("%s is %.20q: choose from %s", s.Name, value, strings.Join(s.Choices, ", "))
			}
			s.apply(query.Get(s.Name))
		}
		in, err := caa.Read(bytes.NewReader(body), options)
		if err == nil {
			err = story.Check(in.Symbols(), in.Positions())
		}
		if err != nil {
			return nil, problemf("%s", forThePage(err.Error()))
		}
		m, err := newMatrix(in)
		m.Notes = notes
		return m, err
	}
}

// forThePage turns the reader's advice on flags into advice on the page's
// controls, as in "set Header to yes". What the reader quotes is left alone.
func forThePage(message string) string {
	advice := regexp.MustCompile(`"(?:[^"\\]|\\.)*"|(pass )?--([a-z]+)( [a-z]+)?`)
	return advice.ReplaceAllStringFunc(message, func(found string) string {
		parts, all := advice.FindStringSubmatch(found), settings(&caa.ReadOptions{})
		k := slices.IndexFunc(all, func(s setting) bool { return s.Name == parts[2] })
		switch {
		case k < 0:
			return found
		case slices.Contains(all[k].Choices, strings.TrimSpace(parts[3])):
			return fmt.Sprintf("set “%s” to%s", all[k].Label, parts[3])
		}
		return fmt.Sprintf("%s“%s”%s", strings.Replace(parts[1], "pass", "set", 1), all[k].Label, parts[3])
	})
}
