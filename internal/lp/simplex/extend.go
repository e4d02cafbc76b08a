package simplex

// AddEntry gives a row a nonzero in a column where it has none, as when columns are generated.
func (p *Program) AddEntry(row int, entry Entry) {
	p.rows[row].entries = append(p.rows[row].entries, entry)
}
