package web

import (
	"cmp"
	"context"
	"errors"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// largestDescribed includes some hulls that take too long, of which a part is shown.
func largestDescribed() size { return size{5, 5} }

// maxClasses is as many as anyone would scroll through.
const maxClasses = 300

type classesRequest struct {
	size
	Space string
}

type description struct {
	Variables []block `json:"variables"`
	Points    string  `json:"points"`
	Complete  bool    `json:"complete"`
	Found     int     `json:"found"`
	Facets    int64   `json:"facets"`
	Classes   []class `json:"classes"`
}

type class struct {
	triangles
	Size   int64  `json:"size"`
	Family string `json:"family"`
	Beyond bool   `json:"beyond"` // Soares 2016, which studies the facets of X alone
}

func (f Families) classes(ctx context.Context, r classesRequest) (description, error) {
	if err := r.within(largestDescribed()); err != nil {
		return description{}, err
	}
	space, coordinates := polytope.Space(r.size), polytope.X
	if r.Space == polytope.Z.String() {
		coordinates = polytope.Z
	}
	search, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	found, err := explore.Describe(search, space, coordinates, explore.Options{Threads: 1})
	if errors.Is(err, verify.ErrTooLarge) {
		return description{}, problemf("%v", err)
	} else if err != nil {
		return description{}, err
	}
	ownName, err := family.NewNamer(ctx, f.Scripts, space)
	if err != nil {
		return description{}, problemf("%v", err)
	}
	d := description{Variables: variables(space, coordinates), Points: space.Count().String(),
		Complete: found.Complete, Found: found.Found, Classes: []class{}}
	for q := range found.Classes() {
		if err := ctx.Err(); err != nil {
			return description{}, err
		}
		members := q.ClassSize().Int64()
		if d.Facets += members; len(d.Classes) < maxClasses {
			name := cuts.Name(q)
			own, _ := ownName(q)
			inThesis := name == cuts.Nonnegativity || name == cuts.Clique{}.Family() || name == cuts.Window{}.Family()
			d.Classes = append(d.Classes, class{newTriangles(q), members, cmp.Or(own, name), coordinates == polytope.X && !inThesis})
		}
	}
	return d, nil
}

type conflictGraph struct {
	Vertices []block    `json:"vertices"`
	Edges    [][2]int   `json:"edges"`
	Cliques  []subgraph `json:"cliques"`
	Hole     *subgraph  `json:"hole"`
}

// A subgraph is some vertices, with the inequality that they give.
type subgraph struct {
	Name       string `json:"name"`
	Vertices   []int  `json:"vertices"`
	Most       int    `json:"most"`
	Inequality string `json:"inequality"`
	*verdict.Numeric
}

func conflicts(ctx context.Context, r size) (conflictGraph, error) {
	if err := r.within(largestDescribed()); err != nil {
		return conflictGraph{}, err
	}
	space := polytope.Space(r)
	g, err := space.Graph()
	if err != nil {
		return conflictGraph{}, err
	}
	answer := conflictGraph{Vertices: variables(space, polytope.X), Edges: [][2]int{}}
	for u, v := range g.Pairs() {
		answer.Edges = append(answer.Edges, [2]int{u, v})
	}
	lit := func(name string, vertices []int, most int) subgraph {
		q := verdict.Packing(space, vertices, most)
		return subgraph{name, vertices, most, q.String(), verdict.NewNumeric(q)}
	}
	cliques, cliquesErr := g.MaximalCliques(ctx)
	for _, clique := range cliques {
		answer.Cliques = append(answer.Cliques, lit(verdict.DescribeClique(space, clique), clique, 1))
	}
	hole, holeErr := g.OddHole(ctx)
	if hole != nil {
		most := len(hole.Cycle) / 2
		if hole.Anti {
			most = 2
		}
		answer.Hole = new(lit(hole.Kind(), hole.Cycle, most))
	}
	return answer, errors.Join(cliquesErr, holeErr)
}
