package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/text/words"
)

const (
	pageOfTips = 70   // a tree with more is folded
	mostTips   = 400  // with more, recoloured vertices are folded too
	maxTwigs   = 5000 // in a tree that is drawn whole
)

// A tree is a folded forest, laid out with its roots on the left and a row for each tip.
type tree struct {
	*forest
	twigs        []twig
	tips         []int
	levels       int // of the highest root
	at           []point
	row, step    float64
	right, small float64 // where the tips are, and the size of text
}

// draw returns the picture of a forest, folded no more than a page needs, and a key to it.
func (f *forest) draw(whole bool) (*Drawing, string, error) {
	if whole && len(f.order) > maxTwigs {
		return nil, "", fmt.Errorf("%w whole: %d vertices, and the limit is %d", ErrTooLarge, len(f.order), maxTwigs)
	}
	how, t := foldNothing, f.layOut(foldNothing)
	for !whole && how < foldRecolored && !t.fits(how) {
		how++
		t = f.layOut(how)
	}
	d := &Drawing{title: "An assignment on a tree", height: 2*margin + float64(len(t.tips))*t.row + 6}
	t.drawEdges(d)
	t.drawVertices(d)
	t.nameRuns(d)
	if !f.onLeaves {
		d.legend(f.Map)
	}
	return d, t.key(how), nil
}

func (t *tree) fits(how folding) bool {
	if how == foldPaths {
		return len(t.tips) <= mostTips && t.levels <= mostTips/2
	}
	return len(t.tips) <= pageOfTips && t.levels <= pageOfTips/2
}

func (f *forest) layOut(how folding) *tree {
	t := &tree{forest: f, twigs: f.fold(how), row: 14, small: 11}
	if !f.onLeaves {
		t.row = 28
	}
	t.at = make([]point, len(t.twigs))
	for k, twig := range t.twigs {
		if twig.isTip {
			t.at[k].y, t.tips = margin+(float64(len(t.tips))+0.5)*t.row+4, append(t.tips, k)
		}
	}
	height, lowest := make([]int, len(t.twigs)), make([]float64, len(t.twigs))
	for k, twig := range slices.Backward(t.twigs) {
		if !twig.isTip {
			t.at[k].y = (t.at[k+1].y + lowest[k]) / 2
		}
		if t.levels = max(t.levels, height[k]); twig.parent >= 0 {
			height[twig.parent], lowest[twig.parent] = max(height[twig.parent], height[k]+1), max(lowest[twig.parent], t.at[k].y)
		}
	}
	if t.step = max(3, min(26, 340/float64(t.levels+1))); !f.onLeaves {
		t.step = max(9, min(56, 1200/float64(t.levels+1)))
	}
	left := margin + 8 + triangleLength
	if !f.onLeaves {
		left += 20
	}
	t.right = float64(left) + float64(t.levels)*t.step
	for k, twig := range t.twigs {
		if t.at[k].x = t.right - float64(height[k])*t.step; !twig.isTip {
			t.at[k].x -= triangleLength
		}
	}
	return t
}

const triangleLength = 16

// drawEdges colours the edges within each region, and leaves the others thin and grey.
func (t *tree) drawEdges(d *Drawing) {
	between, within := path{fill: none, ink: grey, pen: 1}, make([]path, len(t.Regions))
	for k, twig := range t.twigs {
		if twig.parent < 0 {
			continue
		}
		edges, from := &between, t.at[twig.parent]
		if twig.symbol != caa.Empty && twig.symbol == t.twigs[twig.parent].symbol {
			edges = &within[twig.symbol]
		}
		edges.through(from, point{from.x, t.at[k].y}, point{t.at[k].x - min(float64(twig.hidden), 1)*triangleLength, t.at[k].y})
	}
	d.addPath(between)
	for symbol, edges := range within {
		edges.fill, edges.ink, edges.pen = none, regionColour(t.Map, symbol), 2.4
		d.addPath(edges)
	}
}

func (t *tree) drawVertices(d *Drawing) {
	tagged := make([]bool, len(t.Regions))
	for _, k := range t.tips {
		if symbol := t.twigs[k].symbol; symbol != caa.Empty {
			tagged[symbol] = true // by its bar
		}
	}
	for k, twig := range t.twigs {
		at, c := t.at[k], regionColour(t.Map, twig.symbol)
		recolored := twig.hidden == 0 && t.IsRecolored(twig.vertex)
		switch {
		case twig.hidden > 0:
			triangle := path{fill: c.tint(0.45), ink: c, pen: 1.2}
			triangle.through(point{at.x - triangleLength, at.y}, point{at.x + 3, at.y - 5}, point{at.x + 3, at.y + 5})
			d.addPath(triangle)
		case recolored:
			d.add(dot{at, 6, ink}, dot{at, 4.6, white}, dot{at, 3.6, regionColour(t.Map, t.Given[twig.vertex])})
		case twig.isTip && t.isUncoloured(twig):
			d.add(dot{at, 3.6, c}, dot{at, 2.2, white})
		case !t.onLeaves:
			d.add(dot{at, 4.5, c})
		case twig.isTip:
			d.add(dot{at, 3, c})
		}
		name := label{at: point{at.x + 10, at.y}, text: t.name(twig), size: t.small, align: fromLeft, ink: ink, bold: recolored}
		if twig.isTip {
			d.add(name)
			d.width = max(d.width, t.endOfName(k)+margin)
			continue
		}
		name.at, name.text, name.size, name.align = point{at.x - 6, at.y - 8}, t.PositionName(twig.vertex), 10, fromRight
		if !t.onLeaves && textWidth(name.text, name.size)+10 <= min(t.step, at.x) {
			d.add(name)
		}
		if !t.onLeaves && twig.symbol != caa.Empty && !tagged[twig.symbol] && t.step >= 24 {
			tagged[twig.symbol] = true
			d.badge(t.Map, twig.symbol, point{at.x - badgeWidth(t.Map, twig.symbol)/2 - 6, at.y + 8})
		}
	}
}

// name is the text beside a tip.
func (t *tree) name(tip twig) string {
	if tip.hidden == 0 {
		name := shortenTo(t.PositionName(tip.vertex), 2*longestName)
		if t.IsRecolored(tip.vertex) {
			name += ", was " + shortenTo(t.SymbolName(t.Given[tip.vertex]), 2*longestName)
		}
		return name
	}
	name := t.Size(tip.hidden)
	if t.onLeaves {
		name = words.Count(tip.hidden, "leaf")
	}
	if tip.recolored > 0 {
		name += fmt.Sprintf(", %d recolored", tip.recolored)
	}
	return name
}

func (t *tree) endOfName(tip int) float64 {
	return t.at[tip].x + 10 + 1.15*textWidth(t.name(t.twigs[tip]), t.small)
}

// isUncoloured reports whether a twig is a vertex of a colouring that was given no colour.
func (t *tree) isUncoloured(twig twig) bool {
	return twig.hidden == 0 && t.Given != nil && t.Given[twig.vertex] == caa.Empty
}

// nameRuns puts a bar and the symbol's name beside each run of tips that it holds.
func (t *tree) nameRuns(d *Drawing) {
	left, leaders := d.width-margin/2, path{fill: none, ink: faint, pen: 0.7}
	for _, k := range t.tips {
		if from := t.endOfName(k) + 2; from+20 < left && t.twigs[k].symbol != caa.Empty {
			leaders.through(point{from, t.at[k].y}, point{left - 3, t.at[k].y})
		}
	}
	d.addPath(leaders)
	runs(len(t.tips), func(k int) int { return t.twigs[t.tips[k]].symbol }, func(symbol, first, end int) {
		if symbol == caa.Empty {
			return
		}
		top, bottom := t.at[t.tips[first]].y-t.row/2+1, t.at[t.tips[end-1]].y+t.row/2-1
		name := label{at: point{left + 11, (top + bottom) / 2}, text: shortenTo(t.SymbolName(symbol), 2*longestName), size: 12, align: fromLeft, ink: ink}
		d.add(box{corner: point{left, top}, width: 6, height: bottom - top, fill: regionColour(t.Map, symbol)}, name)
		d.width = max(d.width, name.at.x+textWidth(name.text, name.size)+margin)
	})
}

func (t *tree) key(how folding) string {
	var sentences []string
	if slices.ContainsFunc(t.twigs, func(twig twig) bool { return twig.hidden == 0 && t.IsRecolored(twig.vertex) }) {
		sentences = append(sentences, "A ring marks a recolored vertex, around the color that it had.")
	}
	if slices.ContainsFunc(t.tips, func(k int) bool { return t.isUncoloured(t.twigs[k]) }) {
		sentences = append(sentences, "A hollow leaf had no color.")
	}
	if how >= foldSubtrees {
		sentences = append(sentences, "A triangle stands for the subtrees of one symbol that branch off there.")
	}
	if how >= foldPaths {
		sentences = append(sentences, "Paths within a region are contracted.")
	}
	return strings.Join(sentences, " ")
}
