// Package atlas names and counts the classes of a description, and writes them
// for people and for other programs.
package atlas

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/files/hullstate"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/search/subpartition"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
)

// A Page is what is known of one polytope. Its counts are of all the classes
// found, whichever of them Classes lists.
type Page struct {
	M         int      `json:"m"`
	N         int      `json:"n"`
	Space     string   `json:"space"`
	Points    *big.Int `json:"points"`
	Dimension int      `json:"dimension"`
	Complete  bool     `json:"complete"`
	Facets    *big.Int `json:"facets"`
	Found     int      `json:"classes_found"`
	Done      int      `json:"classes_done"`
	Families  []Tally  `json:"families"`
	Classes   []Class  `json:"classes"`
	Seconds   float64  `json:"seconds"`
	*verdict.Layout
	// On a graph there are also its file, unless it is a grid, and the order of the group.
	File       string   `json:"graph,omitempty"`
	GroupOrder *big.Int `json:"group_order,omitempty"`

	names   []string // every name that a class can get
	graph   *caa.Graph
	members func(polytope.Inequality) iter.Seq[exact.Vector]
}

// Own is the families of a user, which name a class before any other does.
type Own struct {
	Families []string
	// Name returns the family and the member that a facet is, or empty strings. It may be nil.
	Name func(polytope.Inequality) (family, member string)
}

// A Class is a class of facets under the symmetries.
type Class struct {
	Number     int                 `json:"number"`
	Inequality polytope.Inequality `json:"inequality"`
	Size       *big.Int            `json:"size"`
	Family     string              `json:"family"`
	Cut        string              `json:"cut,omitempty"`
	*verdict.Numeric
}

// A Tally is what one family explains.
type Tally struct {
	Family  string   `json:"family"`
	Classes int      `json:"classes"`
	Facets  *big.Int `json:"facets"`
}

// Unnamed stands for the family of a class that a stopped run had no time to name.
const Unnamed = "unnamed"

// namingGrace is how long a stopped run goes on naming, the simplest classes first.
const namingGrace = 200 * time.Millisecond

// Unnamed returns the number of classes that there was no time to name.
func (p *Page) Unnamed() int { return p.explainedBy(Unnamed).Classes }

// Families returns every name that a class can get, the thesis's first.
func Families() []string {
	names, broad := cuts.Families(), cuts.CliqueSum{}.Family()
	names = slices.DeleteFunc(names, func(name string) bool { return name == broad })
	return slices.Concat([]string{cuts.Nonnegativity}, names, []string{broad, cuts.Unknown})
}

// New names the classes of a description, or as many as ctx allows. threads may be 0, for one on each core.
func New(ctx context.Context, d explore.Description, space polytope.Space, coordinates polytope.Coordinates, threads int, own Own) *Page {
	p := &Page{
		M: space.M, N: space.N, Space: coordinates.String(), Points: space.Count(), Dimension: coordinates.Dimension(space),
		Complete: d.Complete, Facets: new(big.Int), Found: d.Found, Done: d.Done, members: rowsOfClass,
	}
	others := slices.DeleteFunc(append(Families(), Unnamed), func(name string) bool { return slices.Contains(own.Families, name) })
	p.names = slices.Concat(own.Families, others)
	for q := range d.Classes() {
		p.Classes = append(p.Classes, Class{Number: len(p.Classes) + 1, Inequality: q, Numeric: verdict.NewNumeric(q)})
	}
	grace, stop := hullstate.Linger(ctx, namingGrace)
	defer stop()
	var naming errgroup.Group
	naming.SetLimit(cmp.Or(threads, runtime.GOMAXPROCS(0)))
	for batch := range slices.Chunk(p.Classes, 64) {
		naming.Go(func() error {
			for k := range batch {
				batch[k].name(grace, own)
			}
			return nil
		})
	}
	_ = naming.Wait() // None of them fails.
	p.count()
	return p
}

// count adds up the classes, once they have their names.
func (p *Page) count() {
	for _, family := range p.names {
		if tally := p.tally(family); tally.Classes > 0 {
			p.Families = append(p.Families, tally)
			p.Facets.Add(p.Facets, tally.Facets)
		}
	}
}

func (c *Class) name(ctx context.Context, own Own) {
	if c.Size = c.Inequality.ClassSize(); ctx.Err() != nil {
		c.Family = Unnamed
		return
	}
	if own.Name != nil {
		c.Family, c.Cut = own.Name(c.Inequality)
	}
	if c.Family == "" {
		c.Family, c.Cut = Name(c.Inequality)
	}
}

// Name returns the family of a facet and, if it has parameters, the cut that it is.
func Name(q polytope.Inequality) (family, cut string) {
	if q.IsNonnegativity() {
		return cuts.Nonnegativity, ""
	}
	if c, ok := cuts.Recognize(q); ok {
		return c.Family(), c.String()
	}
	return cuts.Unknown, ""
}

func (p *Page) tally(family string) Tally {
	t := Tally{Family: family, Facets: new(big.Int)}
	for _, c := range p.Classes {
		if c.Family == family {
			t.Classes++
			t.Facets.Add(t.Facets, c.Size)
		}
	}
	return t
}

// Filter keeps the classes with one of the right sides and of the families. An
// empty list admits all.
func (p *Page) Filter(rightSides []int, families []string) {
	p.Classes = slices.DeleteFunc(p.Classes, func(c Class) bool {
		return len(rightSides) > 0 && !slices.Contains(rightSides, int(c.Inequality.RightSide().Int64())) ||
			len(families) > 0 && !slices.Contains(families, c.Family)
	})
}

// IsPartial reports whether the listed classes may lack some facet.
func (p *Page) IsPartial() bool { return !p.Complete || len(p.Classes) < p.Found }

// System returns every facet of the listed classes.
func (p *Page) System() polyfile.System {
	origin := make([]int64, p.Dimension+1)
	origin[0] = 1
	s := polyfile.System{Dimension: p.Dimension, Inequalities: p.rows(), Valid: exact.FromInts(origin), Partial: p.IsPartial()}
	for _, c := range p.Classes {
		s.Count += int(c.Size.Int64())
	}
	return s
}

func (p *Page) rows() iter.Seq[exact.Vector] {
	return func(yield func(exact.Vector) bool) {
		for _, c := range p.Classes {
			for row := range p.members(c.Inequality) {
				if !yield(row) {
					return
				}
			}
		}
	}
}

func rowsOfClass(class polytope.Inequality) iter.Seq[exact.Vector] {
	return func(yield func(exact.Vector) bool) {
		for q := range class.Class() {
			if !yield(subpartition.Row(q)) {
				return
			}
		}
	}
}
