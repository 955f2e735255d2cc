package templates

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"sync"
	"text/template"

	"github.com/Masterminds/sprig/v3"
	"golang.org/x/sync/errgroup"

	"lfsrgen/design"
)

//go:embed prose verilog vhdl
var sources embed.FS

// language is one folder of templates, parsed on first use.
type language struct {
	extension string
	templates func() (*template.Template, error)
}

var (
	verilog = language{".v", sync.OnceValues(func() (*template.Template, error) { return parse("verilog") })}
	vhdl    = language{".vhd", sync.OnceValues(func() (*template.Template, error) { return parse("vhdl") })}
)

func languages(choice design.Language) []language {
	switch choice {
	case design.LangVerilog:
		return []language{verilog}
	case design.LangVHDL:
		return []language{vhdl}
	}
	return []language{verilog, vhdl}
}

var continuation = regexp.MustCompile(`\\\n *`)

// parse reads a folder and the prose. Each file is a template, named without its extension.
func parse(folder string) (*template.Template, error) {
	set := template.New(folder).Option("missingkey=error").Funcs(sprig.HermeticTxtFuncMap())
	set.Funcs(template.FuncMap{
		"comment": comment,
		"hang":    hang,
		"include": func(name string, view any) (string, error) { return execute(set, name, view) },
	})
	own, _ := fs.Glob(sources, folder+"/*.tmpl") // fails only on a malformed pattern
	prose, _ := fs.Glob(sources, "prose/*.tmpl")
	for _, file := range append(own, prose...) {
		raw, err := sources.ReadFile(file)
		if err != nil {
			return nil, err
		}
		text := strings.ReplaceAll(string(raw), "\r\n", "\n") // as git may check it out on Windows
		text = continuation.ReplaceAllString(strings.TrimRight(text, "\n"), "")
		if _, err := set.New(strings.TrimSuffix(path.Base(file), ".tmpl")).Parse(text); err != nil {
			return nil, err
		}
	}
	return set, nil
}

func execute(set *template.Template, name string, view any) (string, error) {
	var text strings.Builder
	err := set.ExecuteTemplate(&text, name, view)
	return text.String(), err
}

// unit is a module or entity to render.
type unit struct {
	name, template string
	view           any
}

// render returns a file for each unit in each language, side by side on all cores.
func render(choice design.Language, units ...unit) ([]File, error) {
	chosen := languages(choice)
	files := make([]File, len(units)*len(chosen))
	var group errgroup.Group
	for i := range files {
		group.Go(func() (err error) {
			files[i], err = chosen[i%len(chosen)].render(units[i/len(chosen)])
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return files, nil
}

func (l language) render(u unit) (File, error) {
	set, err := l.templates()
	if err != nil {
		return File{}, err
	}
	text, err := execute(set, u.template, u.view)
	if err != nil {
		return File{}, fmt.Errorf("rendering %s: %w", u.name+l.extension, err)
	}
	return File{u.name + l.extension, layOut(text)}, nil
}
