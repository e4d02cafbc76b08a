package chart

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func labels(a axis) (all []string) {
	for _, t := range a.ticks {
		all = append(all, t.label)
	}
	return all
}

func TestTicks(t *testing.T) {
	assert.Equal(t, []string{"0.75", "0.80", "0.85", "0.90", "0.95", "1.00"}, labels(linearAxis(0.78, 1)))
	assert.Equal(t, []string{"0.996", "0.997", "0.998", "0.999", "1.000"}, labels(linearAxis(1, 1)))
	assert.Equal(t, []string{"0.01", "0.1", "1", "10"}, labels(logAxis(0.03, 7)))
	assert.Equal(t, []string{"1", "10"}, labels(logAxis(1, 1)))
	assert.Equal(t, []string{"20", "50", "100", "200"}, labels(logCountAxis(25, 200)))
	assert.Equal(t, []string{"5", "10"}, labels(logCountAxis(5, 5)))
	assert.Equal(t, []string{"10", "100", "1000", "10000"}, labels(logCountAxis(7, 30_000)))
	assert.Equal(t, []string{"4", "60", "100"}, labels(countAxis([]int{100, 4, 60, 5, 4})))
}

func TestBothFormatsShowThePointsAndTheText(t *testing.T) {
	const name = `<b>&"é`
	c := Chart{Title: "Times", LogY: true, Series: []Series{{Name: name, Points: []Point{{X: 1, Y: 1}, {X: 2, Y: 0}, {X: 3, Y: 100}}}}}
	var file bytes.Buffer
	require.NoError(t, c.WriteSVG(&file))
	var drawing struct {
		Texts []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal(file.Bytes(), &drawing))
	assert.Contains(t, drawing.Texts, name)
	assert.Contains(t, file.String(), `points="84.0,374.0 540.0,70.0"`)

	file.Reset()
	require.NoError(t, c.WritePNG(&file))
	picture, err := png.Decode(&file)
	require.NoError(t, err)
	assert.Equal(t, styleOf(0).ink, picture.At(zoom*84, zoom*374))
	assert.Equal(t, styleOf(0).ink, picture.At(zoom*(84+540)/2, zoom*(374+70)/2))
	assert.Equal(t, grey(255), picture.At(zoom*100, zoom*100))
}

func TestDegenerateChartsHaveFiniteCoordinates(t *testing.T) {
	for _, c := range []Chart{{}, {LogX: true, LogY: true}, {Series: []Series{{Name: "one", Points: []Point{{X: 5}}}, {Name: "none"}}}} {
		var file bytes.Buffer
		require.NoError(t, c.WriteSVG(&file))
		assert.NotRegexp(t, "NaN|Inf", file.String())
		require.NoError(t, c.WritePNG(&file))
	}
}
