package templates

import (
	"errors"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// Plan is the stimulus and the expected values of a design's benches. Package testbench makes it.
type Plan struct {
	Run    int         // how many words to check from reset on
	Period int         // if not 0, the state must come back after this many words, and no sooner
	Words  []gf.Vector // the first values of dout
	States []gf.Vector // to load; the checker's stream starts in the first
}

// Benches returns the benches for the files of Core.
func Benches(d *design.Design, plan Plan, about About) ([]File, error) {
	s, err := shapeOf(d, about)
	if err != nil {
		return nil, err
	}
	if len(plan.Words) < 2 || (s.Load || s.Checker) && len(plan.States) < 2 {
		return nil, errors.New("the plan of a bench needs at least two words, and for a load or a checker two states")
	}
	m := modelOf(d.Register)
	units := []unit{{s.Name + "_tb", "bench", benchView{
		shape: s, Unit: s.Name, Ports: s.corePorts(), Model: m, Init: literalOf(d.Init),
		Run: plan.Run, Period: plan.Period, Words: literalsOf(plan.Words), States: literalsOf(plan.States),
	}}}
	if s.Checker {
		start, l := plan.States[0], limitsOf(d)
		units = append(units, unit{s.Name + "_checker_tb", "checker_bench", checkerBenchView{
			shape: s, limits: l, Unit: s.Name + "_checker", Ports: s.checkerPorts(l), Model: m,
			Start: literalOf(start), Slipped: literalOf(slipped(d.Register, start)),
		}})
	}
	return render(s.Lang, units...)
}

func literalsOf(vectors []gf.Vector) []literal {
	literals := make([]literal, len(vectors))
	for i, v := range vectors {
		literals[i] = literalOf(v)
	}
	return literals
}

// benchView is the generator's bench.
type benchView struct {
	shape
	Unit          string // under test
	Ports         []port
	Model         model
	Init          literal
	Run, Period   int
	Words, States []literal
}

// MostCycles returns a bound on the length of the bench, for its time-out.
func (v benchView) MostCycles() int {
	return 2 * (v.Run + (len(v.States)+8)*(v.Stages+4) + 4*v.StateBits + 1024)
}

// Unspecified reports whether the bench loads digits that are out of range and reach dout through
// adders, which may make anything of them.
func (v benchView) Unspecified() bool {
	return v.Load && v.LockupRecovery && v.Field.Odd() && v.AheadBits() > 0
}

// checkerBenchView is the checker's bench.
type checkerBenchView struct {
	shape
	limits
	Unit           string
	Ports          []port
	Model          model
	Start, Slipped literal // two states, one slip apart
}

// Bursts returns how many bursts of wrong words, each too short to lose lock, overflow the count.
// It is 0 where that takes too long to simulate: for a narrow pattern with a long state.
func (v checkerBenchView) Bursts() int {
	const mostCycles = 1 << 18
	bursts := 1<<v.CountWidth/((v.LossWords-1)*v.WordBits) + 2
	if bursts*(v.LossWords+v.Stages) > mostCycles {
		return 0
	}
	return bursts
}

// MostCycles returns a bound on the length of the bench, for its time-out.
func (v checkerBenchView) MostCycles() int {
	return 2 * ((v.Bursts()+v.WordBits+256)*(v.LossWords+v.Stages) + 32*v.LockWords)
}
