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

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
)

// A Page is what is known of one polytope. Its counts are of all the classes
// found, whichever of them Classes lists.
type Page struct {
	M           int      `json:"m"`
	N           int      `json:"n"`
	Space       string   `json:"space"`
	Points      *big.Int `json:"points"`
	Dimension   int      `json:"dimension"`
	Complete    bool     `json:"complete"`
	Facets      *big.Int `json:"facets"`
	Found       int      `json:"classes_found"`
	Done        int      `json:"classes_done"`
	Families    []Tally  `json:"families"`
	Classes     []Class  `json:"classes"`
	Seconds     float64  `json:"seconds"`
	coordinates polytope.Coordinates
	own         Own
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

// New describes a polytope, or as much of it as ctx allows, and names the classes.
func New(ctx context.Context, space polytope.Space, coordinates polytope.Coordinates, options explore.Options, own Own) (*Page, error) {
	d, err := explore.Describe(ctx, space, coordinates, options)
	if err != nil {
		return nil, err
	}
	p := &Page{
		M: space.M, N: space.N, Space: coordinates.String(), Points: space.Count(), Dimension: coordinates.Dimension(space),
		Complete: d.Complete, Facets: new(big.Int), Found: d.Found, Done: d.Done, coordinates: coordinates, own: own,
	}
	for q := range d.Classes() {
		p.Classes = append(p.Classes, Class{Number: len(p.Classes) + 1, Inequality: q, Numeric: verdict.NewNumeric(q)})
	}
	grace, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(namingGrace, stop) })()
	var naming errgroup.Group
	naming.SetLimit(cmp.Or(options.Threads, runtime.GOMAXPROCS(0)))
	for batch := range slices.Chunk(p.Classes, 64) {
		naming.Go(func() error {
			for k := range batch {
				batch[k].name(grace, own)
			}
			return nil
		})
	}
	err = naming.Wait()
	for _, family := range p.names() {
		if tally := p.tally(family); tally.Classes > 0 {
			p.Families = append(p.Families, tally)
			p.Facets.Add(p.Facets, tally.Facets)
		}
	}
	return p, err
}

// names returns every name that a class can get, each once.
func (p *Page) names() []string {
	others := slices.DeleteFunc(append(Families(), Unnamed), func(name string) bool { return slices.Contains(p.own.Families, name) })
	return slices.Concat(p.own.Families, others)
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
			for q := range c.Inequality.Class() {
				negated := append([]*big.Int{new(big.Int).Neg(q.RightSide())}, q.Coefficients()...)
				if !yield(exact.FromBigs(negated).Neg()) {
					return
				}
			}
		}
	}
}
