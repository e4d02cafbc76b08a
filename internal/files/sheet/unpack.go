package sheet

import (
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unsafe"
)

const zipMagic = "PK\x03\x04"

// A limit is a number of bytes.
type limit int64

func (o Options) limit() limit {
	if o.MaxBytes > 0 {
		return limit(min(o.MaxBytes, MaxBytes))
	}
	return MaxBytes
}

func (l limit) passedBy(what string) error {
	size, unit := l, "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if size%1024 == 0 {
			size, unit = size/1024, larger
		}
	}
	return fmt.Errorf("%s is larger than the limit of %d %s", what, size, unit)
}

func readAll(r io.Reader, most limit) (string, error) {
	size := min(64<<10, int64(most)) // what a pipe holds
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	} else if memory, ok := r.(interface{ Len() int }); ok {
		size = int64(memory.Len())
	}
	if size > int64(most) {
		return "", most.passedBy("the input")
	}
	data, err := readUpTo(r, size, int64(most))
	if err == nil && len(data) == int(most) {
		if n, _ := io.ReadFull(r, make([]byte, 1)); n > 0 {
			return "", most.passedBy("the input")
		}
	}
	return data, err
}

func readUpTo(r io.Reader, expected, most int64) (string, error) {
	buffer := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	_, err := buffer.ReadFrom(io.LimitReader(r, most))
	// Nothing else holds the bytes, and a copy would double the memory of a large file.
	return unsafe.String(unsafe.SliceData(buffer.Bytes()), buffer.Len()), err
}

// unpack takes off gzip, bzip2 and ZIP, but leaves a workbook whole.
func unpack(data string, options Options) (string, error) {
	const deepest = 3 // an archive can be made to hold itself
	for range deepest + 1 {
		var err error
		switch packed := data; {
		case strings.HasPrefix(data, "\x1f\x8b"):
			data, err = inflate("gzip", options.limit(), func() (io.Reader, error) { return gzip.NewReader(strings.NewReader(packed)) })
		case strings.HasPrefix(data, "BZh") && len(data) > 4 && strings.HasPrefix(data[4:], "1AY&SY"):
			data, err = inflate("bzip2", options.limit(), func() (io.Reader, error) { return bzip2.NewReader(strings.NewReader(packed)), nil })
		case strings.HasPrefix(data, zipMagic) && !isWorkbook(data) && refuseBinary(data) == nil:
			data, err = unzip(data, options)
		default:
			return data, nil
		}
		if err != nil {
			return "", err
		}
	}
	return "", fmt.Errorf("the file is packed more than %d times over", deepest)
}

// inflate measures a large stream before it keeps it, so that one past the limit costs little memory.
func inflate(format string, most limit, open func() (io.Reader, error)) (string, error) {
	unmeasured := min(16<<20, int64(most))
	damaged := func(err error) error { return fmt.Errorf("the %s file is damaged or cut short: %w", format, err) }
	r, err := open()
	if err != nil {
		return "", damaged(err)
	}
	data, err := readUpTo(r, 0, unmeasured)
	if err == nil && len(data) == int(unmeasured) {
		var rest int64
		if rest, err = io.Copy(io.Discard, io.LimitReader(r, int64(most)-unmeasured+1)); unmeasured+rest > int64(most) {
			return "", most.passedBy("unpacked, the input")
		}
		if err == nil {
			r, _ = open() // as it did before
			data, err = readUpTo(r, unmeasured+rest, int64(most))
		}
	}
	if err != nil {
		return "", damaged(err)
	}
	return data, nil
}

func openZip(data string) (*zip.Reader, error) {
	return zip.NewReader(strings.NewReader(data), int64(len(data)))
}

// unzip returns the one file of an archive, such as pandas and numpy.savez write.
func unzip(data string, options Options) (string, error) {
	archive, err := openZip(data)
	if err != nil {
		return "", fmt.Errorf("the ZIP archive or workbook is damaged or cut short: %w", err)
	}
	files := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		return f.FileInfo().IsDir() || strings.HasPrefix(path.Base(f.Name), ".")
	})
	names := make([]string, len(files))
	for k, f := range files {
		names[k] = strings.TrimSuffix(f.Name, ".npy")
	}
	k := slices.Index(names, strings.TrimSuffix(options.Sheet, ".npy"))
	switch {
	case len(files) == 0:
		return "", errors.New("the ZIP archive is empty")
	case len(files) == 1:
		k = 0
	case k < 0:
		return "", fmt.Errorf("the archive holds %s; choose one with --sheet", quoteAll(names))
	}
	if most := options.limit(); files[k].UncompressedSize64 > uint64(most) {
		return "", most.passedBy("unpacked, the input")
	}
	return inflate("ZIP", options.limit(), func() (io.Reader, error) { return files[k].Open() })
}

func quoteAll(names []string) string {
	const most = 8
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
