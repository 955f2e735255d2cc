// Package sim runs registers and the circuits built from them.
//
// Machine follows a core's ports cycle by cycle, and Checker those of its checker. Stream and Count
// run the gate network as fast as the processor can: they cut the run into segments by jump-ahead,
// run a thousand of them side by side, and check that each ends in the state where the next began.
// So what they return is what the gates do from the first state, and rests on no algebra.
//
// Jump, LeastDelay and Instances are algebra on the register alone.
package sim
