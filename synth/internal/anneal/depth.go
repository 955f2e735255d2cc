package anneal

import (
	"cmp"
	"slices"
)

// change is a node's load and weight before a rewrite that may have to be undone.
type change struct {
	node         id
	load, weight int64
}

// weighAll sets the weights of a new graph, in which parts come before their sums, and reports
// whether it is within the capacity.
func (g *graph) weighAll() bool {
	for v := id(len(g.nodes) - 1); v >= 0; v-- {
		n := &g.nodes[v]
		if n.load > g.capacity {
			return false
		}
		n.weight = g.weightOf(n.load)
		if g.isRoot(v) {
			continue
		}
		for _, part := range n.parts {
			if g.nodes[part].load += n.weight; g.nodes[part].load > g.capacity {
				return false
			}
		}
	}
	return true
}

// reload moves a weight from a pair of nodes to another. If that makes the graph too deep, it
// changes nothing and reports false.
func (g *graph) reload(from, to [2]id, weight int64) bool {
	g.journal, g.deepens = g.journal[:0], 0
	// A part that stays is left alone, which spares passing a change on and taking it back.
	for _, v := range from {
		if v != to[0] && v != to[1] {
			g.addLoad(v, -weight)
		}
	}
	for _, v := range to {
		if v != from[0] && v != from[1] && !g.addLoad(v, weight) {
			g.undoLoads()
			return false
		}
	}
	return true
}

func (g *graph) undoLoads() {
	for _, c := range slices.Backward(g.journal) {
		g.nodes[c.node].load, g.nodes[c.node].weight = c.load, c.weight
	}
}

func (g *graph) addLoad(v id, load int64) bool {
	g.touched++
	n := &g.nodes[v]
	g.journal = append(g.journal, change{v, n.load, n.weight})
	if n.load += load; n.load > g.capacity {
		return false
	}
	growth := g.weightOf(n.load) - n.weight
	if n.weight > 0 && n.load > 0 {
		g.deepens += cmp.Compare(growth, 0)
	}
	n.weight += growth
	return growth == 0 || g.isRoot(v) || g.addLoad(n.parts[0], growth) && g.addLoad(n.parts[1], growth)
}

// loops reports whether v would depend on itself with the given parts.
func (g *graph) loops(v id, parts [2]id) bool {
	g.visit++
	return g.dependsOn(parts[0], v) || g.dependsOn(parts[1], v)
}

// dependsOn searches from a for v. Weights never fall on the way, so it stops above v's.
func (g *graph) dependsOn(a, v id) bool {
	n := &g.nodes[a]
	if a == v {
		return true
	}
	if n.weight > g.nodes[v].weight || g.isRoot(a) || n.visit == g.visit {
		return false
	}
	n.visit = g.visit
	g.touched++
	return g.dependsOn(n.parts[0], v) || g.dependsOn(n.parts[1], v)
}
