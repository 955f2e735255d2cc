package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"lfsrgen/internal/core"
)

// command is one command, or a group of them.
type command struct {
	name     string
	summary  string
	operands string // as help shows them; none are accepted if this is empty
	details  string
	example  string // a real command line, without the program's name
	options  []option
	run      func(*call) error
	children []command
}

func rootCommand() command {
	return command{
		name:    "lfsrgen",
		summary: "word-wide LFSRs with a proven period, as Verilog and VHDL",
		details: "Exit codes: 0 done, or yes; 1 no; 2 bad usage or input; 3 undecided; 130 interrupted.",
		example: "generate --width 8 --stages 4",
		options: []option{versionFlag},
		children: []command{
			generateCommand(),
			designCommand(),
			searchCommand(),
			compareCommand(),
			verifyCommand(),
			simCommand(),
			synthCommand(),
			polyCommand(),
			countCommand(),
			multiseqCommand(),
			completionCommand(),
		},
	}
}

var versionFlag = toggle{"version", "print the version"}

func run(ctx context.Context, s *streams, args []string) error {
	root := rootCommand()
	if len(args) > 0 && args[0] == completeWord {
		root.complete(s, args[1:])
		return nil
	}
	args, err := root.arrange(args)
	if err != nil {
		return err
	}
	describe := cli.FlagStringer // which gives every one-letter flag a single dash
	cli.FlagStringer = func(flag cli.Flag) string { return strings.Replace(describe(flag), "-q Q", "--q Q", 1) }
	top := root.build(s)
	app := &cli.App{
		Name: top.Name, HelpName: top.Name, Usage: top.Usage, UsageText: "lfsrgen COMMAND [flags] [files]",
		Description: top.Description, Flags: top.Flags, Commands: top.Subcommands, HideHelpCommand: true,
		Reader: s.in, Writer: s.out, ErrWriter: s.hints,
		ExitErrHandler: func(*cli.Context, error) {}, // main chooses the exit code
		Action: func(c *cli.Context) error {
			if !c.Bool(versionFlag.name) {
				return root.missingChild("lfsrgen")
			}
			fmt.Fprintln(s.out, "lfsrgen", core.Version)
			return nil
		},
	}
	return app.RunContext(ctx, append([]string{root.name}, args...))
}

func (cmd command) build(s *streams) *cli.Command {
	built := &cli.Command{
		Name: cmd.name, Usage: cmd.summary, ArgsUsage: cmd.operands, HideHelpCommand: true,
		Description:  strings.TrimSpace(cmd.details + "\n\nExample: lfsrgen " + cmd.example),
		OnUsageError: func(_ *cli.Context, err error, _ bool) error { return err },
		Action: func(c *cli.Context) error {
			if cmd.run == nil {
				return cmd.missingChild(c.Command.HelpName)
			}
			return cmd.run(&call{streams: s, ctx: c.Context, flags: c, operands: c.Args().Slice()})
		},
	}
	if cmd.children == nil {
		built.CustomHelpTemplate = cli.CommandHelpTemplate
	}
	for _, o := range cmd.options {
		built.Flags = append(built.Flags, o.flag())
	}
	for _, child := range cmd.children {
		built.Subcommands = append(built.Subcommands, child.build(s))
	}
	return built
}

func (cmd command) childNames() []string {
	var names []string
	for _, child := range cmd.children {
		names = append(names, child.name)
	}
	return names
}

func (cmd command) child(name string) (command, bool) {
	if i := slices.Index(cmd.childNames(), name); i >= 0 {
		return cmd.children[i], true
	}
	return command{}, false
}

func (cmd command) missingChild(path string) error {
	return fmt.Errorf("give a command: %s.\nTry `lfsrgen %s`, or see `%s --help`", strings.Join(cmd.childNames(), ", "), cmd.example, path)
}
