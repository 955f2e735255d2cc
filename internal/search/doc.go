// Package search finds maximal registers that take few gates.
//
// With the polynomial left free, candidates come in families that differ in one tap of the last
// lane. The determinant is linear in that tap, so one simulation gives every polynomial of a
// family, and nearly all the time goes into testing those. With the polynomial given, package ring
// builds registers that have it.
//
// What Sparse returns is fixed for good. So every draw, order and bound that it passes through is
// too, and no synthesis result may steer it.
package search
