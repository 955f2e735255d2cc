package templates

import "lfsrgen/design"

// port is one line of a port list.
type port struct {
	Name   string
	Output bool
	Bits   int // 0 for a scalar
	Doc    string
}

// reset is the reset port. Its name is empty if there is none.
type reset struct {
	Name       string
	Async, Low bool
	On, Off    int // the level that resets, and the other
}

func resetOf(o design.Options) reset {
	switch async := o.Reset == design.ResetAsync; {
	case o.Reset == design.ResetNone:
		return reset{}
	case o.ResetLow:
		return reset{Name: "rst_n", Async: async, Low: true, Off: 1}
	default:
		return reset{Name: "rst", Async: async, On: 1}
	}
}

// clockPorts returns the clock, and the reset if there is one.
func (r reset) clockPorts() []port {
	ports := []port{{Name: "clk", Doc: "rising edge"}}
	if r.Name == "" {
		return ports
	}
	doc := "synchronous reset, active " + [...]string{"low", "high"}[r.On]
	if r.Async {
		doc = "a" + doc
	}
	return append(ports, port{Name: r.Name, Doc: doc})
}

func (s shape) corePorts() []port {
	ports := s.Reset.clockPorts()
	add := func(wanted bool, more ...port) {
		if wanted {
			ports = append(ports, more...)
		}
	}
	add(!s.AXIS, port{Name: "en", Doc: "advance one word"})
	add(s.Load,
		port{Name: "load", Doc: "take load_state as the state"},
		port{Name: "load_state", Bits: s.StateBits, Doc: "packed as INIT is"})
	add(!s.AXIS, port{Name: "dout", Output: true, Bits: s.WordBits, Doc: "the present word"})
	add(s.AXIS,
		port{Name: "m_axis_tdata", Output: true, Bits: s.DataBits(), Doc: "the word on offer"},
		port{Name: "m_axis_tvalid", Output: true, Doc: "high from one clock after reset"},
		port{Name: "m_axis_tready", Doc: "take the word"})
	add(s.StatePort, port{Name: "state", Output: true, Bits: s.StateBits, Doc: "the present state"})
	add(s.LockupRecovery, port{Name: "lockup", Output: true, Doc: "invalid state; INIT comes next"})
	return ports
}

func (s shape) checkerPorts(l limits) []port {
	return append(s.Reset.clockPorts(),
		port{Name: "din", Bits: s.WordBits, Doc: "the received word"},
		port{Name: "din_valid", Doc: "din holds the next word"},
		port{Name: "clear", Doc: "set err_count to zero"},
		port{Name: "locked", Output: true, Doc: "the checker follows the pattern"},
		port{Name: "err_mask", Output: true, Bits: s.WordBits, Doc: "the wrong bits of the last word"},
		port{Name: "err_count", Output: true, Bits: l.CountWidth, Doc: "wrong bits so far; saturates"})
}

// WidthName returns the parameter that sets the port's width, if one does.
func (p port) WidthName() string {
	if p.Name == "err_count" {
		return "COUNT_WIDTH"
	}
	return ""
}
