# Inequality (5.4) of Soares 2016, with an exact separation of its own:
# a symbol cannot touch a window while another symbol covers it.

def members(m, n):
    return [{"symbol": 1, "first": a, "last": b} for a in range(1, n + 1) for b in range(a, n + 1)]

def coefficient(p, symbol, first, last):
    covers = first <= p["first"] and p["last"] <= last
    touches = first <= p["last"] and p["first"] <= last
    return 1 if covers or (touches and symbol == p["symbol"]) else 0

def right_side(p):
    return 1

def facet(p, m, n):
    return m >= 2  # Theorem 5.7

# point lists (symbol, first, last, value) for the variables that are not 0.
# Return members to try: caa keeps the violated ones, and judges each before it uses it.
def separate(point, m, n):
    columns = {}
    for symbol, first, last, value in point:
        columns.setdefault(symbol, []).append((first, last))
    # A best window starts where one of the symbol's intervals ends, and ends where another starts.
    return [{"symbol": symbol, "first": end, "last": start}
            for symbol, own in columns.items()
            for _, end in own for start, _ in own if end < start]
