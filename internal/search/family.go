package search

import (
	"encoding/binary"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// tap is an entry of the feedback matrix.
type tap struct {
	cell   int // its place in the state
	weight gf.Element
}

// family is the registers that are the same but for the highest tap of the last lane. So a
// register belongs to one family only.
type family struct {
	taps   [][]tap    // of each lane in the order of the cells, without that one
	weight gf.Element // of the tap that varies
	start  int        // how far into its possible cells the scan starts
}

// key is equal for equal families.
func (f family) key() string {
	key := binary.AppendUvarint(nil, uint64(f.weight))
	for _, lane := range f.taps {
		for _, t := range lane {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.cell+1)), uint64(t.weight))
		}
		key = append(key, 0)
	}
	return string(key)
}

// member returns the register whose varying tap is at a cell.
func (f family) member(field *gf.Field, lanes design.Lanes, cell int) (*design.Register, error) {
	feedback := gf.NewMatrix(field, len(lanes), lanes.Degree())
	for lane, taps := range f.taps {
		for _, t := range taps {
			feedback.Set(lane, t.cell, t.weight)
		}
	}
	feedback.Set(len(lanes)-1, cell, f.weight)
	return design.NewRegister(lanes, feedback)
}
