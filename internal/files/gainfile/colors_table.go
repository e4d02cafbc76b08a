package gainfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/sheet"
)

// A colorTable has a row for each position or vertex that has a colour.
type colorTable struct {
	*sheet.Table
	name, color int  // the columns; name is -1 if the rows' order is all there is
	spills      bool // blanks separate the cells, so a colour may take several
}

func isColorHeader(headings []string) bool {
	if len(headings) < 2 || !sheet.Distinct(headings) {
		return false
	}
	first, last := headings[0], headings[len(headings)-1]
	isName := func(heading string) bool { return heading != "" && (sheet.Vertex | sheet.Symbol).Is(heading) }
	if len(headings) == 2 { // pandas heads a Series with 0
		return (sheet.Index|sheet.Vertex).Is(first) && (last == "0" || sheet.IsWord(last)) || sheet.IsWord(first) && sheet.Color.Is(last) ||
			sheet.Color.Is(first) && isName(last)
	}
	return slices.ContainsFunc(headings, sheet.Color.Is) && (first == "" || slices.ContainsFunc(headings, isName)) || first == "" && isName(headings[1])
}

// detectColorTable returns nil for a list.
func detectColorTable(s *sheet.Sheet, vertices *Vertices, options sheet.Options) (*colorTable, error) {
	choice := cmp.Or(options.Names, s.Names)
	if choice == sheet.Absent || s.List && s.Names != sheet.Present {
		return nil, nil
	}
	if top := s.Scan(); vertices != nil && top.Next() && !(sheet.Index | sheet.Vertex).Is(top.Cells[0]) {
		// A line that starts with a vertex is no title, and no header.
		if _, err := vertices.Find(top.Cells[0]); err == nil && len(top.Cells) > 1 {
			bare := *s
			s, bare.Bare, bare.Header = &bare, true, cmp.Or(s.Header, sheet.Absent)
		}
	}
	table, err := s.Table(options, isColorHeader)
	if err != nil || len(table.Rows) == 0 {
		return nil, err
	}
	t := &colorTable{Table: table, spills: s.Separator == ' '}
	columns := table.Data(2)
	if t.spills && table.Header == nil {
		columns = []int{0, 1}
	}
	if len(columns) < 2 {
		return nil, nil
	}
	t.name, t.color = columns[0], columns[1]
	// One word above rows of two is R's header only if it says so, or they are numbered.
	if top := s.Scan(); top.Next() && len(top.Cells) == 1 && choice == sheet.Detect && vertices == nil && len(table.Header) == 2 && table.Header[1] == top.Cells[0] &&
		!sheet.Color.Is(top.Cells[0]) && !t.looksNamed(nil) {
		return nil, nil
	}
	if table.Header != nil && (isColorHeader(table.Header) || len(columns) == 2 && s.Header == sheet.Present) {
		return t, t.chooseColumns(columns, vertices != nil)
	}
	if len(columns) > 2 && choice == sheet.Present {
		return nil, t.chooseColumns(columns, false)
	}
	if choice == sheet.Detect {
		if len(columns) > 2 || !t.looksNamed(vertices) {
			return nil, nil
		}
		if vertices == nil {
			options.Notef("the first column is read as naming the positions; if it has colours too, pass --names no")
		}
	}
	return t, nil
}

// chooseColumns goes by the headings.
func (t *colorTable) chooseColumns(columns []int, needsNames bool) error {
	with := func(test func(heading string) bool) []int {
		return slices.DeleteFunc(slices.Clone(columns), func(j int) bool { return t.Header == nil || !test(t.Header[j]) })
	}
	colors := with(isColorWord)
	if len(colors) == 0 {
		colors = with(func(heading string) bool { return sheet.Color.Is(heading) && heading != t.Header[columns[0]] })
	}
	switch {
	case len(colors) == 1:
		t.color = colors[0]
	case len(columns) > 2:
		return fmt.Errorf("the table has %d columns; head the one that has the colours with color", len(columns))
	}
	columns = slices.DeleteFunc(columns, func(j int) bool { return j == t.color })
	names := append(with((sheet.Vertex | sheet.Symbol).Is), columns...)
	// An index that a program has shuffled or thinned out does not reorder a path.
	if t.name = names[0]; !needsNames && t.Header[t.name] == "" && sheet.AreIntegers(sheet.Column(t.Rows, t.name)) {
		t.name = -1
	}
	return nil
}

// looksNamed reports whether the first of two columns has names, and no colours.
func (t *colorTable) looksNamed(vertices *Vertices) bool {
	names, colors := sheet.Column(t.Rows, t.name), sheet.Column(t.Rows, t.color)
	whole, spilled := 0, 0
	for _, r := range t.Rows {
		if len(r.Cells) > t.color+1 && (!t.spills || !sheet.IsWord(r.Cells[t.color])) {
			return false
		} else if len(r.Cells) > t.color+1 {
			spilled++
		} else if r.Padded > t.color {
			whole++
		}
	}
	switch {
	case 2*(whole+spilled) <= len(t.Rows):
		return false
	case vertices != nil: // two columns of colours would fill a numbered graph, and repeat
		return !vertices.Numbered || spilled == 0 && 2*len(names) != vertices.Count || sheet.Distinct(names) && (spilled == 0 || sheet.AreIntegers(names))
	case whole+spilled < len(t.Rows) || !sheet.Distinct(names):
		return false
	case sheet.AreIntegers(names):
		return len(names) > 1 && sheet.MostlyWords(colors) || len(names) > 2 && sheet.Counts(names) || len(names) > 5 && sheet.Counts(sortedSet(names))
	}
	return len(names) > 2 && !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(colors, name) }) &&
		(sheet.IsSeries(names) || !t.spills && !sheet.Distinct(colors))
}

func (t *colorTable) read(vertices *Vertices, options sheet.Options) (*Matrix, error) {
	t.NoteLayout(options, chooseHeader)
	var positions sheet.Axis
	var colors []string
	missing := ""
	rows := t.Body
	for rows.Next() {
		color := rows.Cell(t.color)
		if t.spills && t.color == max(len(t.Header), 2)-1 && len(rows.Cells) > t.color {
			color = strings.Join(rows.Cells[t.color:], " ")
		} else if width := max(t.Width, len(t.Header), 2); len(rows.Cells) > width {
			return nil, t.Check(&rows.Scanner)
		}
		switch {
		case len(colors) == MaxCells:
			return nil, sheet.TooManyCells(rows.At(0).Line)
		case sheet.IsEllipsis(color):
			return nil, rows.At(t.color).Errorf(sheet.LeftOut)
		case slices.Contains([]string{"NA", "<NA>", "NaN", "nan", "null", "#N/A"}, color):
			missing, color = color, ""
		}
		colors = append(colors, color)
		if err := t.addName(&positions, &rows.Scanner, vertices); err != nil {
			return nil, err
		}
	}
	if rows.NoteCaption(options); rows.Err != nil {
		return nil, rows.Err
	}
	if missing != "" {
		options.Notef("%s is read as no colour; if it is one, give it another name", sheet.Quote(missing))
	}
	if vertices != nil {
		positions.Count = vertices.Count
	} else if positions.Words() > 0 { // the rows are the path
		positions.NumberSymbols()
	} else {
		positions.NumberPositions()
	}
	if positions.Count > MaxCells {
		return nil, fmt.Errorf("%d positions are more than the limit of %d", positions.Count, MaxCells)
	}
	m, err := t.spread(colors, &positions, options)
	if err == nil {
		m.ColumnNames, m.OnVertices = positions.Names, vertices != nil
	}
	return m, err
}

func (t *colorTable) addName(positions *sheet.Axis, r *sheet.Scanner, vertices *Vertices) error {
	if t.name < 0 {
		positions.Keys = append(positions.Keys, int32(len(positions.Keys)+1))
		return nil
	}
	name := r.Cell(t.name)
	if name == "" {
		return r.At(t.name).Errorf("the cell is empty; every colour needs a name beside it")
	} else if vertices == nil {
		positions.Add(name)
		return nil
	}
	v, err := vertices.Find(name)
	if err != nil && len(positions.Keys) == 0 && t.Header == nil {
		return r.At(t.name).Errorf("%w (if this line is a header, pass --header yes)", err)
	} else if err != nil {
		return r.At(t.name).Errorf("%w", err)
	}
	positions.Keys = append(positions.Keys, int32(v))
	return nil
}

// spread puts each row's colour at its position.
func (t *colorTable) spread(colors []string, positions *sheet.Axis, options sheet.Options) (*Matrix, error) {
	placed := make([]string, positions.Count)
	for k, j := range positions.Keys {
		if placed[j] != "" && colors[k] != "" && placed[j] != colors[k] {
			r := skip(t.Body, k)
			return nil, r.At(t.color).Errorf("%s has the colour %s here, and %s in a row above", sheet.Quote(r.Cell(t.name)), sheet.Quote(colors[k]), sheet.Quote(placed[j]))
		}
		placed[j] = cmp.Or(placed[j], colors[k])
	}
	if positions.Skipped > 0 {
		options.Notef("no row has position %d, which is read as one without a colour", positions.Skipped)
	}
	return indicate("colour", slices.Values(placed))
}
