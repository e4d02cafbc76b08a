package caa_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/connected-assignment/caa"
)

func TestNewInstanceRefusals(t *testing.T) {
	for want, rows := range map[string][][]int64{
		"at least one symbol":                   {},
		"symbol 2 has 1 gains":                  {{1, 2}, {3}},
		"symbol 1, position 2: the gain -2":     {{1, -2}},
		"symbol 2, position 2: the gains can a": {{caa.MaxTotal, 0}, {0, 1}},
	} {
		_, err := caa.NewInstance(rows)
		assert.ErrorContains(t, err, want)
	}
	_, err := caa.NewInstance([][]int64{{caa.MaxTotal, 0}, {caa.MaxTotal, 0}})
	assert.NoError(t, err)
}
