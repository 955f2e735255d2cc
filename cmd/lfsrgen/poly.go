package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lfsrgen/gf"
	"lfsrgen/internal/input"
	"lfsrgen/internal/limit"
	"lfsrgen/internal/notation"
	"lfsrgen/internal/outcome"
	"lfsrgen/internal/recipe"
	"lfsrgen/internal/report"
)

var (
	polyDegreeFlag = positiveFlag(degreeFlag.name, "the degree `N`")
	weightFlag     = positiveFlag("weight", "only polynomials with `W` terms")
	polyCountFlag  = positiveFlag("count", "find `K` of them (default 1)")
	allPolysFlag   = toggle{"all", "find every one"}
	randomFlag     = positiveFlag(variantFlag.name, "draw them at random, as draw number `V`")
)

func polyCommand() command {
	return command{
		name: "poly", summary: "check and find primitive polynomials", example: "poly check --taps 9,5",
		children: []command{{
			name: "check", summary: "say whether a polynomial is primitive, and if not, why", operands: "[POLY...]",
			example: `poly check "x^9 + x^4 + 1"`,
			options: slices.Concat(polyFlags, []option{polyDegreeFlag}, fieldFlags, []option{factorsFlag, jsonFlag}),
			run:     runPolyCheck,
		}, {
			name: "find", summary: "find primitive polynomials, those of least weight first",
			example: "poly find --degree 32 --count 3",
			options: slices.Concat([]option{polyDegreeFlag, weightFlag, polyCountFlag, allPolysFlag, randomFlag}, fieldFlags,
				[]option{factorsFlag, allowUnprovenFlag, jsonFlag}),
			run: runPolyFind,
		}},
	}
}

// recipeAndProver reads the flags that most commands start from.
func (c *call) recipeAndProver() (recipe.Recipe, *gf.Prover, error) {
	r, err := c.recipe()
	if err != nil {
		return r, nil, err
	}
	prover, err := c.prover()
	return r, prover, err
}

func runPolyCheck(c *call) error {
	r, prover, err := c.recipeAndProver()
	if err != nil {
		return err
	}
	p, err := c.polyToCheck(r)
	if err != nil {
		return err
	}
	analysis, err := prover.Analyze(c.ctx, p)
	if err != nil {
		return err
	}
	var near []gf.Poly
	if analysis.Verdict == gf.No {
		if near, err = recipe.NearPrimitive(c.ctx, prover, p); err != nil {
			return err
		}
	}
	if err := show(c, report.NewPolyCheck(p, analysis, near)); err != nil {
		return err
	}
	return outcome.OfVerdict(analysis.Verdict).Err()
}

func (c *call) polyToCheck(r recipe.Recipe) (gf.Poly, error) {
	flag := c.firstGiven(polyFlags...)
	switch {
	case flag != "" && len(c.operands) > 0:
		return gf.Poly{}, fmt.Errorf("%s and the argument %.40q each give a polynomial: keep one, in quotes if it has spaces", flag, c.operands[0])
	case flag != "":
		return r.Read(r.Field, r.Degree)
	case len(c.operands) == 0:
		return gf.Poly{}, errors.New(`give a polynomial, as in: lfsrgen poly check "x^9 + x^4 + 1", or --taps 9,5`)
	case slices.Equal(c.operands, []string{"-"}):
		return input.Parse("-", c.in, func(data []byte) (gf.Poly, error) {
			text, err := input.Text(data)
			if err != nil {
				return gf.Poly{}, err
			}
			return notation.Poly(r.Field, string(text), r.Degree)
		})
	}
	return notation.Poly(r.Field, strings.Join(c.operands, " "), r.Degree)
}

func runPolyFind(c *call) error {
	r, prover, err := c.recipeAndProver()
	if err != nil {
		return err
	}
	n, err := polyDegreeFlag.need(c)
	if err != nil {
		return err
	}
	weight, wanted, all := weightFlag.get(c), max(1, polyCountFlag.get(c)), allPolysFlag.get(c)
	if all && c.firstGiven(polyCountFlag) != "" {
		return errors.New("--all contradicts --count: keep one")
	}
	if err := limit.DesignedBits.Check(n, r.Field.ElementBits()); err != nil {
		return err
	}
	if err := r.Allow.Admit(c.ctx, prover, r.Field, n, gf.Poly{}); err != nil {
		return err
	}
	primes, err := prover.Factor(c.ctx, r.Field, n)
	if err != nil {
		return err
	}
	polys := prover.Sparsest(c.ctx, r.Field, n, weight)
	if r.Variant != 0 {
		polys = prover.Random(c.ctx, r.Field, n, weight, r.Variant)
	}
	list := polyList{call: c, proven: primes.Complete()}
	defer list.end()
	for p, err := range polys {
		if err == nil {
			err = list.print(p)
		}
		if err != nil || !all && list.count == wanted {
			return err
		}
	}
	if list.count == 0 {
		return outcome.No.Errorf("no primitive polynomial of degree %d over %v has %s: drop --weight for the least there is", n, r.Field, report.Plural(weight, "term"))
	}
	if !all {
		c.hintf("there are only %d", list.count)
	}
	return nil
}

// polyList prints polynomials as they are found, since there may be no end of them.
type polyList struct {
	*call
	proven bool
	count  int
}

func (l *polyList) print(p gf.Poly) error {
	l.count++
	spelled := notation.Spell(p)
	if jsonFlag.get(l.call) {
		line, err := json.Marshal(struct {
			notation.Spellings
			Proven bool `json:"proven"`
		}{spelled, l.proven})
		if err != nil {
			return err
		}
		fmt.Fprintf(l.out, "%s\n  %s", map[bool]string{true: "[", false: ","}[l.count == 1], line)
		return l.out.Flush()
	}
	var notes []string
	if spelled.Taps != nil {
		notes = append(notes, "taps "+notation.JoinInts(spelled.Taps), spelled.Hex)
	}
	if !l.proven {
		notes = append(notes, "irreducible; primitivity undecided")
	}
	if notes != nil {
		spelled.Poly += "  # " + strings.Join(notes, "  ")
	}
	fmt.Fprintln(l.out, spelled.Poly)
	return l.out.Flush()
}

func (l *polyList) end() {
	if jsonFlag.get(l.call) && l.count == 0 {
		fmt.Fprintln(l.out, "[]")
	} else if jsonFlag.get(l.call) {
		fmt.Fprintln(l.out, "\n]")
	}
}
