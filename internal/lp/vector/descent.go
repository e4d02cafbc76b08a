package vector

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
)

// Width is the number of problems that a [Descent] works on at once.
const Width = 16

// A Row has a number for each of the problems.
type Row [Width]int16

const (
	// MaxLinks is the most arcs, and the most symbols, that a Descent takes.
	MaxLinks = math.MaxUint16/stride - 1
	// Closed is the weight of an arc that a problem does not have.
	Closed = math.MinInt16
	// FullStep is by how much a step of size 1 moves the price of a symbol that is not used, in the unit of the weights.
	FullStep = oneUse / PriceUnits
	// PriceUnits is the number of a price's units in one of a weight.
	PriceUnits = 1 << priceShift
)

const (
	// Indices are stored times stride, so that the processor can scale them to the address of a Row.
	stride     = 4
	priceShift = 3
	useShift   = 10
	oneUse     = 1 << useShift
	mostUses   = 16 // more count as so many, which keeps a subgradient within 16 bits
)

// A Descent takes subgradient steps on the prices of symbols, to shorten the longest path through a
// network whose arcs pay for their symbols. It does so for [Width] sets of weights at once, in 16-bit
// numbers that saturate. So its results only suggest.
type Descent struct {
	// Weights and Counts are by arc, from 1. Counts has how many paths have taken the arc.
	Weights, Counts []Row

	links         []link  // arc 0 is a loop at node 0
	ends          []int32 // by node, from 1: the first arc that ends at a later one
	lengths, last []Row   // by node: the longest path to it, and that path's last arc
	asked, uses   []Row   // by symbol: what the next path pays, and how often the last one did
	symbols       []symbolState
	isPortable    bool // even where the processor has vectors
}

type link struct{ from, symbol uint16 }

type symbolState struct{ price, momentum, mean, floor Row }

// Reset leaves node 0, and symbol 0, which is free. It makes room for so many more arcs and symbols.
func (d *Descent) Reset(arcs, symbols int) {
	d.links, d.Weights = append(slices.Grow(d.links[:0], arcs+1), link{}), append(slices.Grow(d.Weights[:0], arcs+1), Row{})
	d.ends, d.symbols = d.ends[:0], append(slices.Grow(d.symbols[:0], symbols+1), symbolState{})
}

// AddSymbol returns a new symbol, whose price starts at 0 and stays above floor.
func (d *Descent) AddSymbol(floor int16) int {
	d.symbols = append(d.symbols, symbolState{floor: filled(floor)})
	return len(d.symbols) - 1
}

// AddArc adds an arc to the next node, and returns its number.
func (d *Descent) AddArc(from, symbol int, weight int16) int {
	if uint(from) > uint(len(d.ends)) || uint(symbol) >= uint(min(len(d.symbols), MaxLinks)) || len(d.links) > MaxLinks {
		panic("vector: an arc lies outside its network")
	}
	d.links, d.Weights = append(d.links, link{uint16(from * stride), uint16(symbol * stride)}), append(d.Weights, filled(weight))
	return len(d.links) - 1
}

// AddNode returns a new node, at which the arcs since the last one end. There must be some.
func (d *Descent) AddNode() int {
	if count := len(d.ends); len(d.links) == 1 || count > 0 && int(d.ends[count-1]) == len(d.links) {
		panic("vector: a node has no arc")
	}
	d.ends = append(d.ends, int32(len(d.links)))
	return len(d.ends)
}

func filled(x int16) Row { return Row{x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x} }

// A Schedule says how a descent goes. Its shares lie in [0, 1).
type Schedule struct {
	Steps int
	// The size of a step falls geometrically from First to Last.
	First, Last float64
	// Forgetting is the share of the newest subgradient in the direction of a step.
	Forgetting float64
	// Lookahead is the share of a step along the newest subgradient at which the next path is sought.
	Lookahead float64
	// Averaging is the share of the newest prices in their mean.
	Averaging float64
	// Counted is the number of last steps whose paths are counted.
	Counted int
}

// factors are a step's shares, in units of 2⁻¹⁵.
type factors struct{ forgetting, step, lookahead, averaging int16 }

// Run takes the steps, and returns by how much the Lagrangian bound at the mean prices exceeds zero.
func (d *Descent) Run(s Schedule) (bounds [Width]int) {
	d.lengths, d.last = reuse.Zeroed(d.lengths, len(d.ends)+1), reuse.Zeroed(d.last, len(d.ends)+1)
	d.asked, d.uses = reuse.Zeroed(d.asked, len(d.symbols)), reuse.Zeroed(d.uses, len(d.symbols))
	d.Weights, d.Counts = d.Weights[:len(d.links)], reuse.Zeroed(d.Counts, len(d.links))
	fixed := func(share float64) int16 { return int16(min(share*(1<<15), math.MaxInt16)) }
	size, decay := s.First, math.Pow(s.Last/s.First, 1/float64(s.Steps))
	d.askMeans()
	for left := s.Steps; left > 0; left-- {
		d.findPaths()
		d.followPaths(left <= s.Counted)
		d.step(&factors{fixed(s.Forgetting), fixed(size), fixed(size * s.Lookahead), fixed(s.Averaging)})
		size *= decay
	}
	d.askMeans()
	d.findPaths()
	for lane := range bounds {
		bounds[lane] = int(d.lengths[len(d.ends)][lane])
		for i := range d.asked {
			bounds[lane] += int(d.asked[i][lane])
		}
	}
	return bounds
}

// Price returns the mean price of a symbol in one problem.
func (d *Descent) Price(symbol, lane int) int16 { return d.symbols[symbol].mean[lane] }

func (d *Descent) askMeans() {
	for i := range d.symbols {
		for lane, mean := range &d.symbols[i].mean {
			d.asked[i][lane] = mean >> priceShift
		}
	}
}

func (d *Descent) findPaths() {
	if hasAVX2() && !d.isPortable {
		findPathsAVX2(d.ends, d.links, d.Weights, d.asked, d.lengths, d.last)
		return
	}
	k := 1
	for j, end := range d.ends {
		length, last := filled(Closed), filled(int16(k*stride))
		for ; k < int(end); k++ {
			before, asked := &d.lengths[d.links[k].from/stride], &d.asked[d.links[k].symbol/stride]
			for lane, weight := range &d.Weights[k] {
				if through := plus(minus(weight, asked[lane]), before[lane]); through > length[lane] {
					length[lane], last[lane] = through, int16(k*stride)
				}
			}
		}
		d.lengths[j+1], d.last[j+1] = length, last
	}
}

func (d *Descent) followPaths(isCounted bool) {
	if hasAVX2() && !d.isPortable {
		for lane := 0; lane < Width; lane += Width / 2 {
			followPathsAVX2(len(d.ends)*stride, d.links, &d.last[0][lane], &d.Counts[0][lane], &d.uses[0][lane], isCounted)
		}
		return
	}
	for lane := range Width {
		for j := len(d.ends); j > 0; {
			k := uint16(d.last[j][lane]) / stride
			if isCounted {
				d.Counts[k][lane]++
			}
			d.uses[d.links[k].symbol/stride][lane]++
			j = int(d.links[k].from / stride)
		}
	}
}

func (d *Descent) step(f *factors) {
	if hasAVX2() && !d.isPortable {
		stepAVX2(d.symbols[1:], d.uses[1:], d.asked[1:], f)
		return
	}
	for i := 1; i < len(d.symbols); i++ {
		s := &d.symbols[i]
		for lane, uses := range &d.uses[i] {
			excess := (min(uses, mostUses) - 1) << useShift
			s.momentum[lane] += times(excess-s.momentum[lane], f.forgetting)
			price := max(plus(s.price[lane], times(s.momentum[lane], f.step)), s.floor[lane])
			s.price[lane], s.mean[lane] = price, s.mean[lane]+times(minus(price, s.mean[lane]), f.averaging)
			d.asked[i][lane] = max(plus(price, times(excess, f.lookahead)), s.floor[lane]) >> priceShift
		}
		d.uses[i] = Row{}
	}
}

func saturated(x int32) int16 { return int16(min(max(x, math.MinInt16), math.MaxInt16)) }
func plus(a, b int16) int16   { return saturated(int32(a) + int32(b)) }
func minus(a, b int16) int16  { return saturated(int32(a) - int32(b)) }

// times rounds x·share/2¹⁵.
func times(x, share int16) int16 { return int16((int32(x)*int32(share) + 1<<14) >> 15) }
