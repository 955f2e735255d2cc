package multiseq_test

import (
	"context"
	"fmt"
	"log"

	"lfsrgen/design/multiseq"
	"lfsrgen/gf"
)

// Grow two lanes of degree 7 whose (2, 3)-extension has full dimension.
func ExampleGrow() {
	p, r := gf.SumOfPowers(gf.Binary(), 7, 1, 0), multiseq.Shape{2, 3}
	choices, err := multiseq.DrawChoices(gf.Binary(), 7, r, 1)
	if err != nil {
		log.Fatal(err)
	}
	w, err := multiseq.Grow(context.Background(), p, r, choices, nil)
	if err != nil {
		log.Fatal(err)
	}
	extension, err := w.Extend(r)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(w.Dimension(), extension.Dimension())
	// Output: 2 5
}

func ExampleCountDistinctExtensions() {
	fmt.Println(multiseq.CountExtensionPairs(gf.Binary(), 4, 3, 4), multiseq.CountDistinctExtensions(gf.Binary(), 4, 3, 4))
	// Output: 288 265
}
