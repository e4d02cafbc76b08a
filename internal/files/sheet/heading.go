package sheet

import (
	"slices"
	"strings"
)

// A Role is what a column holds, to judge by its heading. A heading may fit several.
type Role uint16

// The roles.
const (
	// Index numbers the rows, and says nothing about them.
	Index Role = 1 << iota
	Symbol
	Position
	Value
	First
	Last
	Length
	Vertex
	Color
	// End is either end of an edge.
	End
	// Total is a row or a column that is computed from the others.
	Total
)

// Is reports whether a heading fits one of some roles.
func (r Role) Is(heading string) bool { return r&roleOf(heading) != 0 }

// Plain returns a heading in lower case, with _ between its words, and without a unit.
func Plain(heading string) string {
	if unit := strings.IndexAny(heading, "(["); unit > 0 {
		heading = heading[:unit]
	}
	return strings.Join(strings.FieldsFunc(strings.ToLower(heading), func(c rune) bool { return strings.ContainsRune(" _-.#:'", c) }), "_")
}

// isProperName reports whether a heading is one that the manual uses. It wins over another that fits the same role.
func isProperName(heading string) bool {
	return slices.Contains([]string{"symbol", "position", "gain", "first", "last", "value", "name", "vertex", "color", "colour"}, Plain(heading))
}

func roleOf(heading string) (roles Role) {
	if len(heading) > 40 {
		return 0
	}
	plain := Plain(heading)
	switch {
	case heading == "" || heading == "#" || heading == "...1" || strings.HasPrefix(plain, "unnamed_"):
		return Index
	case strings.Contains(heading, `\`) || heading == "i/j": // the corner of Soares 2016, Figure 1.1
		return Symbol
	}
	if roles = roleOfWord(plain) | roleOfWord(strings.TrimSuffix(plain, "s")); roles != 0 {
		return roles
	}
	// In "user_id" and "rb_index" the first word decides, and in "first_rb" too.
	first, rest, _ := strings.Cut(plain, "_")
	switch roles = roleOfWord(first); {
	case slices.Contains([]string{"id", "name", "index", "idx", "no", "nr", "num", "number"}, rest) && roles != 0:
		return roles
	case first == "total" || rest == "total":
		return Total
	case roleOfWord(rest)&Position != 0 || rest == "time":
		return roles & (First | Last)
	case strings.HasSuffix(plain, "_id") || strings.HasSuffix(plain, "_name") || first == "id":
		return Symbol | Vertex
	case strings.HasSuffix(plain, "id"):
		return roleOfWord(strings.TrimSuffix(plain, "id")) & (Symbol | Position | Vertex)
	}
	return 0
}

func roleOfWord(word string) Role {
	switch word {
	case "index", "idx", "rowname", "row_name":
		return Index | Symbol | Vertex
	case "id", "name", "nome":
		return Symbol | Vertex
	case "label":
		return Symbol | Vertex | Color
	case "symbol", "símbolo", "simbolo":
		return Symbol | Color
	case "row", "user", "ue", "uid", "client", "cliente", "usuário", "usuario", "rnti", "crnti", "c_rnti", "imsi", "imei", "msisdn", "job", "task",
		"station", "sta", "device", "terminal", "subscriber", "customer", "agent", "player", "bidder":
		return Symbol
	case "position", "pos", "posição", "posicao", "vertex", "vertice", "vértice", "node":
		return Position | Vertex
	case "column", "col", "rb", "prb", "rbg", "resource_block", "block", "sc", "subcarrier", "subband", "subchannel", "channel",
		"slot", "freq", "frequency", "variable":
		return Position
	case "value", "val", "valor", "gain", "ganho", "profit", "weight", "utility", "reward", "score", "rate", "throughput", "bit":
		return Value
	case "from":
		return First | End
	case "to":
		return Last | End
	case "first", "start", "begin", "left", "lo", "início", "inicio":
		return First
	case "last", "end", "stop", "finish", "right", "hi", "fim":
		return Last
	case "length", "len", "duration", "size", "width":
		return Length
	case "leaf", "leave", "tip", "taxon", "taxa", "sample", "seqname", "sequence", "accession", "otu":
		return Vertex
	case "color", "colour", "cor", "class", "group", "category", "cluster", "type", "state", "trait", "tissue", "community",
		"species", "genus", "family", "phylum", "taxonomy":
		return Color
	case "source", "target", "src", "dst", "dest", "destination", "tail", "head", "parent", "child", "u", "v",
		"node1", "node2", "node_1", "node_2", "vertex1", "vertex2", "fromnodeid", "tonodeid":
		return End
	case "total", "grand_total", "row_total", "column_total", "sum", "soma", "all", "rowsum", "colsum", "row_sum", "col_sum",
		"mean", "average", "avg", "média":
		return Total
	}
	return 0
}
