package web

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// call hands a request straight to a handler: nothing is sent anywhere.
func call(handler http.Handler, method, path, host, origin, body string) *httptest.ResponseRecorder {
	request, response := httptest.NewRequest(method, path, strings.NewReader(body)), httptest.NewRecorder()
	if request.Host = host; origin != "" {
		request.Header.Set("Origin", origin)
	}
	handler.ServeHTTP(response, request)
	return response
}

func post(handler http.Handler, route, body string) *httptest.ResponseRecorder {
	return call(handler, http.MethodPost, "/api/"+route, "localhost", "", body)
}

func TestOnlyItsOwnHostAndOriginAreAnswered(t *testing.T) {
	for _, c := range []struct {
		public       bool
		host, origin string
		want         int
	}{
		{false, "127.0.0.1:80", "", http.StatusOK},
		{false, "[::1]:80", "http://[::1]:80", http.StatusOK},
		{false, "LOCALHOST:9", "http://localhost:9", http.StatusOK},
		{false, "other.example", "", http.StatusForbidden},
		{false, "localhost.other.example", "", http.StatusForbidden},
		{false, "", "", http.StatusForbidden},
		{false, "192.0.2.1", "", http.StatusForbidden},
		{false, "localhost:9", "http://localhost:10", http.StatusForbidden},
		{false, "localhost:9", "http://other.example", http.StatusForbidden},
		{false, "localhost:9", "null", http.StatusForbidden},
		{true, "192.0.2.1:9", "http://192.0.2.1:9", http.StatusOK},
		{true, "lecture.example:9", "", http.StatusOK},
		{true, "other.example:9", "http://other.example:9", http.StatusForbidden},
	} {
		handler := newGuard("lecture.example", c.public, 1).routes()
		assert.Equal(t, c.want, call(handler, http.MethodGet, "/", c.host, c.origin, "").Code, c)
		assert.Equal(t, c.want, call(handler, http.MethodPost, "/api/catalogue", c.host, c.origin, "{}").Code, c)
	}
}

func TestFilesComeWithTheirTypeAndAPolicy(t *testing.T) {
	handler := newGuard("", false, 1).routes()
	response := call(handler, http.MethodGet, "/main.js", "localhost", "", "")
	assert.Equal(t, "text/javascript; charset=utf-8", response.Header().Get("Content-Type"))
	assert.Contains(t, response.Header().Get("Content-Security-Policy"), "default-src 'self'")
	assert.Equal(t, http.StatusNotFound, call(handler, http.MethodGet, "/missing.js", "localhost", "", "").Code)
}

// waitForEnd is work that only its context can stop.
func waitForEnd(started chan<- struct{}, ended chan<- error) endpoint {
	return func(ctx context.Context, _ []byte) (any, error) {
		started <- struct{}{}
		<-ctx.Done()
		ended <- ctx.Err()
		return nil, ctx.Err()
	}
}

func TestSizeAndTimeAreLimited(t *testing.T) {
	g := newGuard("", false, 1)
	response := post(g.routes(), "read", strings.Repeat("1,", maxBody))
	assert.Equal(t, http.StatusRequestEntityTooLarge, response.Code)
	assert.Contains(t, response.Body.String(), "limit of 1 MiB")

	g.timeLimit = 10 * time.Millisecond
	response = post(g.limit(waitForEnd(make(chan struct{}, 1), make(chan error, 1))), "", "")
	assert.Equal(t, http.StatusServiceUnavailable, response.Code)
	assert.Contains(t, response.Body.String(), "more than 10ms")
}

func TestRequestsAreFewAndEndWithTheirBrowser(t *testing.T) {
	g := newGuard("", false, 1)
	g.queue = make(chan struct{}, 1)
	started, ended := make(chan struct{}, 1), make(chan error, 1)
	server := httptest.NewServer(g.limit(waitForEnd(started, ended)))
	defer server.Close()

	ctx, leave := context.WithCancel(t.Context())
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, server.URL, strings.NewReader("{}"))
	require.NoError(t, err)
	go func() { _, _ = server.Client().Do(request) }()
	<-started

	response, err := server.Client().Post(server.URL, "", nil)
	require.NoError(t, err)
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	assert.Equal(t, http.StatusTooManyRequests, response.StatusCode)
	assert.Contains(t, string(body), "the server is busy")

	leave()
	assert.ErrorIs(t, <-ended, context.Canceled)
}

func TestMistakesAreNamed(t *testing.T) {
	handler := newGuard("", false, 1).routes()
	for _, c := range [][3]string{
		{"solve", `{"gains":[["1","2"],["3","-4"]]}`, `"cell":[2,2]`},
		{"solve", `{"gains":[["1","2;3"]]}`, `"cell":[1,2]`},
		{"solve", `{"gains":[["1","2,5"]]}`, `"cell":[1,2]`},
		{"solve", `{"gains":[["1",""]]}`, `"cell":[1,2]`},
		{"solve", `{"gains":[["1","2"],["3"]]}`, `"problem"`},
		{"solve", `{"gains":[]}`, `"problem"`},
		{"solve", `{"gains":[["1"]],"cuts":["5.5"]}`, "unknown family"},
		{"solve", `{"table":{"m":1,"n":2,"entries":[{"symbol":1,"first":2,"last":2,"value":"1;2"}]}}`, `"cell":[1,2]`},
		{"solve", `{"table":{"m":1,"n":2,"entries":[{"symbol":1,"first":2,"last":3,"value":"1"}]}}`, "entry 1 is not"},
		{"solve", `{"table":{"m":1,"n":61}}`, "1 to 60 positions"},
		{"grid", `{"rows":9,"columns":1,"gains":[["1"]]}`, "up to 8 rows"},
		{"grid", `{"rows":2,"columns":1,"gains":[["1"]]}`, "has 2 cells"},
		{"grid", `{"rows":1,"columns":1,"gains":[["1"]],"shape":"disc"}`, "unknown shape"},
		{"read?header=maybe", "1,2\n", "choose from auto, yes, no"},
		{"generate", `{"class":"uplink","m":30,"n":60}`, "up to 5000 intervals"},
		{"solve", `[`, "cannot be read"},
		{"read", "1,2\n3,x\n4,5\n", "line 2, column 2"},
		{"read", strings.Repeat("1,2\n", 31), "up to 30 symbols"},
		{"generate", `{"class":"uniform","m":1000,"n":1000}`, "up to 30 symbols"},
		{"generate", `{"class":"uniform","m":-1,"n":3}`, `"problem"`},
		{"inequality", `{"m":2,"n":2,"text":"x[1,1] + ≤"}`, `"column":10`},
		{"inequality", `{"m":2,"n":2,"text":"0<=1","change":{"index":6,"by":"1"}}`, "no such change"},
		{"inequality", `{"m":2,"n":2,"symbols":[3],"first":1,"last":2}`, "symbol 3 is outside"},
		{"inequality", `{"m":20,"n":2,"text":"0<=1"}`, "1 to 8 symbols"},
		{"classes", `{"m":0,"n":2}`, "1 to 5 symbols"},
		{"graph", `{"m":2,"n":200}`, "1 to 5 positions"},
	} {
		assert.Contains(t, post(handler, c[0], c[1]).Body.String(), c[2], c[1])
	}
}

// TestRoutesKeepTheirKeys holds the routes to the table in docs/teaching.md.
func TestRoutesKeepTheirKeys(t *testing.T) {
	handler := newGuard("", false, 1).routes()
	for _, c := range [][3]string{
		{"catalogue", `{}`, "families classes tables settings solve grid inequality polytope"},
		{"read", "1,2\n3,4\n", "gains symbols positions notes"},
		{"generate", `{"class":"uniform","m":2,"n":3,"seed":1}`, "gains symbols positions notes"},
		{"solve", `{"gains":[["1","2"]],"cuts":["5.6"]}`, "scenes optimal heuristics"},
		{"read?input=intervals", "1,1,2,5\n", "table symbols positions notes"},
		{"grid", `{"rows":1,"columns":2,"gains":[["1","2"]]}`, "optimal value bound assignment regions"},
		{"inequality", `{"m":3,"n":3,"symbols":[1,2],"first":1,"last":3}`, "valid facet summary counterexample points"},
		{"classes", `{"m":2,"n":2,"space":"z"}`, "complete facets classes"},
		{"graph", `{"m":2,"n":2}`, "vertices edges cliques hole"},
	} {
		var answer map[string]any
		require.NoError(t, json.Unmarshal(post(handler, c[0], c[1]).Body.Bytes(), &answer))
		for key := range strings.FieldsSeq(c[2]) {
			assert.Contains(t, answer, key, c[0])
		}
	}
}

func FuzzRoutes(f *testing.F) {
	f.Add(`{"gains":[["1","2.5"],["0","3"]],"cuts":["5.6"]}`)
	f.Add(`{"table":{"m":2,"n":3,"entries":[{"symbol":1,"first":2,"last":3,"value":"-1.5"},{"symbol":2,"first":1,"last":1,"value":"4"}]}}`)
	f.Add(`{"rows":2,"columns":2,"shape":"rectangle","gains":[["1","0","0","3"],["0","2","2","0"]]}`)
	f.Add(`{"m":2,"n":3,"text":"x[1,1] <= 1","change":{"index":1,"by":"1"}}`)
	f.Add(`{"m":3,"n":3,"symbols":[1,2],"first":1,"last":3,"class":"lte"}`)
	handler := newGuard("", false, 1).routes()
	f.Fuzz(func(t *testing.T, body string) {
		for _, route := range []string{"read", "generate", "solve", "grid", "inequality", "graph"} {
			response := post(handler, route, body)
			require.Less(t, response.Code, http.StatusInternalServerError, response.Body.String())
			require.True(t, json.Valid(response.Body.Bytes()))
		}
	})
}
