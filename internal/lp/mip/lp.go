package mip

import (
	"context"
	"io"
	"strconv"
)

// WriteLP writes the model in the CPLEX LP format. The objective lists every
// variable, so that a solver numbers them as the model does.
func (m *Model) WriteLP(ctx context.Context, w io.Writer) error {
	out := &lines{ctx: ctx, w: w}
	for _, comment := range m.Comment {
		out.line(`\ %s`, comment)
	}
	out.line("Maximize")
	out.add(" gain:")
	for v := 0; v < m.Variables && out.err == nil; v++ {
		out.wrap()
		gain := m.Gain(v)
		out.add(sign(gain) + m.FormatGain(max(gain, -gain)) + " ")
		out.text = m.AppendName(out.text, v)
	}
	out.end()
	out.line("Subject To")
	for r := range m.rows() {
		if m.writeLPRow(out, r); out.err != nil {
			return out.err
		}
	}
	if m.Binaries < m.bounded() {
		out.line("Bounds")
	}
	for v := m.Binaries; v < m.bounded() && out.err == nil; v++ {
		out.text = m.AppendName(append(out.text, ' '), v)
		out.line(" <= 1")
	}
	out.line("Binaries")
	for v := 0; v < m.Binaries && out.err == nil; v++ {
		out.wrap()
		out.text = m.AppendName(append(out.text, ' '), v)
	}
	out.end()
	out.line("End")
	return out.flush()
}

func (m *Model) writeLPRow(out *lines, r row) {
	out.text = append(r.appendName(append(out.text, ' '), r.index), ':')
	if len(r.terms) == 0 { // the format has no empty rows
		out.text = m.AppendName(append(out.text, " 0 "...), 0)
	}
	for _, term := range r.terms {
		out.wrap()
		out.add(sign(term.Coefficient))
		if size := max(term.Coefficient, -term.Coefficient); size != 1 {
			out.text = append(strconv.AppendInt(out.text, size, 10), ' ')
		}
		out.text = m.AppendName(out.text, term.Variable)
	}
	if r.Equation {
		out.add(" = ")
	} else {
		out.add(" <= ")
	}
	out.text = strconv.AppendInt(out.text, r.rightSide, 10)
	out.end()
}

func sign(number int64) string {
	if number < 0 {
		return " - "
	}
	return " + "
}
