package gainfile

import (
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
