package gf

// Verdict answers a question that cannot always be settled.
type Verdict uint8

// The verdicts. The zero value claims nothing.
const (
	Undecided Verdict = iota
	Yes
	No
)

func (v Verdict) String() string {
	switch v {
	case Yes:
		return "yes"
	case No:
		return "no"
	default:
		return "undecided"
	}
}

// MarshalText returns String.
func (v Verdict) MarshalText() ([]byte, error) { return []byte(v.String()), nil }
