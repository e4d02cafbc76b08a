package figure

import (
	"context"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

// Regions draws an assignment on a grid, a forest or any other graph. A large
// tree is folded, and so is a very large graph, unless whole is set.
func Regions(ctx context.Context, m *regions.Map, whole bool, caption string) (d *Drawing, err error) {
	if err := CheckInstance(m.Instance); err != nil {
		return nil, err
	}
	var key string
	if rows, _ := m.Graph().Grid(); rows > 0 {
		d, key = drawGrid(m)
	} else if f := rootForest(m); f != nil {
		d, key, err = f.draw(whole)
	} else {
		d, key, err = drawNetwork(ctx, m, whole)
	}
	if err != nil {
		return nil, err
	}
	d.note(key)
	d.caption(caption)
	return d, nil
}

// regionColour is grey for no symbol.
func regionColour(m *regions.Map, symbol int) colour {
	if symbol == caa.Empty {
		return grey
	}
	return colour(m.Regions[symbol].Colour)
}

// badge writes a symbol's tag on its colour, so that no reader depends on colour alone.
func (d *Drawing) badge(m *regions.Map, symbol int, centre point) {
	const size = 10
	width, c := badgeWidth(m, symbol), regionColour(m, symbol)
	text := label{at: centre, text: m.Regions[symbol].Tag, size: size, ink: c.contrast(), bold: true}
	d.add(box{corner: point{centre.x - width/2, centre.y - 7}, width: width, height: 14, fill: c, border: white, pen: 0.8}, text)
}

func badgeWidth(m *regions.Map, symbol int) float64 {
	return max(14, textWidth(m.Regions[symbol].Tag, 12)+4)
}

// legend adds, in columns, what each tag stands for and what its symbol holds.
func (d *Drawing) legend(m *regions.Map) {
	const size, height, mostEntries = 12, 19, 120
	var symbols []int
	var texts []string
	var indent, width float64
	for symbol, r := range m.Regions {
		text := m.Summary(symbol)
		if name := m.SymbolName(symbol); name != r.Tag {
			text = shorten(name) + ": " + text
		} else if len(r.Vertices) == 0 && m.Given == nil || len(m.Regions) > mostEntries {
			continue
		}
		symbols, texts = append(symbols, symbol), append(texts, text)
		indent, width = max(indent, badgeWidth(m, symbol)), max(width, textWidth(text, size))
	}
	if len(symbols) == 0 {
		return
	}
	width += indent + 12
	across := min(len(symbols), max(1, int((max(d.width, noteWidth)-margin)/width)))
	down := (len(symbols) + across - 1) / across
	for k, symbol := range symbols {
		at := point{margin + float64(k/down)*width, d.height + (float64(k%down)+0.5)*height}
		d.badge(m, symbol, point{at.x + indent/2, at.y})
		d.add(label{at: point{at.x + indent + 5, at.y}, text: texts[k], size: size, align: fromLeft, ink: ink})
		d.width = max(d.width, at.x+width)
	}
	d.height += float64(down)*height + 6
}
