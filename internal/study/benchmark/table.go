package benchmark

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/connected-assignment/caa/internal/text/escape"
)

// A Table is the result of a suite.
type Table struct {
	Suite string   `json:"suite"`
	About string   `json:"about"`
	Rows  []row    `json:"rows"`
	Notes []string `json:"notes,omitempty"`
	// Disagreements are answers that cannot all be right.
	Disagreements []string `json:"disagreements,omitempty"`
	Interrupted   bool     `json:"interrupted"`
	// Lines say which inequalities of a user's lists did the work.
	Lines []row `json:"binding_lines,omitempty"`
	// Plot is nil unless the suite draws one.
	Plot Plot `json:"-"`
}

// A Plot is a chart of a table.
type Plot interface {
	WriteSVG(io.Writer) error
	WritePNG(io.Writer) error
}

// The rows of a table have the same keys, in the same order.
type row []cell

// A cell is a value under a key in JSON, and a text under a heading in Markdown.
type cell struct {
	key, heading string
	value        any
	text         string
	mark         mark
}

// A mark says how the true figure stands to the measured one.
type mark string

const (
	exactly mark = ""
	atLeast mark = "≥"
	atMost  mark = "≤"
	unknown mark = "?"
)

func markOf(mayBeMore, mayBeLess bool) mark {
	switch {
	case mayBeMore && mayBeLess:
		return unknown
	case mayBeMore:
		return atLeast
	case mayBeLess:
		return atMost
	}
	return exactly
}

func (t *Table) add(cells ...cell) { t.Rows = append(t.Rows, cells) }

// MarshalJSON writes a row as an object. A mark stands under the key plus "_is".
func (r row) MarshalJSON() ([]byte, error) {
	object := map[string]any{}
	for _, c := range r {
		if object[c.key] = c.value; c.mark != exactly {
			object[c.key+"_is"] = map[mark]string{atLeast: "lower-bound", atMost: "upper-bound", unknown: "unknown"}[c.mark]
		}
	}
	return json.Marshal(object)
}

func textCell(key, heading, text string) cell {
	return cell{key, heading, text, escape.Markdown(text), exactly}
}

func countCell(key, heading string, count int) cell {
	return cell{key, heading, count, strconv.Itoa(count), exactly}
}

// numberCell shows three digits, or all those before the point. NaN shows as a dash.
func numberCell(key, heading string, number float64, m mark) cell {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		return cell{key, heading, nil, "–", exactly}
	}
	decimals := 0
	if number > 0 {
		decimals = max(0, 2-int(math.Floor(math.Log10(number))))
	}
	return cell{key, heading, number, strconv.FormatFloat(number, 'f', min(decimals, 5), 64), m}
}

// WriteMarkdown writes the table with its heading and notes, aligned for a terminal.
func (t *Table) WriteMarkdown(w io.Writer) {
	fmt.Fprintf(w, "## %s\n\n%s.\n\n", t.Suite, t.About)
	if len(t.Rows) > 0 {
		t.writeRows(w)
		fmt.Fprintln(w)
	}
	for _, note := range t.Notes {
		fmt.Fprintf(w, "%s\n", note)
	}
	t.writeBindingLines(w)
	for _, disagreement := range t.Disagreements {
		fmt.Fprintf(w, "**Disagreement** on %s.\n", escape.Markdown(disagreement))
	}
	if t.Interrupted {
		fmt.Fprintln(w, "The run was interrupted.")
	}
}

func (t *Table) writeRows(w io.Writer) {
	lines := make([]string, len(t.Rows)+2)
	for j, first := range t.Rows[0] {
		texts := []string{first.heading, "---"}
		for _, r := range t.Rows {
			texts = append(texts, strings.TrimSpace(string(r[j].mark)+" "+r[j].text))
		}
		width := 0
		for _, text := range texts {
			width = max(width, utf8.RuneCountInString(text))
		}
		if _, isText := first.value.(string); isText {
			texts[1], width = strings.Repeat("-", width), -width
		} else {
			texts[1] = strings.Repeat("-", width-1) + ":"
		}
		for k, text := range texts {
			lines[k] += fmt.Sprintf("| %*s ", width, text)
		}
	}
	fmt.Fprintln(w, strings.Join(lines, "|\n")+"|")
}
