package mip

import (
	"context"
	"io"
	"strconv"
)

// slabSize is how many nonzeros are turned from rows into columns at a time.
const slabSize = 8 << 20

// WriteMPS writes the model in the free MPS format. It minimises the negated
// gain, because GLPK refuses an OBJSENSE section and CBC ignores it.
func (m *Model) WriteMPS(ctx context.Context, w io.Writer) error { return m.writeMPS(ctx, w, slabSize) }

func (m *Model) writeMPS(ctx context.Context, w io.Writer, slabSize int) error {
	out := &lines{ctx: ctx, w: w}
	for _, comment := range m.Comment {
		out.line("* %s", comment)
	}
	out.line("* MPS minimises, so the objective is the gain with a minus sign.")
	out.line("NAME caa FREE")
	starts := m.writeMPSRows(out)
	out.line("COLUMNS")
	for first := 0; first < m.Variables && out.err == nil; {
		end := first + 1
		for end < m.Variables && starts[end+1]-starts[first] <= slabSize {
			end++
		}
		m.writeMPSColumns(out, first, starts[first:end+1])
		first = end
	}
	out.line("RHS")
	for r := range m.rows() {
		if out.err != nil {
			return out.err
		}
		if r.rightSide != 0 {
			out.text = r.appendName(append(out.text, " rhs "...), r.index)
			out.line(" %d", r.rightSide)
		}
	}
	out.line("BOUNDS")
	for v := 0; v < m.bounded() && out.err == nil; v++ {
		out.text = m.AppendName(append(out.text, " UP bound "...), v)
		out.line(" 1")
	}
	out.line("ENDATA")
	return out.flush()
}

// writeMPSRows names the rows, and returns how many nonzeros come before each column.
func (m *Model) writeMPSRows(out *lines) []int {
	starts := make([]int, m.Variables+1)
	out.line("ROWS")
	out.line(" N minus_gain")
	for r := range m.rows() {
		if r.Equation {
			out.add(" E ")
		} else {
			out.add(" L ")
		}
		out.text = r.appendName(out.text, r.index)
		if out.end(); out.err != nil {
			break
		}
		for _, term := range r.terms {
			starts[term.Variable+1]++
		}
	}
	for v := range m.Variables {
		starts[v+1] += starts[v]
	}
	return starts
}

// writeMPSColumns writes the columns from first on that lie between the starts.
func (m *Model) writeMPSColumns(out *lines, first int, starts []int) {
	type entry struct {
		group       *Group
		row         int
		coefficient int64
	}
	count := len(starts) - 1
	entries, filled := make([]entry, starts[count]-starts[0]), make([]int, count)
	for r := range m.rows() {
		for _, term := range r.terms {
			if k := term.Variable - first; 0 <= k && k < count {
				entries[starts[k]-starts[0]+filled[k]] = entry{r.Group, r.index, term.Coefficient}
				filled[k]++
			}
		}
	}
	var name []byte
	for k := 0; k < count && out.err == nil; k++ {
		v := first + k
		if v == 0 {
			out.line(" marker 'MARKER' 'INTORG'")
		}
		name = append(m.AppendName(append(name[:0], ' '), v), ' ')
		if gain := m.Gain(v); gain <= 0 {
			out.line("%sminus_gain %s", name, m.FormatGain(-gain))
		} else {
			out.line("%sminus_gain -%s", name, m.FormatGain(gain))
		}
		for _, e := range entries[starts[k]-starts[0]:][:filled[k]] {
			out.text = append(e.group.appendName(append(out.text, name...), e.row), ' ')
			out.text = strconv.AppendInt(out.text, e.coefficient, 10)
			out.end()
		}
		if v == m.Binaries-1 {
			out.line(" marker 'MARKER' 'INTEND'")
		}
	}
}
