package verify

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
)

// Twice what the solver ever holds.
const (
	maxFrontierStates = 1 << 24
	maxFrontierLabels = 1 << 26 // times M
	maxFrontierWidth  = 28
)

// A sweep decides the vertices in a given order. A state stands for the sets
// that hold the same vertices of the frontier, joined in the same way.
type sweep struct {
	order []int
	// moves[k][state] gives the next state without order[k] and with it, or −1 if the set can no longer be connected.
	moves [][][2]int32
	ends  int // the number of states after the last vertex
}

// finished is the state of a set that no vertex to come can join. In any other,
// each vertex of the frontier has 0 if it is not held, or else the place, from 1, of the first that it is joined to.
const finished = "\xff"

// checkSweep goes through all assignments that the prices leave a chance, and requires that none is better.
func (c *graphChecker) checkSweep(ctx context.Context, order []int, prices []int64) error {
	s, err := c.newSweep(ctx, order)
	if err != nil {
		return err
	}
	symbols := c.in.Symbols()
	if s.size() > 4*maxFrontierStates/symbols {
		return errors.New("the order has too many states")
	}
	weight := func(symbol, v int) int64 { return c.in.Gain(symbol, v)*c.Scale - prices[v] }
	rest, needed := make([][][]int64, symbols), (c.Value+1)*c.Scale
	for i := range symbols {
		if rest[i] = s.heaviestRests(func(v int) int64 { return weight(i, v) }); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	for _, price := range prices {
		needed -= price
	}
	firstHolder := caa.Empty
	if isOnePiece(c.in.Graph()) {
		firstHolder = 0 // an empty vertex can be given to a neighbour's symbol at no loss
	}
	// A label is a state for each symbol, with the largest gain of sets that have them, less the prices so far.
	labels, key := map[string]int64{string(make([]byte, 4*symbols)): 0}, make([]byte, 4*symbols)
	for k, v := range order {
		next := make(map[string]int64, len(labels))
		for states, before := range labels {
			for holder := firstHolder; holder < symbols; holder++ {
				sum, bound := before-prices[v], int64(0)
				for i := 0; i < symbols && bound > noPath; i++ {
					move := s.moves[k][binary.LittleEndian.Uint32([]byte(states[4*i:4*i+4]))]
					state := move[0]
					if i == holder {
						state, sum = move[1], before+weight(i, v)
					}
					if state < 0 {
						bound = noPath
					} else {
						bound = max(min(bound+rest[i][k+1][state], sumLimit), noPath)
					}
					binary.LittleEndian.PutUint32(key[4*i:], uint32(state))
				}
				if bound > noPath && sum+bound >= needed {
					if old, ok := next[string(key)]; !ok || sum > old {
						next[string(key)] = sum
					}
				}
			}
			if len(next) > maxFrontierLabels/symbols {
				return errors.New("there are too many labels")
			} else if err := ctx.Err(); err != nil {
				return err
			}
		}
		labels = next
	}
	if len(labels) > 0 {
		return errors.New("the labels lead to a better assignment")
	}
	return nil
}

func isOnePiece(g *caa.Graph) bool {
	s := connectedSearch{g: g, seen: make([]int, g.Vertices())}
	s.walk(make([]role, g.Vertices()), 0, func(int) bool { return true })
	return len(s.inside) == g.Vertices()
}

func (c *graphChecker) newSweep(ctx context.Context, order []int) (*sweep, error) {
	g, place := c.in.Graph(), slices.Repeat([]int{-1}, c.in.Positions())
	for k, v := range order {
		if v >= 0 && v < len(place) {
			place[v] = k
		}
	}
	if len(order) != len(place) || slices.Contains(place, -1) {
		return nil, errors.New("the order must list each position once")
	}
	s, states := &sweep{order: order}, []string{""}
	var frontier []int
	for k, v := range order {
		frontier = append(frontier, v)
		touches, stays := make([]bool, len(frontier)), make([]bool, len(frontier))
		var staying []int
		for j, u := range frontier {
			touches[j] = slices.Contains(g.Neighbors(u), v)
			if stays[j] = slices.ContainsFunc(g.Neighbors(u), func(w int) bool { return place[w] > k }); stays[j] {
				staying = append(staying, u)
			}
		}
		if frontier = staying; len(frontier) > maxFrontierWidth || s.size()+len(states) > maxFrontierStates {
			return nil, fmt.Errorf("the order has too many states at its position %d", k)
		}
		if states = s.addLayer(ctx, states, touches, stays); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	s.ends = len(states)
	return s, nil
}

func (s *sweep) size() (states int) {
	for _, layer := range s.moves {
		states += len(layer)
	}
	return states
}

// addLayer records the moves from some states, and returns the states that they lead to.
func (s *sweep) addLayer(ctx context.Context, states []string, touches, stays []bool) (next []string) {
	numbers, moves := map[string]int32{}, make([][2]int32, len(states))
	for j := 0; j < len(states) && ctx.Err() == nil; j++ {
		for taken := range 2 {
			state, ok := nextState(states[j], taken == 1, touches, stays)
			if !ok {
				moves[j][taken] = -1
				continue
			}
			if _, known := numbers[state]; !known {
				numbers[state], next = int32(len(next)), append(next, state)
			}
			moves[j][taken] = numbers[state]
		}
	}
	s.moves = append(s.moves, moves)
	return next
}

// nextState adds a vertex to the end of the frontier, and then drops those that do not stay.
func nextState(state string, taken bool, touches, stays []bool) (next string, connectable bool) {
	if state == finished {
		return finished, !taken
	}
	parts := append([]byte(state), 0)
	if taken {
		own := byte(len(parts))
		parts[own-1] = own
		for j, touched := range touches {
			if old := parts[j]; touched && old != 0 {
				for k := range parts {
					if parts[k] == old {
						parts[k] = own
					}
				}
			}
		}
	}
	var renamed [maxFrontierWidth + 2]byte
	kept := make([]byte, 0, len(parts))
	for j, part := range parts {
		if stays[j] && part != 0 && renamed[part] == 0 {
			renamed[part] = byte(len(kept) + 1)
		}
		if stays[j] {
			kept = append(kept, renamed[part])
		}
	}
	if j := slices.IndexFunc(parts, func(part byte) bool { return part != 0 && renamed[part] == 0 }); j >= 0 {
		// A part has left the frontier, so it must be the whole set.
		return finished, !slices.ContainsFunc(parts, func(part byte) bool { return part != 0 && part != parts[j] })
	}
	return string(kept), true
}

// heaviestRests returns, by step and state, the most that the vertices to come can add to a set, or noPath.
func (s *sweep) heaviestRests(weight func(v int) int64) [][]int64 {
	rest := make([][]int64, len(s.order)+1)
	rest[len(s.order)] = make([]int64, s.ends)
	for k, v := range slices.Backward(s.order) {
		rest[k] = slices.Repeat([]int64{noPath}, len(s.moves[k]))
		for state, move := range s.moves[k] {
			for taken, next := range move {
				if next >= 0 && rest[k+1][next] > noPath {
					rest[k][state] = max(rest[k][state], rest[k+1][next]+int64(taken)*weight(v))
				}
			}
		}
	}
	return rest
}
