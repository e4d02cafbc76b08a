package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestShortWorkIsQuiet(t *testing.T) {
	var log strings.Builder
	bar := New(&log, "runs", 3)
	bar.Add(3)
	bar.Close()
	bar.Close()
	assert.Empty(t, log.String())
}

func TestLogGetsPlainLines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		bar := New(&log, "runs", Unknown)
		time.Sleep(15 * time.Second)
		bar.Add(2)
		time.Sleep(10 * time.Second)
		bar.Set(5, 9)
		bar.Note("N = 60")
		time.Sleep(10 * time.Second)
		bar.Close()
		assert.Equal(t, "runs: still at work after 10s\nruns: 2 after 20s\nruns (N = 60): 5 of 9 after 30s\n", log.String())
	})
}

func TestTerminalBarFollowsTheTotalAndIsErased(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		bar := &Bar{label: "classes", closing: make(chan struct{})}
		bar.drawing.Go(func() { bar.drawBar(&screen, func() int { return 50 }) })
		for _, counts := range [][2]int64{{1, Unknown}, {4, 4}, {7, 20}} {
			bar.Set(counts[0], counts[1])
			time.Sleep(time.Second)
		}
		bar.Note("and a note that is far too long for the line")
		time.Sleep(time.Second)
		bar.Close()
		assert.Contains(t, screen.String(), "\rclasses: 1 after 1s\r")
		assert.Contains(t, screen.String(), "\r|███████             | classes: 7 of 20 after 3s\r")
		assert.Regexp(t, `\rclasses \(and a note that is far too long for the \r {49}\r$`, screen.String())
	})
}
