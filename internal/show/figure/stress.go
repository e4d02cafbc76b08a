package figure

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// A spring joins two vertices at their distance in the graph.
type spring struct {
	u, v   int32
	length float64
}

// placeByStress places n vertices so that their distances are near those in the
// graph, by the stochastic descent of Zheng, Pawar and Goodman (2018). Gonum's
// layouts know no lengths of edges, which are what keeps a region together.
func placeByStress(ctx context.Context, n int, edges []spring) ([]point, error) {
	const rounds = 30
	springs, longest, err := allDistances(ctx, n, edges)
	if err != nil {
		return nil, err
	}
	random, at := rand.New(rand.NewPCG(1, 1)), make([]point, n)
	for v := range at {
		at[v] = point{random.Float64(), random.Float64()}
	}
	for round := range rounds {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pace := longest * longest * math.Pow(0.05/(longest*longest), float64(round)/(rounds-1))
		random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		for _, s := range springs {
			pull(&at[s.u], &at[s.v], s.length, min(1, pace/(s.length*s.length)))
		}
	}
	return at, pushApart(ctx, at)
}

// pull moves two points a share of the way to being length apart.
func pull(p, q *point, length, share float64) {
	apart := max(distance(*p, *q), 1e-9)
	move := share * (apart - length) / (2 * apart)
	dx, dy := move*(p.x-q.x), move*(p.y-q.y)
	p.x, p.y, q.x, q.y = p.x-dx, p.y-dy, q.x+dx, q.y+dy
}

// pushApart leaves about a unit between any two points.
func pushApart(ctx context.Context, at []point) error {
	for round, crowded := 0, true; crowded && round < 200 && ctx.Err() == nil; round++ {
		crowded = false
		for u := range at {
			for v := range u {
				if distance(at[u], at[v]) < 0.9 {
					pull(&at[u], &at[v], 1, 1)
					crowded = true
				}
			}
		}
	}
	return ctx.Err()
}

// allDistances is Floyd and Warshall's method. Vertices that no path joins get
// a distance that sets their components side by side.
func allDistances(ctx context.Context, n int, edges []spring) (springs []spring, longest float64, err error) {
	const unreachable = math.MaxInt32 / 2
	far := slices.Repeat([]int32{unreachable}, n*n)
	for _, e := range edges {
		far[int(e.u)*n+int(e.v)], far[int(e.v)*n+int(e.u)] = int32(e.length), int32(e.length)
	}
	for via := range n {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		for u := range n {
			if first, row := far[u*n+via], far[u*n:(u+1)*n]; first < unreachable {
				for v, second := range far[via*n : (via+1)*n] {
					row[v] = min(row[v], first+second)
				}
			}
		}
	}
	longest = math.Sqrt(float64(n)) / 2
	for _, length := range far {
		if length < unreachable {
			longest = max(longest, float64(length))
		}
	}
	apart := 0.6*longest + 2
	for u := range n {
		for v := range u {
			if springs = append(springs, spring{int32(u), int32(v), apart}); far[u*n+v] < unreachable {
				springs[len(springs)-1].length = float64(far[u*n+v])
			}
		}
	}
	return springs, max(longest, apart), nil
}
