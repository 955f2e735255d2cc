package templates

import "lfsrgen/design"

// shape is what the files of a design have in common: its sizes and its options.
type shape struct {
	design.Options
	Name   string
	Origin origin
	Reset  reset
	Field  primeField
	Serial bool

	Width, Degree, Stages            int // in elements
	ElementBits, WordBits, StateBits int
}

func shapeOf(d *design.Design, about About) (shape, error) {
	if err := d.Check(); err != nil {
		return shape{}, err
	}
	if err := CheckName(d.CoreName()); err != nil {
		return shape{}, err
	}
	if d.Options.Checker {
		if err := checkCheckable(d); err != nil {
			return shape{}, err
		}
	}
	r := d.Register
	size := r.Field().ElementBits()
	return shape{
		Options: d.Options, Name: d.CoreName(), Origin: originOf(about), Reset: resetOf(d.Options),
		Field: primeFieldOf(r.Field()), Serial: r.IsSerial(),
		Width: r.Width(), Degree: r.Degree(), Stages: r.Lanes().Stages(),
		ElementBits: size, WordBits: r.Width() * size, StateBits: r.Degree() * size,
	}, nil
}

// Go returns the input that asks for the next word.
func (s shape) Go() string {
	if s.AXIS {
		return "m_axis_tready"
	}
	return "en"
}

// Data returns the output that carries the word.
func (s shape) Data() string {
	if s.AXIS {
		return "m_axis_tdata"
	}
	return "dout"
}

// DataBits returns the width of Data.
func (s shape) DataBits() int { return s.WordBits + s.PadBits() }

// PadBits returns how many zeros fill the last byte of a stream.
func (s shape) PadBits() int {
	if s.AXIS {
		return -s.WordBits & 7
	}
	return 0
}

// AheadBits returns how much of a word is past the end of the state.
func (s shape) AheadBits() int { return max(s.WordBits-s.StateBits, 0) }

// Holds reports whether the state can change while a word is on offer, which must then be held.
func (s shape) Holds() bool { return s.AXIS && (s.Load || s.LockupRecovery) }
