package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/suggest"
)

// refuseUnknownCommands makes a misspelt command a one-line usage error at every level.
func refuseUnknownCommands(parent *cobra.Command) {
	if !parent.HasSubCommands() {
		if check := parent.Args; check != nil {
			parent.Args = func(cmd *cobra.Command, args []string) error {
				if err := check(cmd, args); err != nil {
					return usageErrorf("%w; usage: %s", err, cmd.UseLine())
				}
				return nil
			}
		}
		return
	}
	var names []string
	for _, child := range parent.Commands() {
		names = append(names, child.Name())
		refuseUnknownCommands(child)
	}
	parent.Args = cobra.ArbitraryArgs
	// The flags of a misspelt command are not the mistake to report.
	parent.FParseErrWhitelist.UnknownFlags = true
	parent.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) > 0 {
			return usageErrorf("unknown command %q%s", args[0], suggest.DidYouMean(args[0], names))
		}
		return usageErrorf("%s needs a command: %s; see %[1]s --help", cmd.CommandPath(), strings.Join(names, ", "))
	}
}

func flagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		name := "--" + unknown.GetSpecifiedName()
		return usageErrorf("unknown flag %s%s", name, suggest.DidYouMean(name, names))
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return usageErrorf("--%s %s: %w", invalid.GetFlag().Name, invalid.GetValue(), invalid.Unwrap())
	}
	return usageErrorf("%w; see %s --help", err, cmd.CommandPath())
}

// oneFile is the argument check of a command that takes a single file.
func oneFile(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return errors.New("name one file")
	}
	return nil
}

func noArguments(_ *cobra.Command, args []string) error {
	if len(args) > 0 {
		return errors.New("unexpected argument " + strconv.Quote(args[0]))
	}
	return nil
}

// count is a flag that takes a whole number from 1 up. It is 0 until set.
type count int

// maxCount keeps a slip of the finger from exhausting memory.
const maxCount = 1_000_000

func (c *count) Type() string   { return "N" }
func (c *count) String() string { return strconv.Itoa(int(*c)) }
func (c *count) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > maxCount {
		return errors.New("write a whole number from 1 to " + strconv.Itoa(maxCount))
	}
	*c = count(n)
	return nil
}

// jsonFlag is --format, which chooses between a table and JSON.
type jsonFlag bool

func (f *jsonFlag) Type() string { return "FORMAT" }
func (f *jsonFlag) String() string {
	if *f {
		return "json"
	}
	return "table"
}

func (f *jsonFlag) Set(text string) error {
	if text != "json" && text != "table" {
		return errors.New("write table or json")
	}
	*f = text == "json"
	return nil
}

func (f *jsonFlag) register(cmd *cobra.Command) {
	cmd.Flags().Var(f, "format", "table or json")
	completeWith(cmd, "format", "table", "json")
}

func registerSet(cmd *cobra.Command, set *[]string) {
	cmd.Flags().StringArrayVar(set, "set", nil, "change a value, as `PATH=VALUE`; may be repeated")
}

func completeWith(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func completeFiles(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return []cobra.Completion{"cue", "json"}, cobra.ShellCompDirectiveFilterFileExt
}

// completeIDs offers papers and results, and files once what is typed fits none of them.
func completeIDs(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	entries, err := load.List()
	if err != nil {
		return nil, cobra.ShellCompDirectiveError
	}
	var offers []cobra.Completion
	offer := func(id, title string) {
		c := cobra.CompletionWithDesc(id, title)
		if strings.HasPrefix(id, typed) && !slices.Contains(args, id) && !slices.Contains(offers, c) {
			offers = append(offers, c)
		}
	}
	for _, e := range entries {
		offer(e.PaperID, e.PaperTitle)
		offer(e.ID(), e.Title)
	}
	if len(offers) == 0 {
		return completeFiles(cmd, args, typed)
	}
	return offers, cobra.ShellCompDirectiveNoFileComp
}
