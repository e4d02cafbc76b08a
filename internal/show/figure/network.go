package figure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

const (
	mostDiscs = 400  // a graph with more vertices is folded
	maxDiscs  = 1000 // in a graph that is drawn whole
)

// A network is a graph that is neither a grid nor a forest, as discs and lines.
type network struct {
	*regions.Map
	discs    []disc
	edges    [][2]int
	namesFit bool // into the discs
}

// A disc is a vertex, or a whole region of a folded graph.
type disc struct {
	name          string
	symbol, given int // given is caa.Empty unless the vertex is recoloured
}

// drawNetwork returns the picture of any graph, and a key to it.
func drawNetwork(ctx context.Context, m *regions.Map, whole bool) (*Drawing, string, error) {
	g, key := network{Map: m}, ""
	switch n := m.Positions(); {
	case whole && n > maxDiscs:
		return nil, "", fmt.Errorf("%w whole: %d vertices, and the limit is %d", ErrTooLarge, n, maxDiscs)
	case whole || n <= mostDiscs:
		key = g.takeVertices()
	default:
		key = g.takeRegions()
	}
	g.namesFit = !slices.ContainsFunc(g.discs, func(c disc) bool { return utf8.RuneCountInString(c.name) > regions.LongestTag })
	at, err := placeByStress(ctx, len(g.discs), g.springs())
	if err != nil {
		return nil, "", err
	}
	d := g.frame(at)
	g.drawEdges(d, at)
	if names := g.drawDiscs(d, at); len(g.discs) == m.Positions() {
		g.tagRegions(d, at, names)
	}
	d.legend(m)
	return d, key, nil
}

func (g *network) takeVertices() (key string) {
	key, g.edges = "Each symbol's band follows a tree that connects its vertices.", g.Graph().Edges()
	for v, symbol := range g.Assignment {
		g.discs = append(g.discs, disc{g.PositionName(v), symbol, caa.Empty})
		if g.IsRecolored(v) {
			g.discs[v].given = g.Given[v]
		}
	}
	if slices.ContainsFunc(g.discs, func(c disc) bool { return c.given != caa.Empty }) {
		key += " A dark disc is a recolored vertex, in the color that it had."
	}
	return key
}

func (g *network) takeRegions() (key string) {
	place := make([]int, len(g.Regions))
	for symbol, r := range g.Regions {
		if len(r.Vertices) > 0 {
			place[symbol], g.discs = len(g.discs), append(g.discs, disc{r.Tag, symbol, caa.Empty})
		}
	}
	seen := map[[2]int]bool{}
	for v, symbol := range g.Assignment {
		for _, u := range g.Graph().Neighbors(v) {
			if pair := [2]int{symbol, g.Assignment[u]}; symbol != caa.Empty && symbol < pair[1] && !seen[pair] {
				seen[pair], g.edges = true, append(g.edges, [2]int{place[symbol], place[pair[1]]})
			}
		}
	}
	return fmt.Sprintf("The graph has %s, so each disc is a symbol's whole region, joined to those that it touches.", g.Size(g.Positions()))
}

func (g *network) isWithin(e [2]int) bool {
	symbol := g.discs[e[0]].symbol
	return symbol != caa.Empty && symbol == g.discs[e[1]].symbol
}

// springs makes the edges between regions longer, and the more so the more of them pull.
func (g *network) springs() (springs []spring) {
	across, within, between := 0, make([]int, len(g.discs)), make([]int, len(g.discs))
	for _, e := range g.edges {
		degree := within
		if !g.isWithin(e) {
			across, degree = across+1, between
		}
		degree[e[0]]++
		degree[e[1]]++
	}
	n := float64(max(1, len(g.discs)))
	long := int(math.Round(max(2, min(0.75*math.Sqrt(n), 1+3*float64(across)/n))))
	for _, e := range g.edges {
		length := long
		for _, v := range e {
			if g.isWithin(e) {
				length = 1
			} else if within[v] == 0 {
				length = min(length, 1+between[v]) // A lone vertex needs little room.
			}
		}
		springs = append(springs, spring{int32(e[0]), int32(e[1]), float64(length)})
	}
	return springs
}

// frame turns the points so that they lie wide, scales them to pixels, and returns a page that holds them.
func (g *network) frame(at []point) *Drawing {
	middle := mean(at)
	var skew, stretch float64
	for _, p := range at {
		x, y := p.x-middle.x, p.y-middle.y
		skew, stretch = skew+2*x*y, stretch+x*x-y*y
	}
	sin, cos := math.Sincos(-math.Atan2(skew, stretch) / 2)
	unit, border := point{46, 46}, point{42, 38}
	for _, c := range g.discs {
		if width := textWidth(shorten(c.name), 11); !g.namesFit {
			unit, border.x = point{max(unit.x, min(width+12, 100)), 58}, max(border.x, width+2*margin)
		}
	}
	least := point{math.Inf(1), math.Inf(1)}
	for v, p := range at {
		at[v] = point{unit.x * (p.x*cos - p.y*sin), unit.y * (p.x*sin + p.y*cos)}
		least = point{min(least.x, at[v].x), min(least.y, at[v].y)}
	}
	d := &Drawing{title: "An assignment on a graph", height: margin}
	for v, p := range at {
		at[v] = point{p.x - least.x + border.x, p.y - least.y + border.y}
		d.width, d.height = max(d.width, at[v].x+border.x), max(d.height, at[v].y+border.y+4)
	}
	return d
}

// drawEdges lays a band under a shortest spanning tree of each region, and draws every edge over it.
func (g *network) drawEdges(d *Drawing, at []point) {
	slices.SortStableFunc(g.edges, func(e, f [2]int) int {
		return int(distance(at[e[0]], at[e[1]])) - int(distance(at[f[0]], at[f[1]]))
	})
	crowding := min(1, 4*float64(len(g.discs))/float64(len(g.edges)+1))
	across := path{fill: none, ink: grey.tint(0.3 + 0.5*crowding), pen: 0.5 + 0.5*crowding}
	bands, within, group := make([]path, len(g.Regions)), make([]path, len(g.Regions)), make([]int, len(at))
	for v, c := range g.discs {
		if group[v] = v; c.symbol != caa.Empty {
			bands[c.symbol].through(at[v], point{at[v].x + 0.1, at[v].y})
		}
	}
	for _, e := range g.edges {
		if !g.isWithin(e) {
			across.through(at[e[0]], at[e[1]])
			continue
		}
		symbol := g.discs[e[0]].symbol
		within[symbol].through(at[e[0]], at[e[1]])
		if kept, joined := group[e[0]], group[e[1]]; kept != joined {
			bands[symbol].through(at[e[0]], at[e[1]])
			for v := range group {
				if group[v] == joined {
					group[v] = kept
				}
			}
		}
	}
	d.addPath(across)
	for symbol, band := range bands {
		band.fill, band.ink, band.pen = none, regionColour(g.Map, symbol).tint(0.25), 34
		d.addPath(band)
	}
	for symbol, edges := range within {
		edges.fill, edges.ink, edges.pen = none, regionColour(g.Map, symbol), 1.4
		d.addPath(edges)
	}
}

// drawDiscs returns points that are covered by names beside the discs.
func (g *network) drawDiscs(d *Drawing, at []point) (covered []point) {
	neighbours := make([][]point, len(at))
	for _, e := range g.edges {
		neighbours[e[0]], neighbours[e[1]] = append(neighbours[e[0]], at[e[1]]), append(neighbours[e[1]], at[e[0]])
	}
	for v, c := range g.discs {
		rim := regionColour(g.Map, c.symbol)
		face, name := white, label{at: at[v], text: shorten(c.name), size: 11, ink: ink}
		if c.given != caa.Empty {
			rim, face, name.bold = ink, regionColour(g.Map, c.given), true
		}
		if g.namesFit {
			name.ink = face.contrast()
			d.add(dot{at[v], 12.5, rim}, dot{at[v], 11, face}, name)
		} else {
			side, width := freeSide(at[v], neighbours[v]), textWidth(name.text, name.size)
			name.at = point{at[v].x + side.x*13, at[v].y + side.y*17}
			name.align = [...]alignment{fromRight, centred, fromLeft}[int(side.x)+1]
			for _, share := range []float64{-0.5, 0, 0.5} {
				covered = append(covered, point{name.at.x + width*(side.x/2+share), name.at.y})
			}
			d.add(dot{at[v], 8.5, rim}, dot{at[v], 7, face}, name)
		}
	}
	return covered
}

// freeSide returns the direction, below, above, right or left, that is furthest from a disc's edges.
func freeSide(at point, neighbours []point) point {
	nearest := func(side point) float64 {
		cosine := 0.3 // Any side that is this clear will do.
		for _, p := range neighbours {
			cosine = max(cosine, (side.x*(p.x-at.x)+side.y*(p.y-at.y))/distance(at, p))
		}
		return cosine
	}
	return slices.MinFunc([]point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}}, func(p, q point) int { return cmp.Compare(nearest(p), nearest(q)) })
}

// tagRegions puts each symbol's badge beside one of its vertices, where there is most room.
func (g *network) tagRegions(d *Drawing, at, covered []point) {
	const reach, directions = 25, 12
	taken := slices.Concat(at, covered)
	for symbol, r := range g.Regions {
		var best point
		most := -1.0
		for _, v := range r.Vertices {
			for k := range directions {
				sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
				spot, room := point{at[v].x - reach*sin, at[v].y - reach*cos}, 2.0*reach
				for u, p := range taken {
					if u != v {
						room = min(room, distance(p, spot))
					}
				}
				if room > most {
					best, most = spot, room
				}
			}
		}
		if most >= 0 {
			d.badge(g.Map, symbol, best)
			taken = append(taken, best)
		}
	}
}
