package design

// CheckerParams are the parameters of NAME_checker, the receiving end. Each is at least 1.
type CheckerParams struct {
	CountWidth int // of err_count
	LockWords  int // right words that lock takes, beyond those that fill the state
	LossWords  int // wrong words that end it
}

// CheckerParams returns the values that the checker's RTL has unless an instance sets others.
func (d *Design) CheckerParams() CheckerParams {
	const (
		// A bench can fill so many bits with real errors, so it tests saturation on a gate-level
		// netlist too, where no parameter is left to shorten the count.
		countWidth = 16
		lockBits   = 32 // so that noise locks once in 2^32 words at most
		lossWords  = 16
	)
	width := d.Register.Width()
	return CheckerParams{countWidth, max((lockBits+width-1)/width, 2), lossWords}
}
