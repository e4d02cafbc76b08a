package gainfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// readText returns all of r in UTF-8, with lines that end in LF or CRLF.
func readText(r io.Reader, options Options) (string, error) {
	data, err := readAll(r)
	if err != nil {
		return "", err
	}
	// Nothing else holds data, and a copy would double the memory of a large file.
	text := unsafe.String(unsafe.SliceData(data), len(data))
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
		return "", errors.New("this is a binary file, not text: save the gains as CSV")
	}
	for strings.HasPrefix(text, "\ufeff") {
		text = text[len("\ufeff"):]
	}
	if !utf8.ValidString(text) {
		options.notef("the text is not UTF-8, so it is read as Windows-1252")
		text = fromWindows1252(text)
	}
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	if strings.IndexByte(text, '\r') >= 0 && strings.Count(text, "\r") != strings.Count(text, "\r\n") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, nil
}

func readAll(r io.Reader) ([]byte, error) {
	size := int64(64 << 10) // what a pipe holds
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	} else if memory, ok := r.(interface{ Len() int }); ok {
		size = int64(memory.Len())
	}
	if size <= MaxBytes {
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		if _, err := buffer.ReadFrom(io.LimitReader(r, MaxBytes)); err != nil {
			return nil, err
		}
		if buffer.Len() < MaxBytes || atEnd(r) {
			return buffer.Bytes(), nil
		}
	}
	return nil, fmt.Errorf("the input is larger than the limit of %d GiB", MaxBytes>>30)
}

func atEnd(r io.Reader) bool {
	n, _ := io.ReadFull(r, make([]byte, 1))
	return n == 0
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
	const zip = "PK\x03\x04"
	for _, kind := range []struct{ start, holds, name, advice string }{
		{zip, "xl/", "an Excel workbook", saveAs},
		{zip, "opendocument.spreadsheet", "an OpenDocument spreadsheet", saveAs},
		{zip, ".iwa", "a Numbers spreadsheet", "open it and choose File > Export To > CSV"},
		{zip, ".npy", "a NumPy archive", `save one array as CSV with numpy.savetxt("gains.csv", array, delimiter=",")`},
		{zip, "", "a ZIP archive or a workbook", "unpack it, or " + saveAs},
		{"\xd0\xcf\x11\xe0", "", "an Excel 97-2003 workbook or another Office file", saveAs},
		{"<?xml", "spreadsheet", "a spreadsheet in XML", saveAs},
		{"\x93NUMPY", "", "a NumPy array", `save it as CSV with numpy.savetxt("gains.csv", array, delimiter=",")`},
		{"MATLAB ", "MAT-file", "a MATLAB file", `save it as CSV with writematrix(gains, "gains.csv")`},
		{"\x89HDF", "", "an HDF5 file", "save the matrix as CSV from the program that wrote it"},
		{"PAR1", "\x00", "a Parquet file", `save it as CSV with pandas.read_parquet(path).to_csv("gains.csv")`},
		{"%PDF-", "", "a PDF document", "copy the table into a text file, or save it as CSV from its source"},
		{"\x89PNG", "", "a picture", "save the numbers as CSV"},
		{"\xff\xd8\xff", "", "a picture", "save the numbers as CSV"},
		{"\x1f\x8b", "", "a gzip file", unpack},
		{"BZh", "1AY&SY", "a bzip2 file", unpack},
		{"\xfd7zXZ", "", "an xz file", unpack},
		{"\x28\xb5\x2f\xfd", "", "a Zstandard file", unpack},
	} {
		if strings.HasPrefix(text, kind.start) && strings.Contains(text, kind.holds) {
			return fmt.Errorf("this is %s, not a table of text: %s", kind.name, kind.advice)
		}
	}
	return nil
}
