package sheet

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/thedatashed/xlsxreader"
)

// Excel's own limits.
const (
	workbookRows    = 1 << 20
	workbookColumns = 1 << 14
)

const (
	mostWorkbookCells = MaxCells + workbookRows + workbookColumns // with names and a header
	largestText       = 256 << 20
)

func isWorkbook(data string) bool {
	if !strings.HasPrefix(data, zipMagic) {
		return false
	}
	archive, err := openZip(data)
	return err == nil && slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "xl/workbook.xml" })
}

// readWorkbook reads the chosen sheet of an .xlsx file, or else the first that holds anything.
func readWorkbook(data string, options Options) (*Sheet, error) {
	archive, err := openZip(data)
	if err != nil {
		return nil, err
	}
	if err := vetWorkbook(archive, options.limit()); err != nil {
		return nil, err
	}
	book, err := xlsxreader.NewReaderZip(archive)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	for _, name := range book.Sheets {
		if options.Sheet != "" && !strings.EqualFold(name, options.Sheet) {
			continue
		}
		s, err := readWorksheet(book.ReadRows(name), options.limit())
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", Quote(name), err)
		}
		if options.Sheet == "" && s.Text == "" {
			continue
		}
		if options.Sheet == "" && len(book.Sheets) > 1 {
			options.Notef("of the sheets %s, %s is read; to choose, pass --sheet", quoteAll(book.Sheets), Quote(name))
		}
		return s, nil
	}
	if options.Sheet != "" {
		return nil, fmt.Errorf("there is no sheet %s, only %s", Quote(options.Sheet), quoteAll(book.Sheets))
	}
	return nil, errors.New("the workbook is empty")
}

// readWorksheet puts each cell into the line and column that it has in the workbook.
func readWorksheet(rows <-chan xlsxreader.Row, most limit) (*Sheet, error) {
	defer func() {
		for range rows { //nolint:revive // The library's goroutine ends only after its last row.
		}
	}()
	w, width, cells := newWriter(), 0, 0
	for row := range rows {
		if row.Error != nil {
			return nil, fmt.Errorf("row %d is damaged: %w", row.Index, row.Error)
		}
		if row.Index > workbookRows || row.Index > 0 && row.Index < w.next.Line {
			return nil, fmt.Errorf("row %d is out of place", row.Index)
		}
		for w.next.Line < row.Index {
			w.row()
		}
		for _, cell := range row.Cells {
			if len(cell.Column) > 3 || cell.Column != "" && cell.ColumnIndex()+1 < w.next.Column {
				return nil, fmt.Errorf("row %d has a cell out of place", w.next.Line)
			}
			for w.next.Column <= cell.ColumnIndex() {
				w.cell(token{})
			}
			switch {
			case cell.Type == xlsxreader.TypeBoolean:
				cell.Value = strings.ToUpper(strconv.FormatBool(cell.Value == "1"))
			case cell.Type == xlsxreader.TypeNumerical && strings.Contains(cell.Value, "."):
				w.Mark = '.'
			}
			// Many cells may share one long string.
			if w.cell(token{text: cell.Value}); w.out.Len() > min(int(most), largestText) {
				return nil, min(most, largestText).passedBy("as text, the table")
			}
		}
		// As in Excel's CSV, a row ends in empty cells if one above is wider.
		for width = max(width, w.next.Column); w.next.Column < width; {
			w.cell(token{})
		}
		if cells += width - 1; cells > mostWorkbookCells {
			return nil, TooManyCells(w.next.Line)
		}
		w.row()
	}
	return w.sheet()
}

// vetWorkbook refuses what the library would not survive or not notice. That
// trusts the sizes and indices in a file, and takes broken XML for a sheet's end.
func vetWorkbook(archive *zip.Reader, most limit) error {
	var total uint64
	for _, part := range archive.File {
		if total += min(part.UncompressedSize64, MaxBytes+1); total > uint64(most) {
			return most.passedBy("unpacked, the workbook")
		}
	}
	// What is left out here, such as pictures, the library cannot find either.
	archive.File = slices.DeleteFunc(archive.File, func(part *zip.File) bool {
		return !strings.HasSuffix(part.Name, ".xml") && !strings.HasSuffix(part.Name, ".rels")
	})
	for _, part := range archive.File {
		const largestWhole = 64 << 20 // for the parts that are held in memory
		if !strings.Contains(part.Name, "worksheets/") && part.UncompressedSize64 > largestWhole {
			return fmt.Errorf("the workbook's part %s is larger than the limit of %d MiB; save the table as CSV", Quote(part.Name), largestWhole>>20)
		}
		if err := vetPart(part); err != nil {
			return fmt.Errorf("the workbook's part %s is damaged or too large: %w", Quote(part.Name), err)
		}
	}
	return nil
}

func vetPart(part *zip.File) error {
	const longestToken, longestRow = 1 << 20, 16 << 20
	r, err := part.Open()
	if err != nil {
		return err
	}
	limited := &io.LimitedReader{R: r}
	decoder := xml.NewDecoder(bufio.NewReader(limited))
	var state partState
	for rowStart := int64(0); ; {
		limited.N = longestToken
		next, err := decoder.Token()
		if !slices.Contains(state.open, "row") {
			rowStart = decoder.InputOffset()
		}
		if limited.N == 0 || decoder.InputOffset()-rowStart > longestRow {
			return errors.New("a cell or a row is longer than any that Excel writes")
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := state.vet(next); err != nil {
			return err
		}
	}
}

// A partState follows the XML of a part of a workbook.
type partState struct {
	open    []string // the names of the elements
	cells   int
	isIndex bool // the cell holds the index of a shared string
}

func (s *partState) vet(next xml.Token) error {
	const deepest = 100
	switch element := next.(type) {
	case xml.StartElement:
		if element.Name.Local == "c" && !slices.Contains(s.open, "c") {
			s.cells++
			s.isIndex = slices.ContainsFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == "t" && a.Value == "s" })
		}
		switch s.open = append(s.open, element.Name.Local); {
		case len(s.open) > deepest:
			return errors.New("it is nested too deeply")
		case s.cells > mostWorkbookCells:
			return fmt.Errorf("there are more cells than the limit of %d", MaxCells)
		case len(s.open) == 1 && slices.ContainsFunc(element.Attr, isWildCount):
			return errors.New("it claims an impossible number of strings")
		}
	case xml.EndElement:
		s.open = s.open[:len(s.open)-1]
	case xml.CharData:
		if s.isIndex && len(element) > 0 && element[0] == '-' && slices.Contains(s.open, "c") {
			return errors.New("a cell refers to a string that is not there")
		}
	}
	return nil
}

func isWildCount(a xml.Attr) bool {
	count, _ := strconv.Atoi(a.Value)
	return a.Name.Local == "count" && (count < 0 || count > MaxCells)
}
