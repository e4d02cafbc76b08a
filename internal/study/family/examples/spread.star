# Inequality (5.6) of Soares 2016, spread over positions that need not be neighbours.
# docs/families.md proves that facet below is exact: for M ≥ 2, no other member is a facet.

def members(m, n):
    return [{"symbols": list(range(1, s + 1)), "positions": list(positions)}
            for t in range(1, n + 1) for positions in combinations(range(1, n + 1), t)
            for s in range(1, min(m, t) + 1)]

def coefficient(p, symbol, first, last):
    covered = len([j for j in p["positions"] if first <= j and j <= last])
    excess = covered - (len(p["positions"]) - len(p["symbols"]))
    return max(excess, 1 if covered > 0 and symbol in p["symbols"] else 0)

def right_side(p):
    return len(p["symbols"])

def facet(p, m, n):
    positions, s, t = p["positions"], len(p["symbols"]), len(p["positions"])
    if (s == t and t > 1) or m < min(s + 1, 3):
        return False
    # Each gap must have few of the positions on one of its sides.
    few = s - 1 if m > s else s - 2
    return all([min(a, t - a) <= few for a in range(1, t) if positions[a] > positions[a - 1] + 1])
