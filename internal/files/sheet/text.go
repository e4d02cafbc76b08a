package sheet

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadText decodes a text file that holds something other than a table.
func ReadText(r io.Reader) (string, error) {
	file, err := Open(r, Options{})
	if other, ok := errors.AsType[notText](err); ok {
		return "", fmt.Errorf("this is %s, not plain text", other.name)
	} else if err != nil {
		return "", err
	} else if !file.IsText() {
		return "", errors.New("this is a workbook or a NumPy array, not plain text")
	}
	return file.Text, nil
}

// notText is the error for a format that is not read, with advice on how to get a table from it.
type notText struct{ name, advice string }

func (e notText) Error() string {
	return fmt.Sprintf("this is %s, not a table of text: %s", e.name, e.advice)
}

// decode returns text in UTF-8, with lines that end in LF or CRLF.
func decode(text string, options Options) (_ string, err error) {
	if err := refuseBinary(text); err != nil {
		return "", err
	}
	if wide, unit := wideEncoding(text); wide != nil {
		if len(text)%unit != 0 {
			return "", errors.New("the file looks like UTF-16 or UTF-32 text, but ends in the middle of a letter")
		}
		if text, err = wide.NewDecoder().String(text); err != nil {
			return "", err
		}
	}
	if strings.IndexByte(text, 0) >= 0 {
		return "", notText{"a binary file", "save the table as CSV"}
	}
	for strings.HasPrefix(text, "\ufeff") {
		text = text[len("\ufeff"):]
	}
	if !utf8.ValidString(text) {
		options.Notef("the text is not UTF-8, so it is read as Windows-1252")
		text = fromWindows1252(text)
	}
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	if strings.IndexByte(text, '\r') >= 0 && strings.Count(text, "\r") != strings.Count(text, "\r\n") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, nil
}

// wideEncoding knows UTF-16 and UTF-32 by their byte-order marks, and UTF-16
// also by the zero bytes between its first letters. It returns the size of a unit too.
func wideEncoding(text string) (encoding.Encoding, int) {
	zerosAt := func(k int) bool {
		return len(text) >= 4 && text[k] == 0 && text[k+2] == 0 && text[1-k] >= '\t' && text[3-k] >= '\t'
	}
	switch {
	case strings.HasPrefix(text, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(text, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(text, "\xff\xfe") || zerosAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case strings.HasPrefix(text, "\xfe\xff") || zerosAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 0
}

// fromWindows1252 gives each byte a letter of its own, even the five that the
// code page leaves out.
func fromWindows1252(text string) string {
	var decoded strings.Builder
	decoded.Grow(len(text))
	for k := range len(text) {
		letter := charmap.Windows1252.DecodeByte(text[k])
		if letter == utf8.RuneError {
			letter = rune(text[k])
		}
		decoded.WriteRune(letter)
	}
	return decoded.String()
}

// refuseBinary names the files that people mistake for a table of text.
func refuseBinary(text string) error {
	const (
		saveAs = "open it and choose File > Save As > CSV"
		unpack = "unpack it, or pipe it in with - as the file name"
	)
	for _, kind := range []struct{ start, holds, name, advice string }{
		{zipMagic, "opendocument.spreadsheet", "an OpenDocument spreadsheet", saveAs},
		{zipMagic, ".iwa", "a Numbers spreadsheet", "open it and choose File > Export To > CSV"},
		{zipMagic, "xl/workbook.bin", "a binary Excel workbook", saveAs},
		{zipMagic, "word/document.xml", "a Word document", "copy the table into a text file"},
		{"%%MatrixMarket", "", "a Matrix Market file", "read it with scipy.io.mmread, and save the gains or the edges as CSV"},
		{"\xd0\xcf\x11\xe0", "", "an Excel 97-2003 workbook or another Office file", saveAs},
		{"<?xml", "spreadsheet", "a spreadsheet in XML", saveAs},
		{"MATLAB ", "MAT-file", "a MATLAB file", `save it as CSV with writematrix(gains, "gains.csv")`},
		{"\x89HDF", "", "an HDF5 file", "save the matrix as CSV from the program that wrote it"},
		{"PAR1", "\x00", "a Parquet file", `save it as CSV with pandas.read_parquet(path).to_csv("gains.csv")`},
		{"%PDF-", "", "a PDF document", "copy the table into a text file, or save it as CSV from its source"},
		{"\x89PNG", "", "a picture", "save the numbers as CSV"},
		{"\xff\xd8\xff", "", "a picture", "save the numbers as CSV"},
		{"\xfd7zXZ", "", "an xz file", unpack},
		{"\x28\xb5\x2f\xfd", "", "a Zstandard file", unpack},
	} {
		if strings.HasPrefix(text, kind.start) && strings.Contains(text, kind.holds) {
			return notText{kind.name, kind.advice}
		}
	}
	return nil
}
