package certificate

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheckKeys(t *testing.T) {
	for text, repeated := range map[string]bool{
		`{"value":1,"value":1}`:               true,
		`{"value":1, "VALUE" :2}`:             true,
		`{"value":1,"\u0076alue":2}`:          true,
		`{"scale":1,"ſcale":2}`:               true,
		`{"k":1,"\u212a":2}`:                  true,
		`{"a":[{"b":1,"c":{},"B":2}]}`:        true,
		`{"a":{"a":1},"b":[{"a":1},{"a":2}]}`: false,
		`{"a":"a","b":"\",\"a\":{\\"}`:        false,
	} {
		require.Equal(t, repeated, CheckKeys([]byte(text)) != nil, text)
	}
}

// hasRepeatedKey reads the next value by the standard library's tokens.
func hasRepeatedKey(t *testing.T, decoder *json.Decoder) (repeated bool) {
	next := func() json.Token {
		token, err := decoder.Token()
		require.NoError(t, err)
		return token
	}
	opening, nested := next().(json.Delim)
	if !nested {
		return false
	}
	var keys []string
	for decoder.More() {
		if opening == '{' {
			key := next().(string)
			repeated = repeated || slices.ContainsFunc(keys, func(k string) bool { return strings.EqualFold(k, key) })
			keys = append(keys, key)
		}
		repeated = hasRepeatedKey(t, decoder) || repeated
	}
	next()
	return repeated
}

func FuzzCheckKeys(f *testing.F) {
	f.Add([]byte(`{"a":[{"b":1,"c":{"\"":"}"},"B":2}],"\u0062":null}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		if !json.Valid(text) {
			return
		}
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.UseNumber()
		if err := CheckKeys(text); hasRepeatedKey(t, decoder) {
			require.ErrorIs(t, err, ErrRepeatedKey)
		}
	})
}
