package verify

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"

	"lfsrgen/design"
	"lfsrgen/internal/eda"
	"lfsrgen/internal/input"
	"lfsrgen/templates"
)

// core is a design file, and the HDL files beside it that it describes.
type core struct {
	file, folder string
	design       *design.Design
	proof        design.Proof
	onDisk       map[string]bool
}

type language struct {
	option    design.Language
	extension string
	tools     []eda.Tool // that read it
	// tokens finds comments, and whatever else is not white space. Only the latter is in group 1.
	tokens *regexp.Regexp
}

var (
	verilog = language{design.LangVerilog, ".v", []eda.Tool{eda.Icarus, eda.Verilator, eda.Yosys},
		regexp.MustCompile(`//.*|/\*(?s:.*?)\*/|("(?:\\.|[^"\\\n])*"|[\w'$]+|[-~!&|^<>=+:]+|\S)`)}
	vhdl = language{design.LangVHDL, ".vhd", []eda.Tool{eda.GHDL, eda.Yosys},
		regexp.MustCompile(`--.*|("[^"\n]*"|\w+|[<>=:]+|\S)`)}
	languages = []language{verilog, vhdl}
)

// directive finds the comments that tools obey.
var directive = regexp.MustCompile(`(?i)^(//|/\*|--)\s*(synthesis|synopsys|pragma|verilator|rtl_synthesis)\b.*_(off|on|case)\b`)

// sameCode reports whether two texts differ only in spacing, and in comments that no tool obeys.
func (l language) sameCode(a, b []byte) bool {
	return bytes.Equal(a, b) || bytes.Equal(l.code(a), l.code(b))
}

func (l language) code(text []byte) (code []byte) {
	for next := 0; next < len(text); {
		at := l.tokens.FindSubmatchIndex(text[next:])
		if at == nil {
			break
		}
		if token := text[next+at[0] : next+at[1]]; at[2] >= 0 || directive.Match(token) {
			code = append(append(code, token...), ' ')
		}
		next += at[1]
	}
	return code
}

// unit is one module or entity, with its bench.
type unit struct {
	*core
	language
	top string
}

func (u unit) rtlName() string   { return u.top + u.extension }
func (u unit) benchName() string { return u.top + "_tb" + u.extension }
func (u unit) isChecker() bool   { return u.top != u.design.Name }

func (c *core) unitsIn(l language) []unit {
	units := []unit{{c, l, c.design.Name}}
	if c.design.Options.Checker {
		units = append(units, unit{c, l, c.design.Name + "_checker"})
	}
	return units
}

// units returns those that the design file promises, and those of the other language that are
// there too. A design with no HDL at all has none.
func (c *core) units() (units []unit) {
	for _, l := range languages {
		promised := c.design.Options.Lang == design.LangBoth || c.design.Options.Lang == l.option
		for _, u := range c.unitsIn(l) {
			if promised && len(c.onDisk) > 0 || c.onDisk[u.rtlName()] {
				units = append(units, u)
			}
		}
	}
	return units
}

func (u unit) suits(tools []eda.Tool) bool {
	return slices.ContainsFunc(tools, func(tool eda.Tool) bool { return slices.Contains(u.tools, tool) })
}

func (c *core) suits(tools []eda.Tool) bool {
	return slices.ContainsFunc(c.units(), func(u unit) bool { return u.suits(tools) })
}

func (c *core) read(name string) (eda.File, error) {
	text, err := input.Read(filepath.Join(c.folder, name), nil)
	return eda.File{Name: name, Text: text}, err
}

// inBothLanguages returns the design with the options that make every file.
func (c *core) inBothLanguages() *design.Design {
	d := *c.design
	d.Options.Lang = design.LangBoth
	return &d
}

func fileNamed(files []templates.File, name string) eda.File {
	return eda.File(files[slices.IndexFunc(files, func(f templates.File) bool { return f.Name == name })])
}
