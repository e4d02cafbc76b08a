package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"
)

// maxBody is far more than the largest matrix that the page shows, and maxUnpacked than its workbook.
const maxBody, maxUnpacked = 1 << 20, 16 << 20

// A guard keeps other sites from using the server, and any page from exhausting it.
type guard struct {
	name   string // a host to answer to, besides loopback
	public bool   // whether it listens beyond loopback
	// A request takes a place in the queue, and then waits for a turn to work.
	queue, turns chan struct{}
	timeLimit    time.Duration
	families     Families
}

func newGuard(name string, public bool, workers int) *guard {
	const waitingPerWorker = 16
	return &guard{name, public, make(chan struct{}, waitingPerWorker*workers), make(chan struct{}, workers), 15 * time.Second, Families{}}
}

// knows reports whether a Host header names this server. Another site can point
// a name of its own at this machine, but it cannot pass for an address.
func (g *guard) knows(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	if address, err := netip.ParseAddr(name); err == nil {
		return address.IsLoopback() || g.public
	}
	return strings.EqualFold(name, "localhost") || name != "" && strings.EqualFold(name, g.name)
}

func (g *guard) admit(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-cache")
		switch origin := r.Header.Get("Origin"); {
		case !g.knows(r.Host):
			refuse(w, http.StatusForbidden, "this server does not answer to the host %q: open the address that caa serve printed", r.Host)
		case origin != "" && !strings.EqualFold(origin, "http://"+r.Host):
			refuse(w, http.StatusForbidden, "this server answers only its own page, not one from %q", origin)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// limit bounds the size, the time and the number of an endpoint's requests. Its
// context also ends when the browser leaves.
func (g *guard) limit(answer endpoint) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case g.queue <- struct{}{}:
			defer func() { <-g.queue }()
		default:
			w.Header().Set("Retry-After", "2")
			refuse(w, http.StatusTooManyRequests, "the server is busy with %d requests: try again in a moment", cap(g.queue))
			return
		}
		body, ok := g.readBody(w, r)
		if !ok {
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), g.timeLimit)
		defer cancel()
		result, err := g.inTurn(ctx, answer, body)
		if mistake, ok := errors.AsType[*problem](err); ok {
			reply(w, http.StatusOK, map[string]any{"problem": mistake})
		} else if errors.Is(err, context.DeadlineExceeded) {
			refuse(w, http.StatusServiceUnavailable, "this took more than %v: try a smaller size, or the command line", g.timeLimit)
		} else if err != nil {
			refuse(w, http.StatusInternalServerError, "%v", err)
		} else {
			reply(w, http.StatusOK, result)
		}
	})
}

func (g *guard) readBody(w http.ResponseWriter, r *http.Request) ([]byte, bool) {
	// A deadline left in place would end the request's context. Setting one fails
	// only where there is no connection to wait on.
	connection := http.NewResponseController(w)
	_ = connection.SetReadDeadline(time.Now().Add(g.timeLimit))
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if _, tooLong := errors.AsType[*http.MaxBytesError](err); tooLong {
		refuse(w, http.StatusRequestEntityTooLarge, "that is more than the page's limit of %d MiB: use the command line", maxBody>>20)
	} else if err != nil {
		refuse(w, http.StatusRequestTimeout, "the request did not arrive whole within %v", g.timeLimit)
	} else {
		_ = connection.SetReadDeadline(time.Time{})
	}
	return body, err == nil
}

func (g *guard) inTurn(ctx context.Context, answer endpoint, body []byte) (any, error) {
	select {
	case g.turns <- struct{}{}:
		defer func() { <-g.turns }()
		return answer(ctx, body)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
