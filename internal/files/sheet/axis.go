package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
)

// An Axis collects a column that names a symbol, a position or a vertex in each row, and then numbers those.
type Axis struct {
	// Keys has a small whole number as it is, and a word as -1 less its index
	// in words. Once numbered, it has indices from 0.
	Keys    []int32
	Count   int
	Names   []string // nil if the labels are 1, 2, 3, …
	Skipped int      // a number that no row has, or 0

	words []string
	known map[string]int32
}

// Add appends a label.
func (a *Axis) Add(label string) {
	if n := len(a.Keys) - 1; n >= 0 && a.Keys[n] < 0 && a.words[-1-a.Keys[n]] == label {
		a.Keys = append(a.Keys, a.Keys[n])
	} else {
		a.Keys = append(a.Keys, a.Key(label))
	}
}

// Key returns what stands for a label in Keys.
func (a *Axis) Key(label string) int32 {
	// "007" is a name, and so is "1e3" unless NumPy wrote it.
	value, whole := decimal.Integer(label)
	if whole && isKey(value) && (decimal.IsDigits(label) && (label[0] != '0' || value == 0) || strings.ContainsAny(label, ".,")) {
		return int32(value)
	}
	key, found := a.known[label]
	if !found {
		if a.known == nil {
			a.known = map[string]int32{}
		}
		key, label = int32(-1-len(a.words)), strings.Clone(label)
		a.words, a.known[label] = append(a.words, label), key
	}
	return key
}

// Join appends the labels of another axis, and uses that up.
func (a *Axis) Join(other *Axis) {
	keys := make([]int32, len(other.words))
	for k, word := range other.words {
		keys[k] = a.Key(word)
	}
	for k := 0; k < len(other.Keys) && len(keys) > 0; k++ {
		if key := other.Keys[k]; key < 0 {
			other.Keys[k] = keys[-1-key]
		}
	}
	a.Keys = append(a.Keys, other.Keys...)
}

func isKey(value int64) bool { return value >= 0 && value <= math.MaxInt32 }

func (a *Axis) label(key int32) string {
	if key < 0 {
		return a.words[-1-key]
	}
	return strconv.Itoa(int(key))
}

// distinct returns the keys in the order in which they first come.
func (a *Axis) distinct() (order []int32) {
	seen := map[int32]bool{}
	for k, key := range a.Keys {
		if (k == 0 || key != a.Keys[k-1]) && !seen[key] {
			order, seen[key] = append(order, key), true
		}
	}
	return order
}

// NumberSymbols keeps numbers that count from 0 or 1 with few gaps. Other
// numbers are names in rising order, and words are names in the file's order.
func (a *Axis) NumberSymbols() {
	const few = 20
	a.number(func(labels int) int { return max(few, 2*labels) })
}

// NumberVertices keeps numbers up to a limit, with their gaps. Larger ones are
// names in rising order, and words are names in the file's order.
func (a *Axis) NumberVertices(limit int) {
	a.number(func(int) int { return limit })
}

func (a *Axis) number(limit func(labels int) int) {
	order := a.distinct()
	if a.words == nil {
		if slices.Sort(order); int(order[len(order)-1]) <= limit(len(order)) {
			a.fill(order)
			return
		}
	}
	a.arrange(order)
}

// Words returns how many different labels so far are no numbers.
func (a *Axis) Words() int { return len(a.words) }

// NumberPositions keeps numbers, with their gaps, unless they are far from 1 as
// frequencies are. Words go by the number at their end, or else in the file's
// order; it then reports false, since that order may be none.
func (a *Axis) NumberPositions() (sure bool) {
	const far = 1000
	order := a.distinct()
	if a.words == nil {
		slices.Sort(order)
		if last := int(order[len(order)-1]); last <= far || order[0] < far && last <= far*len(order) {
			a.fill(order)
		} else {
			a.arrange(order)
		}
		return true
	}
	labels, ranks := make([]string, len(order)), map[int32]float64{}
	for k, key := range order {
		labels[k] = a.label(key)
		ranks[key] = rank(labels[k])
	}
	numbers, _ := Tally(labels)
	sorted := slices.SortedStableFunc(slices.Values(order), func(x, y int32) int { return cmp.Compare(ranks[x], ranks[y]) })
	if sure = numbers == len(labels) || IsSeries(slices.Sorted(slices.Values(labels))); sure {
		order = sorted
	}
	a.arrange(order)
	return sure
}

// rank returns the number that a label is or ends in, or its one letter.
func rank(label string) float64 {
	if n, ok := decimal.Parse(strings.Replace(label, ",", ".", 1), '.'); ok {
		return n.Float()
	}
	if n, ok := decimal.Parse(label[len(Stem(label)):], '.'); ok {
		return n.Float()
	}
	return float64(label[0])
}

// fill gives every number from 0 or 1 up to the largest an index.
func (a *Axis) fill(sorted []int32) {
	first := min(sorted[0], 1)
	a.Count = int(sorted[len(sorted)-1]-first) + 1
	for k, key := range sorted {
		if want := first + int32(k); key != want {
			a.Skipped = int(want)
			break
		}
	}
	for k := range a.Keys {
		a.Keys[k] -= first
	}
	for k := 0; first == 0 && k < a.Count; k++ {
		a.Names = append(a.Names, strconv.Itoa(k))
	}
}

func (a *Axis) arrange(order []int32) {
	index := make(map[int32]int32, len(order))
	for k, key := range order {
		index[key], a.Names = int32(k), append(a.Names, a.label(key))
	}
	last, lastIndex := order[0], int32(0)
	for k, key := range a.Keys {
		if key != last {
			last, lastIndex = key, index[key]
		}
		a.Keys[k] = lastIndex
	}
	a.Count = len(order)
}

// Name shows the label with an index in a message.
func (a *Axis) Name(index int32) string {
	if a.Names == nil {
		return strconv.Itoa(int(index) + 1)
	}
	return Quote(a.Names[index])
}

// RefuseTotals refuses a first or last label such as "Total", whose rows would count twice.
func (a *Axis) RefuseTotals(options Options) error {
	if len(a.words) == 0 || a.Count < 2 || options.Totals == Absent {
		return nil
	}
	for _, label := range []string{a.words[len(a.words)-1], a.words[0]} {
		if Total.Is(label) {
			return fmt.Errorf("the rows of %s seem to sum up the others; delete them, or pass --totals no to keep them", Quote(label))
		}
	}
	return nil
}

// NoteSymbols says where the output's numbers of symbols are not the file's.
func (a *Axis) NoteSymbols(options Options) {
	if a.Skipped > 0 {
		options.Notef("no row has symbol %d, which is still counted as one", a.Skipped)
	}
	if a.Names != nil && a.words == nil {
		options.Notef("the symbols' numbers, from %s on, are read as their names; an assignment counts the symbols from 1, in rising order", a.Names[0])
	}
}
