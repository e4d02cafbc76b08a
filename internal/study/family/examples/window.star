# Inequality (5.6) of Soares 2016, for a set of symbols and a window. Everything counts from 1.

def members(m, n):  # at least one of each class, up to renaming the symbols
    return [{"symbols": list(range(1, s + 1)), "first": a, "last": b}
            for a in range(1, n + 1) for b in range(a, n + 1)
            for s in range(1, min(m, b - a + 1) + 1)]

def coefficient(p, symbol, first, last):  # of x[symbol,first..last]
    overlap = max(0, min(last, p["last"]) - max(first, p["first"]) + 1)
    spare = p["last"] - p["first"] + 1 - len(p["symbols"])
    return max(overlap - spare, 1 if overlap > 0 and symbol in p["symbols"] else 0)

def right_side(p):
    return len(p["symbols"])

def facet(p, m, n):  # optional: where it is claimed to be a facet, here by Theorem 5.20
    return m >= 3 and len(p["symbols"]) >= 2 and len(p["symbols"]) <= p["last"] - p["first"]
