package templates

import (
	"bytes"
	"regexp"
	"strings"
	"text/tabwriter"
)

const columns = 100

// layOut aligns the tab-separated columns of a text, and folds its long lines.
func layOut(text string) []byte {
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 1, ' ', 0)
	_, _ = table.Write([]byte(text)) // a strings.Builder cannot fail
	_ = table.Flush()
	var out bytes.Buffer
	out.Grow(aligned.Len() + aligned.Len()/16)
	for line := range strings.Lines(aligned.String()) {
		foldCode(&out, strings.TrimRight(line, " \n"))
	}
	return out.Bytes()
}

var trailingComment = regexp.MustCompile(`\S(  +)(//|--) `)

// foldCode writes a line of code, broken at spaces that are outside strings. A comment that does
// not fit behind the code goes above it.
func foldCode(out *bytes.Buffer, line string) {
	indent := len(line) - len(strings.TrimLeft(line, " "))
	if len(line) > columns {
		if at := trailingComment.FindStringSubmatchIndex(line); at != nil {
			out.WriteString(line[:indent] + line[at[3]:] + "\n")
			line = line[:at[2]]
		}
	}
	hanging := indent + 4
	if bytes.HasSuffix(out.Bytes(), []byte("{\n")) || bytes.HasSuffix(out.Bytes(), []byte("(\n")) {
		hanging = indent // the rows of a table
	}
	for margin := 0; ; margin = hanging {
		out.WriteString(strings.Repeat(" ", margin))
		at := codeBreak(line, columns-margin)
		out.WriteString(strings.TrimRight(line[:at], " "))
		out.WriteByte('\n')
		if line = strings.TrimLeft(line[at:], " "); line == "" {
			return
		}
	}
}

// codeBreak returns how much of a line to keep within a width. It breaks a list between items.
func codeBreak(line string, width int) int {
	if len(line) <= width {
		return len(line)
	}
	space, item, quoted := len(line), 0, false
	for i := len(line) - len(strings.TrimLeft(line, " ")); i <= width; i++ {
		switch {
		case line[i] == '"':
			quoted = !quoted
		case line[i] == ' ' && !quoted:
			space = i
			if line[i-1] == ',' {
				item = i
			}
		}
	}
	if item > width/2 {
		return item
	}
	return space
}

// margin matches what the later lines of a paragraph are indented by: its own indentation, or a
// label that is set off by two spaces, or a bullet.
var margin = regexp.MustCompile(`^ *(\S+  +|- )?`)

// comment turns each line of a text into a comment, wrapped to fit.
func comment(marker, text string) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		rest := strings.TrimPrefix(line, margin.FindString(line))
		prefix := marker + " " + line[:len(line)-len(rest)]
		for {
			at := proseBreak(rest, columns-len(prefix))
			lines = append(lines, prefix+rest[:at])
			if rest = strings.TrimLeft(rest[at:], " "); rest == "" {
				break
			}
			prefix = marker + strings.Repeat(" ", len(prefix)-len(marker))
			if strings.HasPrefix(line, "  $ ") {
				// The user's words never open a comment, where a tool could take them for a pragma.
				prefix = marker + "     ... "
			}
		}
	}
	return strings.Join(lines, "\n")
}

// proseBreak returns how much of a text to keep within a width: up to a space or a comma if it can.
func proseBreak(text string, width int) int {
	if len(text) <= width {
		return len(text)
	}
	if at := strings.LastIndexAny(text[:width], " ,"); at > 0 {
		return at + 1
	}
	return width
}

// hang indents all lines of a text but the first.
func hang(spaces int, text string) string {
	return strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", spaces))
}

// printable replaces whatever could end a comment, or mean something inside one, by '?'.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || strings.ContainsRune("\\`*", r) {
			return '?'
		}
		return r
	}, text)
}
