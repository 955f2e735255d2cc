package templates

import (
	_ "embed"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lfsrgen/design"
)

// longestName leaves room on a line for the longest suffix and the code around it.
const longestName = 64

// reserved has paragraphs of words, each after a line that says why no module can be so named.
//
//go:embed reserved.txt
var reserved string

// CheckName returns an error unless a module can have the name in Verilog and SystemVerilog, and an
// entity in VHDL-93 and VHDL-2008, without a clash inside the generated files or between them.
func CheckName(name string) error { return checkName(name, func(string) bool { return true }) }

// CheckNetworkName is CheckName for Network. One in Verilog alone need not suit VHDL or a core.
func CheckNetworkName(name string, lang design.Language) error {
	inNetwork := slices.Contains([]string{"x", "y", "unused_x", "add_digits", "scale_digit"}, name)
	return checkName(name, func(reason string) bool {
		return lang != design.LangVerilog || inNetwork || !regexp.MustCompile(`VHDL|port|use it inside|bench`).MatchString(reason)
	})
}

func checkName(name string, applies func(reason string) bool) error {
	if name == "" {
		return errors.New("the name is empty: give one such as my_lfsr")
	}
	if len(name) > longestName {
		return fmt.Errorf("the name has %d characters, but at most %d fit the lines of the RTL", len(name), longestName)
	}
	if reason := objection(name, applies); reason != "" {
		return fmt.Errorf("the name %q cannot be used: %s", name, reason)
	}
	return nil
}

// objection returns what is wrong with a name. VHDL and some file systems ignore letter case.
func objection(name string, applies func(reason string) bool) string {
	for _, rule := range []struct{ pattern, reason string }{
		{`[^A-Za-z0-9_]`, "only ASCII letters, digits and underscores are allowed"},
		{`^[^A-Za-z]`, "it must start with a letter"},
		{`__`, "VHDL allows no two underscores in a row"},
		{`_$`, "VHDL allows no underscore at the end"},
		{`(?i)_(tb|checker)$`, "names that end so are those of another core's bench or checker"},
		{`(?i)^(n|tap)\d+$`, "the gates inside the generated files are named so"},
		{`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`, "Windows allows no file of that name"},
	} {
		if regexp.MustCompile(rule.pattern).MatchString(name) && applies(rule.reason) {
			return rule.reason
		}
	}
	var reason string
	for line := range strings.Lines(reserved) {
		if heading, ok := strings.CutPrefix(line, "# "); ok {
			reason = strings.TrimSpace(heading)
		} else if slices.Contains(strings.Fields(line), strings.ToLower(name)) && applies(reason) {
			return reason
		}
	}
	return ""
}
