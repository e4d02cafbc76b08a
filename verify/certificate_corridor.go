package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
)

// maxOverlap is the most homes that a node may lie within.
const maxOverlap = 256

// What a label knows of a symbol whose home it is within.
const (
	owed   = iota // unused, and charged for if it stays so
	used          // at home
	spared        // perhaps used, as a wildcard has forgotten
)

// A corridor follows labels from node to node. Every assignment has, at each of its nodes,
// a label at least as long as its own path, which bars no more symbols and owes no more.
// If that label would not pass the floor, the node's wildcard is such a label.
type corridor struct {
	*checker
	*certificate.Corridor
	prices       []int64
	within, ends [][]int            // by node: the symbols whose homes it lies within, and ends
	labels       []map[string]int64 // by node: the longest for each status of the symbols in within
	status       []byte             // by symbol: owed, between labels
	next         []byte
}

// checkCorridor shows that no assignment is better than the claim.
func (c *checker) checkCorridor(ctx context.Context, place string) error {
	k := &corridor{checker: c, Corridor: c.Tree.Corridor, prices: c.Tree.Multipliers[0].Symbols}
	needed, err := c.neededWeight(c.Tree.Multipliers[0])
	if err == nil {
		err = k.layOut()
	}
	if err != nil {
		return refute("%s: %v", place, err)
	}
	c.nodes++
	n, from := c.in.Positions(), k.columnsFrom()
	k.labels[0] = map[string]int64{"": 0}
	for _, i := range k.ends[0] {
		k.labels[0][""] -= k.prices[i] - k.Away[i]
	}
	for node := 0; ; node++ {
		if node > 0 {
			k.add(node, slices.Repeat([]byte{spared}, len(k.within[node])), k.Floors[node])
		}
		top := int64(noPath)
		for _, length := range k.labels[node] {
			top = max(top, length)
		}
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case len(k.labels[node]) > maxCertificateLabels:
			return errTooManyLabels
		case node == n && top >= needed:
			return refute("the corridor at %s leaves room for a better assignment", place)
		case node == n:
			return nil
		}
		k.follow(column{caa.Empty, node, node + 1, 0}, top)
		from(node, top, func(x column) { k.follow(x, top) })
		k.labels[node] = nil
	}
}

// layOut checks the corridor's numbers, and lists the homes by node.
func (k *corridor) layOut() error {
	m, n := k.in.Symbols(), k.in.Positions()
	if _, err := k.neededWeight(certificate.Multipliers{Symbols: k.Away}); err != nil {
		return fmt.Errorf("away from home: %w", err)
	}
	if len(k.Homes) != m || len(k.Floors) != n+1 || slices.Min(k.Floors) < -sumLimit || slices.Max(k.Floors) > sumLimit {
		return errors.New("a corridor needs a home for each symbol, and a floor in range for each node")
	}
	k.within, k.ends, k.labels, k.status = make([][]int, n+1), make([][]int, n+1), make([]map[string]int64, n+1), make([]byte, m)
	for i, home := range k.Homes {
		if home[0] < 0 || home[0] > home[1] || home[1] > n || k.Away[i] > k.prices[i] {
			return fmt.Errorf("symbol %d has its home outside the array, or pays more away from it", i)
		}
		k.ends[home[1]] = append(k.ends[home[1]], i)
		for node := home[0] + 1; node < home[1]; node++ {
			if k.within[node] = append(k.within[node], i); len(k.within[node]) > maxOverlap {
				return fmt.Errorf("more than %d homes overlap", maxOverlap)
			}
		}
	}
	return nil
}

// columnsFrom returns a way to visit the columns from a node. It may leave out those
// that take no label of length top above the floor.
func (k *corridor) columnsFrom() func(node int, top int64, visit func(column)) {
	if k.listing != nil {
		return func(node int, _ int64, visit func(column)) { k.listing.from(node, visit) }
	}
	// hope is the most by which the rest of a column, from a node on, can take the length 0 above the floor.
	n := k.in.Positions()
	hope := slices.Repeat([]int64{noPath}, n+1)
	for i, price := range k.Away {
		onward := int64(noPath)
		for j, gain := range slices.Backward(k.in.Row(i)) {
			onward = max(onward, -k.Floors[j+1]-price) + gain*k.Scale
			hope[j] = max(hope[j], onward)
		}
	}
	return func(node int, top int64, visit func(column)) {
		for i := range k.in.Symbols() {
			gains := k.in.Row(i)
			for x := (column{i, node, node, 0}); gains[node] > 0 && x.to < n && top+x.gain*k.Scale+hope[x.to] > 0; {
				if x.gain, x.to = x.gain+gains[x.to], x.to+1; gains[x.to-1] > 0 && x.gain >= k.MinGain {
					visit(x)
				}
			}
		}
	}
}

// follow extends each label at a column's start, of which the longest is top.
func (k *corridor) follow(x column, top int64) {
	weight, atHome := x.gain*k.Scale, false
	if x.symbol != caa.Empty {
		if atHome = k.Homes[x.symbol][0] < x.to && x.to <= k.Homes[x.symbol][1]; atHome {
			weight -= k.prices[x.symbol]
		} else {
			weight -= k.Away[x.symbol]
		}
	}
	if top+weight <= k.Floors[x.to] {
		return
	}
	for statuses, length := range k.labels[x.from] {
		if length += weight; length <= k.Floors[x.to] {
			continue
		}
		for n, i := range k.within[x.from] {
			k.status[i] = statuses[n]
		}
		if !atHome {
			k.arrive(x, length)
		} else if k.status[x.symbol] != used {
			k.status[x.symbol] = used
			k.arrive(x, length)
			k.status[x.symbol] = owed
		}
		for _, i := range k.within[x.from] {
			k.status[i] = owed
		}
	}
}

// arrive charges for the homes that end along a column, and adds the label of k.status at its end.
func (k *corridor) arrive(x column, length int64) {
	for _, symbols := range k.ends[x.from+1 : x.to+1] {
		for _, i := range symbols {
			if k.status[i] == owed {
				length -= k.prices[i] - k.Away[i]
			}
		}
	}
	k.next = k.next[:0]
	for _, i := range k.within[x.to] {
		k.next = append(k.next, k.status[i])
	}
	if length > k.Floors[x.to] {
		k.add(x.to, k.next, length)
	}
}

func (k *corridor) add(node int, statuses []byte, length int64) {
	if k.labels[node] == nil {
		k.labels[node] = map[string]int64{}
	}
	if old, ok := k.labels[node][string(statuses)]; !ok || length > old {
		k.labels[node][string(statuses)] = length
	}
}
