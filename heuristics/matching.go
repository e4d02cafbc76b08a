package heuristics

import (
	"context"
	"math"
	"slices"
)

const unmatched = -1

// heaviestMatching returns each row's column, or unmatched, in a matching of
// largest weight. No weight may be negative. It is the Hungarian method in its
// shortest-path form, and takes O(k²l) time for sides of k ≤ l.
func heaviestMatching(ctx context.Context, rows, columns int, weight func(row, column int) int64) ([]int, error) {
	swapped := rows > columns
	if swapped {
		rows, columns = columns, rows
	}
	m := matching{
		weights:  make([]int64, rows*columns),
		price:    make([]int64, columns),
		rowOf:    slices.Repeat([]int{unmatched}, columns),
		columnOf: slices.Repeat([]int{unmatched}, rows),
		distance: make([]int64, columns),
		from:     make([]int, columns),
		order:    make([]int, columns),
	}
	for row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for column, weights := 0, m.row(row); column < columns; column++ {
			if swapped {
				weights[column] = weight(column, row)
			} else {
				weights[column] = weight(row, column)
			}
		}
		m.add(row)
	}
	if swapped {
		return m.rowOf, nil
	}
	return m.columnOf, nil
}

// In a matching, each matched row has a column of the largest weight less price.
type matching struct {
	weights         []int64
	price           []int64
	rowOf, columnOf []int

	// The state of one search, by column.
	distance []int64
	from     []int // the row that reached it
	order    []int // the settled columns come first
}

func (m *matching) row(row int) []int64 { return m.weights[row*len(m.price):][:len(m.price)] }

// add matches one more row, along a shortest path to a free column.
func (m *matching) add(start int) {
	for column := range m.order {
		m.order[column], m.distance[column] = column, math.MaxInt64
	}
	settled, column := 0, m.settleNearest(0, start, 0)
	for m.rowOf[column] != unmatched {
		settled++
		row := m.rowOf[column]
		column = m.settleNearest(settled, row, m.distance[column]+m.row(row)[column]-m.price[column])
	}
	for _, passed := range m.order[:settled] {
		m.price[passed] += m.distance[column] - m.distance[passed]
	}
	for column != unmatched {
		row := m.from[column]
		m.rowOf[column] = row
		column, m.columnOf[row] = m.columnOf[row], column
	}
}

// settleNearest relaxes the edges of a row that lies at the given distance, and
// settles the nearest open column, a free one if there is a choice.
func (m *matching) settleNearest(settled, row int, offset int64) int {
	weights, open := m.row(row), m.order[settled:]
	nearest, least := 0, int64(math.MaxInt64)
	for k, column := range open {
		distance := m.distance[column]
		if through := offset + m.price[column] - weights[column]; through < distance {
			distance, m.distance[column], m.from[column] = through, through, row
		}
		if distance < least || distance == least && m.rowOf[column] == unmatched {
			nearest, least = k, distance
		}
	}
	open[0], open[nearest] = open[nearest], open[0]
	return open[0]
}
