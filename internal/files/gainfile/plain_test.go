package gainfile

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/files/sheet"
)

func FuzzFastPathAgreesWithTheGeneralOne(f *testing.F) {
	for _, text := range []string{"0,1\n2,3", "1,22,333,4444,55555,666666,7777777,88888888,999999999,0\r\n", "12,3:,45,678901", "1,2/,3,4,5,6,7", "007,0,,1,2,3,4"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if fast := parsePlain(text, ','); fast != nil {
			general, err := readWide(&sheet.Sheet{Text: text, Separator: ','}, sheet.Options{})
			require.NoError(t, err)
			require.Equal(t, general, fast)
		}
	})
}

func FuzzFastPathAgreesOnIntervals(f *testing.F) {
	for _, text := range []string{
		"1,1,2,5\n2,10,12,-7.5\r\nann,3,3,1e2\n007,1,1,0\n0,1,99999999,3\n", "1;2;3;4,5\n...;1;1;1\n1;1;1;12345678\n", "1 1 2 5\n#2 1 1 1\n2 2 1 3\n1 1 1 1\n",
		"value,length,x,first,symbol\n5,2,a,1,bob\n6,0,b,1,cy\n7,1,c,2,cy\n",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := sheet.Read(strings.NewReader(text), sheet.Numbers, sheet.Options{})
		if err != nil {
			return
		}
		table, err := newIntervalTable(s, sheet.Options{})
		if err != nil {
			return
		}
		fast, fastErr := table.readRows()
		general, rows := table.newRows(), table.Body
		for err == nil && rows.Next() {
			err = general.readRow(&rows.Scanner)
		}
		require.Equal(t, cmp.Or(err, rows.Err), fastErr)
		if fastErr != nil {
			return
		}
		require.Equal(t, general.symbols, fast.symbols)
		require.Equal(t, general.spans, fast.spans)
		for k := range general.spans {
			require.Equal(t, general.values.At(k).Float(), fast.values.At(k).Float())
		}
	})
}
