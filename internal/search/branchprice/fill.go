package branchprice

import "github.com/connected-assignment/caa"

// Fill gives each empty vertex to the nearest connected region, so that a recolouring
// names a colour wherever it can. No gain is negative, so nothing is lost. Call it after Run.
func (s *Search) Fill() {
	if s.Instance.Shape() != caa.ShapeConnected {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	a := s.incumbent
	var queue []int
	for v, symbol := range a {
		if symbol != caa.Empty {
			queue = append(queue, v)
		}
	}
	for k := 0; k < len(queue); k++ {
		symbol := a[queue[k]]
		for _, u := range s.Instance.Graph().Neighbors(queue[k]) {
			if a[u] == caa.Empty {
				a[u], queue = symbol, append(queue, u)
				s.best.Add(s.Instance.Gain(symbol, u))
			}
		}
	}
}
