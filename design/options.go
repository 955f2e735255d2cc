package design

import (
	"errors"
	"fmt"
)

// Options is everything but the register and its reset state that shapes the hardware. The zero
// value is the default core.
type Options struct {
	Reset          ResetStyle `json:"reset"`
	ResetLow       bool       `json:"reset_low,omitempty"`
	Load           bool       `json:"load,omitempty"`
	StatePort      bool       `json:"state_port,omitempty"`
	LockupRecovery bool       `json:"lockup_recovery,omitempty"`
	AXIS           bool       `json:"axis,omitempty"`
	Checker        bool       `json:"checker,omitempty"`
	Invert         bool       `json:"invert,omitempty"`    // dout is inverted
	MSBFirst       bool       `json:"msb_first,omitempty"` // dout has lane 0 highest
	Lang           Language   `json:"lang"`
	Goal
}

// Goal says what makes one gate network better than another. The zero value asks for the fewest
// gates found at the least depth.
type Goal struct {
	Optimize Optimize `json:"optimize"`
	Target   Target   `json:"target"`
	MaxDepth int      `json:"max_depth,omitempty"` // 0 for no bound
	Effort   int      `json:"effort,omitempty"`    // in steps; 0 for the default
}

// check returns an error unless the options can go together on this register.
func (o Options) check(r *Register) error {
	field := r.Field()
	switch {
	case o.Reset == ResetNone && o.ResetLow:
		return errors.New("--reset-low needs a reset, but --reset none leaves the port out")
	case o.Reset == ResetNone && o.AXIS:
		return errors.New("--axis needs a reset, during which AXI4-Stream holds tvalid low: drop --reset none")
	case o.Invert && field.Char() != 2:
		return fmt.Errorf("--invert needs a field of characteristic 2: over %v an inverted digit may be out of range", field)
	case o.MSBFirst && r.Width() == 1:
		return errors.New("--msb-first has no effect at width 1")
	case o.Checker && field.Size() != 2:
		return fmt.Errorf("--checker counts bit errors, so it needs GF(2), not %v", field)
	case o.Checker && !r.IsSerial() && !r.Lanes().Even():
		return errors.New("--checker needs lanes of one length, or --method serial: choose a degree that is a multiple of the width")
	case o.Target != TargetGates && field.Char() != 2:
		return fmt.Errorf("--target %v packs XORs into LUTs, so it needs a field of characteristic 2, not %v", o.Target, field)
	case o.MaxDepth < 0 || o.Effort < 0:
		return errors.New("--max-depth and --effort cannot be negative")
	}
	return nil
}
