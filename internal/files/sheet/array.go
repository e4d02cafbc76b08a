package sheet

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"codeberg.org/sbinet/npyio/npy"
)

const npyMagic = "\x93NUMPY"

// readArray reads NumPy's .npy, with one or two dimensions.
func readArray(data string) (s *Sheet, err error) {
	damaged := errors.New("the NumPy file is damaged or cut short")
	defer func() {
		// The library cuts up the header without checking its bounds.
		if recover() != nil {
			s, err = nil, damaged
		}
	}()
	// From version 2 on the header's length has 32 bits, and the library allocates that much.
	if len(data) < 12 || data[6] > 1 && int64(binary.LittleEndian.Uint32([]byte(data[8:12]))) > int64(len(data)) {
		return nil, damaged
	}
	rest := strings.NewReader(data)
	array, err := npy.NewReader(rest)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", damaged, err)
	}
	shape, kind := array.Header.Descr.Shape, strings.TrimLeft(strings.Trim(array.Header.Descr.Type, "'"), "<>|=")
	if len(shape) < 1 || len(shape) > 2 {
		return nil, fmt.Errorf("the NumPy array has the shape %v, but a table has two dimensions; save one slice of it", shape)
	}
	rows, columns := 1, shape[len(shape)-1]
	if len(shape) == 2 {
		rows = shape[0]
	}
	read := elementReader(kind)
	size, _ := strconv.Atoi(kind[1:])
	if kind[0] == 'U' {
		size *= 4
	}
	switch {
	case read == nil || size < 1:
		return nil, fmt.Errorf("the NumPy array has the type %s; save real numbers, as with array.astype(float), or abs(array)**2 for complex ones", Quote(kind))
	case rows < 1 || columns < 1:
		return nil, errors.New("the NumPy array is empty")
	case columns > rest.Len()/size/rows:
		return nil, damaged
	case rows*columns*size < rest.Len():
		return nil, errors.New("more follows the NumPy array; save one array in a file")
	case columns > maxArray/rows || columns > 4 && columns > MaxCells/rows:
		return nil, fmt.Errorf("the array's %d × %d cells are more than the limit of %d", rows, columns, MaxCells)
	}
	element, err := read(array)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", damaged, err)
	}
	rowStep, columnStep := columns, 1
	if array.Header.Descr.Fortran {
		rowStep, columnStep = 1, rows
	}
	w := newWriter()
	w.Bare, w.List, w.Mark = true, len(shape) == 1, '.'
	for i := range rows {
		for j := range columns {
			w.cell(token{text: element(i*rowStep + j*columnStep)})
		}
		w.row()
	}
	return w.sheet()
}

// maxArray leaves room for a table of intervals, whose rows have four cells.
const maxArray = 4 * MaxCells

// An arrayReader reads the elements, and returns how to write the one with an index.
type arrayReader func(*npy.Reader) (func(k int) string, error)

func elementReader(kind string) arrayReader {
	switch kind {
	case "b1":
		return elements(func(b bool) string {
			if b {
				return "1"
			}
			return "0"
		})
	case "i1":
		return elements(signed[int8])
	case "i2":
		return elements(signed[int16])
	case "i4":
		return elements(signed[int32])
	case "i8":
		return elements(signed[int64])
	case "u1":
		return elements(unsigned[uint8])
	case "u2":
		return elements(unsigned[uint16])
	case "u4":
		return elements(unsigned[uint32])
	case "u8":
		return elements(unsigned[uint64])
	case "f4":
		return elements(func(x float32) string { return shortest(float64(x), 32) })
	case "f8":
		return elements(func(x float64) string { return shortest(x, 64) })
	}
	if kind[0] == 'U' || kind[0] == 'S' {
		return elements(func(text string) string { return strings.ToValidUTF8(text, "\ufffd") })
	}
	return nil
}

func elements[T any](write func(T) string) arrayReader {
	return func(array *npy.Reader) (func(int) string, error) {
		var all []T
		err := array.Read(&all)
		return func(k int) string { return write(all[k]) }, err
	}
}

func signed[T int8 | int16 | int32 | int64](x T) string { return strconv.FormatInt(int64(x), 10) }

func unsigned[T uint8 | uint16 | uint32 | uint64](x T) string {
	return strconv.FormatUint(uint64(x), 10)
}

// shortest writes the decimal that a float stands for, as NumPy prints it.
func shortest(x float64, bits int) string {
	if x == math.Trunc(x) && math.Abs(x) < 1<<53 {
		return signed(int64(x))
	}
	return strconv.FormatFloat(x, 'g', -1, bits)
}
