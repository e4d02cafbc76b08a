package web

import (
	"context"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/testenv"
)

// A tab is real Chromium on a server of the test's own.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func openTab(t *testing.T) (_ tab, address string) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	ctx, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	served := make(chan error)
	go func() { served <- Serve(ctx, listener, "", Families{}) }()
	allocator, release := chromedp.NewExecAllocator(ctx, options...)
	browser, quit := chromedp.NewContext(allocator)
	t.Cleanup(func() {
		quit()
		release()
		stop()
		assert.NoError(t, <-served)
	})
	return tab{t, browser}, fmt.Sprintf("http://%v/", listener.Addr())
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, steps...))
}

func (b tab) evaluate(expression string) string {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	require.NoError(b.t, err)
	return value
}

func (b tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// choose sets a select, as a user would.
func (b tab) choose(id, value string) {
	b.t.Helper()
	b.evaluate(fmt.Sprintf(`Object.assign(document.getElementById(%q), { value: %q }).dispatchEvent(new Event("change"))`, id, value))
}

func (b tab) stepToTheEnd() { b.do(chromedp.Focus(chromedp.CSS("#step")), chromedp.KeyEvent(kb.End)) }

// see waits until an element is showing with the text in it.
func (b tab) see(selector, text string) {
	b.t.Helper()
	element := fmt.Sprintf("document.querySelector(%q)", selector)
	_, err := chromedp.Run(b.ctx, chromedp.Poll[bool](fmt.Sprintf("%s?.checkVisibility() && %[1]s.textContent.includes(%q)", element, text),
		chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(30*time.Second)))
	if err != nil {
		b.t.Fatalf("%s shows %q and not %q: %v", selector, b.evaluate(element+"?.textContent"), text, err)
	}
	assert.Equal(b.t, "true", b.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth"), "the page scrolls sideways")
}

func TestPageInChromium(t *testing.T) {
	b, address := openTab(t)
	console := chromedp.Console(b.ctx)
	for _, size := range [][2]int64{{1280, 720}, {390, 1600}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]), chromedp.Navigate("about:blank"), chromedp.Navigate(address))
		b.stepThroughFigure11()
		b.breakAFacet()
		b.openTheNewClass()
		b.loadAFile()
		b.followTheAdviceOnAFile()
		b.readTheTree()
		b.closeTheGapOnJobs()
		b.editTheGrid()
	}
	b.evaluate(`console.log("the end")`)
	for message, err := range console {
		require.NoError(t, err)
		if message.Text == "the end" {
			break
		}
		assert.NotContains(t, []chromedp.ConsoleType{chromedp.ConsoleError, chromedp.ConsoleException}, message.Type, message.Text)
	}
}

func (b tab) stepThroughFigure11() {
	b.see("#scene-title", "The LP relaxation gives 13.5")
	b.click("#next")
	b.see("#scene-title", "Cut (5.6)")
	b.see("#left-side", " > ")
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.see("#scene-title", "The bound falls from 13.5 to 13")
	b.see("#tree", "13")

	// The address is a link to this very step.
	b.do(chromedp.Reload())
	b.see("#scene-title", "The bound falls from 13.5 to 13")
	b.click("#back")
	b.see("#scene-title", "Cut (5.6)")
	b.stepToTheEnd()
	b.see("#scene-title", "Optimal: 13")
	b.see("#heuristics", "H5")
	b.see("#heuristics", "Lagrangian relaxation")

	b.click(`#families input[value="5.6"]`)
	b.see("#scene-title", "The LP relaxation gives 13.5")
	b.do(chromedp.Focus(chromedp.CSS("#step")), chromedp.KeyEvent(kb.End+kb.ArrowLeft))
	b.see("#scene-text", "Its bound is 13.5")
}

func (b tab) breakAFacet() {
	b.click(`nav a[href^="#inequality"]`)
	b.see("#verdict", "It is (5.6) with symbols {1,2} and window 1..3")
	b.see("#evidence", "30 tight points")
	b.click(`[aria-label="x[2,4..4]"]`)
	b.see("#verdict", "Invalid")
	b.see("#evidence", "1 x[2,4..4] = 3 > 2")
	assert.Contains(b.t, b.evaluate(`document.getElementById("counterexample").ariaLabel`), "symbol 2 on 4")

	b.do(chromedp.KeyEvent(kb.ArrowDown + kb.ArrowDown))
	b.see("#verdict", "The coefficient of x[2,4..4] can be raised from -1 to 0")
	b.click("#strengthen")
	b.see("#verdict h2", "Facet")

	b.do(chromedp.Focus(chromedp.CSS("#typed")))
	b.evaluate(`document.getElementById("typed").select()`)
	b.do(chromedp.KeyEvent("x[7,1]"))
	b.see("#typed-problem", "Symbol 7 is outside 1..3")
}

func (b tab) openTheNewClass() {
	b.click(`nav a[href^="#polytope"]`)
	b.see("#polytope-summary", "45 facets in 10 classes")
	b.see("#graph-caption", "An odd hole")
	assert.Equal(b.t, "1", b.evaluate(`document.querySelectorAll("#classes .beyond").length`))
	b.click("#classes .beyond")
	b.see("#verdict", "Its face has dimension 17, and the polytope 18")
	assert.Equal(b.t, "111212110112000112", b.evaluate(`[...document.querySelectorAll("#triangles .cell")].map((cell) => cell.textContent).join("")`))
}

func (b tab) loadAFile() {
	const name = "<img src=missing.png>"
	path := filepath.Join(b.t.TempDir(), "gains.csv")
	require.NoError(b.t, os.WriteFile(path, []byte("user;a;b\n"+name+";1,5;0\nBo;0;2\n"), 0o600))
	b.click(`nav a[href^="#solve"]`)
	b.see("#scene-text", "Its bound is 13.5")
	b.click(`[aria-controls="load"]`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#upload"), []string{path}))
	b.see("#scene-title", "gives 3.5")
	b.do(chromedp.Reload())
	b.see("#stage", name)
	assert.Equal(b.t, "0", b.evaluate(`document.querySelectorAll("main img").length`))

	b.click(`[aria-label="Symbol 2, position 1"]`)
	b.do(chromedp.KeyEvent("x"))
	b.see("#heat-problem", "Symbol 2, position 1")
}

func (b tab) followTheAdviceOnAFile() {
	b.click(`[aria-controls="load"]`)
	b.do(chromedp.Focus(chromedp.CSS("#pasted")), chromedp.KeyEvent("5,1,7\r3,3,0\r8,4,7"))
	b.click("#load .primary")
	b.see("#load-notes", "set “Totals” to yes")
	b.see("#gains-size", "3 × 3")
	b.choose("read-totals", "yes")
	b.see("#gains-size", "2 × 3")
}

func (b tab) readTheTree() {
	b.click(`#families input[value="5.6"]`)
	b.choose("examples", "Cuts, then a tree")
	b.see("#scene-title", "gives 1690.333")
	b.stepToTheEnd()
	b.see("#tree", "node 2")
	assert.Regexp(b.t, `^\d+(, \d+ (joined|apart)|( not)? on \d+)$`, b.evaluate(`document.querySelector("#tree .case").textContent`))
	b.see("#tree-hint", "holds both positions")
}

func (b tab) closeTheGapOnJobs() {
	b.choose("examples", "Jobs: cuts close the gap")
	b.see("#scene-title", "gives 110")
	file, err := os.ReadFile("../../testdata/five-jobs.csv")
	require.NoError(b.t, err)
	assert.Contains(b.t, b.evaluate("location.hash"), "intervals="+strings.Join(strings.Fields(string(file))[1:], ";")+"&", "the course uses the same table")
	b.do(chromedp.Reload())
	b.see("#scene-title", "gives 110")
	b.stepToTheEnd()
	b.see("#scene-title", "Optimal: 103")
	b.see("#tree-now", "1 node")
	b.see("#heuristics", "for sums of gains only")

	b.click(`[aria-label="Symbol 5, position 6"]`)
	b.do(chromedp.KeyEvent("999"))
	b.see("#scene-title", "gives 10")
}

func (b tab) editTheGrid() {
	b.click(`nav a[href^="#grid"]`)
	b.see("#connected-answer", "Optimal: 182")
	b.see("#rectangle-answer", "Optimal: 152")
	b.click("#shape-rectangle")
	b.click(`[aria-label="Symbol 1, row 1, column 1"]`)
	b.do(chromedp.KeyEvent(kb.ArrowDown + "x"))
	b.see("#grid-problem", "Symbol 1, row 2, column 1")
	b.do(chromedp.KeyEvent(kb.Backspace + "8.5"))
	b.see("#rectangle-answer", "Optimal: 152.5")
	b.do(chromedp.Reload())
	b.see("#connected-answer", "Optimal: 182.5")
	b.see("#rectangle-answer", "Optimal: 152.5")
	assert.Equal(b.t, "true", b.evaluate(`document.getElementById("shape-rectangle").checked`))
	b.choose("grid-columns", "1")
	b.see("#connected-answer", "Optimal: 32.5")
}
