package caa

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
)

// readTable reads rows of symbol, first, last and value under a header.
func readTable(r io.Reader, options ReadOptions) (*Instance, error) {
	rows := csv.NewReader(r)
	rows.FieldsPerRecord, rows.ReuseRecord = 4, true
	var entries []Entry
	symbols, positions := 0, 0
	for line := 1; ; line++ {
		cells, err := rows.Read()
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		} else if line == 1 && cells[0] == "symbol" {
			continue
		}
		var numbers [4]int
		for k, cell := range cells {
			if numbers[k], err = strconv.Atoi(cell); err != nil {
				return nil, fmt.Errorf("line %d, column %d: %.40q is not an integer", line, k+1, cell)
			}
		}
		symbols, positions = max(symbols, numbers[0]), max(positions, numbers[2])
		entries = append(entries, Entry{numbers[0] - 1, Interval{numbers[1] - 1, numbers[2] - 1}, int64(numbers[3])})
	}
	if options.Positions > 0 {
		positions = options.Positions
	}
	return adoptTable(symbols, positions, entries)
}
