package xor

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"lfsrgen/synth/internal/linear"
	"lfsrgen/synth/internal/lineartest"
)

// suite lists every algorithm. A new one needs a line here.
var suite = []struct {
	name        string
	algorithm   Algorithm
	tracksDepth bool
	golden      int // XORs for goldenMatrix at any depth; it may only fall
}{
	{"greedy", Greedy{}, true, 66},
	{"greedy in bands", Bands{Greedy{}, 5}, true, 99},
	{"greedy, transposed", Transposed{Greedy{}}, false, 65},
	{"Boyar-Peralta", BoyarPeralta{}, false, 47},
	{"Boyar-Peralta, transposed in bands", Bands{Transposed{BoyarPeralta{}}, 8}, false, 82},
	{"chain", Chain{}, true, 57},
	{"annealed greedy", Annealed{Greedy{}, 20_000}, true, 48},
}

func goldenMatrix() linear.Matrix { return lineartest.Random(40, 10, 2) }

func TestAlgorithmsComputeTheMatrix(t *testing.T) {
	for _, entry := range suite {
		for _, c := range lineartest.Cases() {
			for _, fanIn := range []int{2, 4, 6} {
				t.Run(fmt.Sprintf("%s/%s/fan-in %d", entry.name, c.Name, fanIn), func(t *testing.T) {
					for _, depth := range []int{c.LeastDepth(fanIn), 0} {
						limits := linear.Limits{FanIn: fanIn, Depth: depth}
						p, err := entry.algorithm.Construct(t.Context(), c.Matrix, limits)
						if errors.Is(err, ErrUnsuited) {
							continue
						} else if err != nil {
							t.Fatal(err)
						}
						lineartest.Check(t, p, c.Matrix)
						if got := p.Cost(fanIn).Depth; entry.tracksDepth && !limits.Allows(got) {
							t.Errorf("depth %d, limit %d", got, depth)
						}
					}
				})
			}
		}
	}
}

func TestAlgorithmsKeepTheirGoldenCosts(t *testing.T) {
	for _, entry := range suite {
		p, err := entry.algorithm.Construct(t.Context(), goldenMatrix(), linear.Limits{FanIn: 2})
		if err != nil {
			t.Fatalf("%s: %v", entry.name, err)
		}
		if got := p.Tidy().Cost(2).Gates; got > entry.golden {
			t.Errorf("%s: %d XORs, up from %d", entry.name, got, entry.golden)
		} else if got < entry.golden {
			t.Logf("%s: lower the golden value to %d", entry.name, got)
		}
	}
}

func TestAlgorithmsStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, entry := range suite {
		if _, err := entry.algorithm.Construct(ctx, goldenMatrix(), linear.Limits{FanIn: 2}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: error %v", entry.name, err)
		}
	}
}

// Boyar and Peralta's example takes four gates only if an input cancels.
func TestBoyarPeraltaCancels(t *testing.T) {
	m := linear.Matrix{Columns: 4, Rows: []linear.Bits{{0b0011}, {0b0111}, {0b1111}, {0b1110}}}
	p, err := BoyarPeralta{}.Construct(t.Context(), m, linear.Limits{FanIn: 2})
	if err != nil {
		t.Fatal(err)
	}
	if got := p.Cost(2).Gates; got != 4 {
		t.Errorf("%d gates, want 4", got)
	}
}

func TestOneWordScanMatchesPlain(t *testing.T) {
	set := columnSet{words: 1}
	for j, column := range lineartest.Random(100, 64, 2).Rows {
		set.add(linear.Signal(j), column)
	}
	for from := range 101 {
		for overlap := 10; overlap < 40; overlap++ {
			if got, want := set.next(from, set.mask(7), overlap), set.nextWide(from, set.mask(7), overlap); got != want {
				t.Fatalf("from %d, overlap %d: slot %d, want %d", from, overlap, got, want)
			}
		}
	}
}

func TestRecurrenceFollowsThePolynomial(t *testing.T) {
	// Row j is x^(8+j) modulo x^8 + x^4 + x^3 + x^2 + 1.
	m := linear.Matrix{Columns: 8}
	for power := uint64(1 << 7); len(m.Rows) < 100; m.Rows = append(m.Rows, linear.Bits{power}) {
		if power <<= 1; power >= 1<<8 {
			power ^= 0x11d
		}
	}
	lineartest.Check(t, Recurrence([]int{0, 2, 3, 4}, 8, 100), m)
}
