package anneal

// triple is three nodes that add up to zero, so that any two can be the parts of the third.
type triple struct {
	nodes [3]id
	ages  [3]uint32
}

// maxTriples bounds the memory for a graph that holds most of its possible values.
const maxTriples = 1 << 19

// enter makes a node findable, and records the triples that it completes.
func (s *search) enter(v id) {
	s.found = s.index.pairs(s.found[:0], s.nodes[v].value)
	s.steps += int64(len(s.index.members)/nodesPerStep + len(s.found))
	if len(s.triples) > maxTriples {
		s.triples = s.triples[:maxTriples/2]
	}
	for _, pair := range s.found {
		nodes := [3]id{v, pair[0], pair[1]}
		s.triples = append(s.triples, triple{nodes, s.ages(nodes)})
	}
	s.index.insert(v, s.nodes[v].value)
}

func (s *search) ages(nodes [3]id) [3]uint32 {
	return [3]uint32{s.nodes[nodes[0]].age, s.nodes[nodes[1]].age, s.nodes[nodes[2]].age}
}

func (s *search) alive(t *triple) bool {
	return s.ages(t.nodes) == t.ages
}

// switchParts makes a node from another pair of nodes with the same sum.
func (s *search) switchParts() {
	for len(s.triples) > 0 {
		i, last := s.random.Below(len(s.triples)), len(s.triples)-1
		if t := &s.triples[i]; s.alive(t) {
			k := s.random.Below(3)
			s.try(t.nodes[k], t.nodes[(k+1)%3], t.nodes[(k+2)%3])
			return
		}
		s.triples[i], s.triples = s.triples[last], s.triples[:last]
	}
}

// rotate turns v = (a + b) + c into v = (a + c) + b.
func (s *search) rotate() {
	v, coin := s.index.members[s.random.Below(len(s.index.members))], s.random.Uint64()
	if s.isRoot(v) {
		return
	}
	inner, c := s.nodes[v].parts[coin&1], s.nodes[v].parts[^coin&1]
	if s.isRoot(inner) {
		return
	}
	a, b := s.nodes[inner].parts[coin>>1&1], s.nodes[inner].parts[^coin>>1&1]
	if s.sum(a, c) == 0 {
		return
	}
	// A second node with the same value can be worth having, at another depth.
	if known := s.index.find(s.sum(a, c)); known == none || !s.try(v, known, b) {
		s.try(v, s.spare(a, c), b)
	}
}

// try makes a and b the parts of v, if the temperature and the limits allow it. Node a may
// be the spare one.
func (s *search) try(v, a, b id) bool {
	s.steps++
	from, to := s.nodes[v].parts, [2]id{a, b}
	if s.isRoot(v) || a == b || to == from || to == [2]id{from[1], from[0]} {
		return false
	}
	isNew, before := s.nodes[a].uses == 0 && !s.isRoot(a), s.size
	s.reroute(from, to)
	if !s.accepts(before) || s.loops(v, to) || !s.reload(from, to, s.nodes[v].weight) {
		s.reroute(to, from)
		return false
	}
	if s.size.gates >= before.gates && !s.chance(s.deepenOdds, s.deepens) {
		s.undoLoads()
		s.reroute(to, from)
		return false
	}
	if s.size.gates > before.gates {
		s.remember(before.gates)
	}
	s.nodes[v].parts = to
	if isNew {
		s.takeSpare()
	}
	s.collect(from[0])
	s.collect(from[1])
	if isNew {
		s.enter(a)
		s.offer(a)
	}
	return true
}

// offer tries a new node as a part wherever it fits, before the next move can undo it.
func (s *search) offer(v id) {
	for _, t := range s.triples[len(s.triples)-len(s.found):] {
		if s.alive(&t) && !s.try(t.nodes[1], v, t.nodes[2]) {
			s.try(t.nodes[2], v, t.nodes[1])
		}
	}
}
