// Package web is the page of caa serve. The page only draws: every number on it
// comes from the project's packages, through the routes under /api/.
package web

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"path"
	"runtime"
	"time"
)

//go:embed page
var page embed.FS

// Serve answers on a listener until ctx ends. Besides loopback's names it
// answers to name, the host that the user asked to listen on.
func Serve(ctx context.Context, listener net.Listener, name string, families Families) error {
	address, _ := listener.Addr().(*net.TCPAddr)
	g := newGuard(name, address != nil && !address.IP.IsLoopback(), max(4, runtime.GOMAXPROCS(0)))
	g.families = families
	server := &http.Server{
		Handler:           g.routes(),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		WriteTimeout:      3 * g.timeLimit,
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (g *guard) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", serveFile)
	mux.HandleFunc("GET /{file}", serveFile)
	mux.Handle("POST /api/catalogue", g.limit(fromJSON(g.families.catalogue)))
	mux.HandleFunc("POST /api/read", func(w http.ResponseWriter, r *http.Request) { g.limit(readFile(r.URL.Query())).ServeHTTP(w, r) })
	mux.Handle("POST /api/generate", g.limit(fromJSON(generateMatrix)))
	mux.Handle("POST /api/solve", g.limit(fromJSON(g.families.solve)))
	mux.Handle("POST /api/grid", g.limit(fromJSON(solveGrid)))
	mux.Handle("POST /api/inequality", g.limit(fromJSON(judge)))
	mux.Handle("POST /api/classes", g.limit(fromJSON(g.families.classes)))
	mux.Handle("POST /api/graph", g.limit(fromJSON(conflicts)))
	return g.admit(mux)
}

func serveFile(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("file")
	if name == "" {
		name = "index.html"
	}
	content, err := page.ReadFile("page/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	// The system's table of types can be wrong, and a browser then refuses the scripts.
	kind := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}[path.Ext(name)]
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	_, _ = w.Write(content) // Only a browser that has left fails this.
}

// An endpoint answers the body of a request with a value for JSON.
type endpoint func(ctx context.Context, body []byte) (any, error)

// A problem is a mistake in what the user entered. It is an answer like any
// other, so that the page can show it beside the input.
type problem struct {
	Message string `json:"message"`
	// Cell is the row and column of a gain, and Column a place in a text, from 1.
	Cell   []int `json:"cell,omitempty"`
	Column int   `json:"column,omitempty"`
}

func (p *problem) Error() string { return p.Message }

func problemf(format string, args ...any) error {
	return &problem{Message: fmt.Sprintf(format, args...)}
}

func fromJSON[Request, Answer any](answer func(context.Context, Request) (Answer, error)) endpoint {
	return func(ctx context.Context, body []byte) (any, error) {
		var request Request
		if err := json.Unmarshal(body, &request); err != nil {
			return nil, problemf("the request cannot be read: %v", err)
		}
		return answer(ctx, request)
	}
}

func reply(w http.ResponseWriter, status int, answer any) {
	text, err := json.Marshal(answer)
	if err != nil {
		refuse(w, http.StatusInternalServerError, "the answer cannot be written: %v", err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(text) // Only a browser that has left fails this.
}

func refuse(w http.ResponseWriter, status int, format string, args ...any) {
	reply(w, status, map[string]any{"problem": problemf(format, args...)})
}
