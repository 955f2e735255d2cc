package synth

import (
	"errors"
	"fmt"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// DepthError reports a Goal.MaxDepth that no network can meet.
type DepthError struct {
	MaxDepth int
	Least    int // the least depth of any network for the matrix, in gates of the target
}

// Error says what the least depth is.
func (e *DepthError) Error() string {
	return fmt.Sprintf("--max-depth %d cannot be met: the least depth is %d", e.MaxDepth, e.Least)
}

func checkGoal(goal design.Goal, field *gf.Field) error {
	switch {
	case goal.MaxDepth < 0 || goal.Effort < 0:
		return errors.New("--max-depth and --effort cannot be negative")
	case goal.Target != design.TargetGates && field.Char() != 2:
		return fmt.Errorf("--target %v packs XORs into LUTs, so it needs a field of characteristic 2, not %v", goal.Target, field)
	}
	return nil
}

func fanIn(target design.Target) int {
	switch target {
	case design.TargetLUT4:
		return 4
	case design.TargetLUT6:
		return 6
	default:
		return 2
	}
}

// pass is one search for the fewest gates within a depth, which is 0 for any.
type pass struct {
	depth int
	steps func(xors int) int64
}

// passes returns the searches for a goal. Every goal starts with the one at the least depth, so
// that its result is never worse than that.
func passes(goal design.Goal, least int) ([]pass, error) {
	if goal.MaxDepth > 0 && goal.MaxDepth < least {
		return nil, &DepthError{MaxDepth: goal.MaxDepth, Least: least}
	}
	quick, thorough := quickSteps, thoroughSteps
	if goal.Effort > 0 {
		quick = func(int) int64 { return min(int64(goal.Effort), mostSteps) }
		thorough = quick
	}
	list := []pass{{least, quick}}
	if goal.MaxDepth > least {
		list = append(list, pass{goal.MaxDepth, quick})
	}
	if goal.Optimize == design.OptimizeArea {
		list = append(list, pass{goal.MaxDepth, thorough})
	}
	return list, nil
}

// mostSteps would take years, and keeps arithmetic on steps from overflowing.
const mostSteps = 1 << 52

// quickSteps is the default effort for a network that starts with so many XORs.
func quickSteps(xors int) int64 {
	n := int64(xors)
	return min(200*n*n, 8000*n, 12_000_000)
}

// thoroughSteps is the default effort for the area.
func thoroughSteps(xors int) int64 {
	n := int64(xors)
	return min(100*n*n*min(n, 200), 160_000_000)
}
