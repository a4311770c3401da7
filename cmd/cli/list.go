package cli

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/internal/publish/terminal"
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

type listing struct {
	Experiments []listedExperiment `json:"experiments"`
	Variants    []listedVariant    `json:"variants"`
	Queues      []listedQueue      `json:"queues"`
}

type listedExperiment struct {
	ID    string `json:"id"`
	Paper string `json:"paper"`
	Title string `json:"title"`

	paperID string
}

type listedVariant struct {
	Name       string            `json:"name"`
	Summary    string            `json:"summary"`
	Recovery   tcp.Recovery      `json:"recovery"`
	Parameters []listedParameter `json:"parameters"`
}

type listedQueue struct {
	Name       string            `json:"name"`
	Summary    string            `json:"summary"`
	Parameters []listedParameter `json:"parameters"`
}

type listedParameter struct {
	Name    string          `json:"name"`
	Default json.RawMessage `json:"default"`
	Unit    string          `json:"unit,omitempty"`
	Choices []string        `json:"choices,omitempty"`
	Doc     string          `json:"doc"`
}

func (a *app) listCommand() *cobra.Command {
	var asJSON jsonFlag
	cmd := &cobra.Command{
		Use:   "list [PAPER | ID | DIR | VARIANT | QUEUE]...",
		Short: "List the experiments, the variants, the queue disciplines and their parameters",
		Example: `  westbench list
  westbench list tibet          one paper's experiments, and the variant of that name
  westbench list westwood+      one variant's parameters
  westbench list --format json`,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			l, _ := a.listing() // the command itself reports a fault
			return l.names(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, names []string) error {
			l, err := a.listing()
			if err == nil && len(names) > 0 {
				l, err = a.named(l, names)
			}
			if err != nil {
				return err
			}
			if asJSON {
				return a.printJSON(l)
			}
			return a.print(l.text())
		},
	}
	asJSON.register(cmd)
	return cmd
}

func (a *app) listing() (listing, error) {
	entries, err := load.List()
	if err != nil {
		return listing{}, err
	}
	l := listing{Experiments: []listedExperiment{}}
	for _, e := range entries {
		l.Experiments = append(l.Experiments, listedExperiment{e.ID(), e.PaperTitle, e.Title, e.PaperID})
	}
	for _, v := range a.known {
		l.Variants = append(l.Variants, listedVariant{v.Name, v.Summary, v.Recovery, parametersOf(reflect.ValueOf(v.Defaults()).Elem(), "")})
	}
	l.Queues = []listedQueue{{"red", "Random early detection in place of drop-tail. The profile gives its defaults.", []listedParameter{}}}
	for _, k := range queue.Kinds() {
		l.Queues = append(l.Queues, listedQueue{k.Name, k.Summary, parametersOf(reflect.ValueOf(k.Defaults()).Elem(), "")})
	}
	return l, nil
}

// named keeps what is named of a listing, and adds the user's papers among the names.
func (a *app) named(l listing, names []string) (listing, error) {
	leaveRoomForGarbage()
	loader := load.New(a.known, load.Options{})
	var own []listedExperiment
	var others []string
	for _, name := range names {
		if slices.Contains(l.names(), name) {
			others = append(others, name)
			continue
		}
		entries, err := loader.ListFolder(name)
		if err != nil {
			return l, err
		}
		if len(entries) == 0 {
			others = append(others, name)
		}
		for _, e := range entries {
			own = append(own, listedExperiment{e.ID(), e.PaperTitle, e.Title, e.PaperID})
		}
	}
	l, err := l.only(others)
	l.Experiments = append(l.Experiments, own...)
	return l, err
}

// names returns those of the papers, the variants and the queue disciplines.
func (l listing) names() []string {
	var names []string
	for _, e := range l.Experiments {
		names = append(names, e.paperID)
	}
	for _, v := range l.Variants {
		names = append(names, v.Name)
	}
	for _, q := range l.Queues {
		names = append(names, q.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// only keeps the named papers, results and variants. A name may be both a paper's and a variant's.
func (l listing) only(names []string) (listing, error) {
	for _, name := range names {
		known := l.names()
		if strings.Contains(name, "/") {
			known = nil
			for _, e := range l.Experiments {
				known = append(known, e.ID)
			}
		}
		if !slices.Contains(known, name) {
			return l, usageErrorf("no paper, result or variant is called %q%s", name, suggest.DidYouMean(name, known))
		}
	}
	l.Experiments = slices.DeleteFunc(l.Experiments, func(e listedExperiment) bool {
		return !slices.Contains(names, e.paperID) && !slices.Contains(names, e.ID)
	})
	l.Variants = slices.DeleteFunc(l.Variants, func(v listedVariant) bool { return !slices.Contains(names, v.Name) })
	l.Queues = slices.DeleteFunc(l.Queues, func(q listedQueue) bool { return !slices.Contains(names, q.Name) })
	return l, nil
}

// parametersOf lists the fields of a variant's constants; those of a nested struct get dotted names.
func parametersOf(constants reflect.Value, prefix string) []listedParameter {
	parameters := []listedParameter{}
	if constants.Kind() != reflect.Struct {
		return parameters
	}
	for field, value := range constants.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if field.Anonymous && name == "" {
			parameters = append(parameters, parametersOf(reflect.Indirect(value), prefix)...)
			continue
		}
		if !field.IsExported() || name == "-" {
			continue
		}
		if name == "" {
			name = field.Name
		}
		if value.Kind() == reflect.Struct {
			parameters = append(parameters, parametersOf(value, prefix+name+".")...)
			continue
		}
		p := listedParameter{Name: prefix + name, Unit: unitOf(field.Type), Doc: field.Tag.Get("doc")}
		var err error
		if p.Default, err = json.Marshal(value.Interface()); err != nil {
			p.Default = json.RawMessage(strconv.Quote(fmt.Sprint(value))) // such as +Inf, which JSON lacks
		}
		if choices := field.Tag.Get("enum"); choices != "" {
			p.Choices = strings.Split(choices, ",")
		}
		parameters = append(parameters, p)
	}
	return parameters
}

func unitOf(t reflect.Type) string {
	switch t {
	case reflect.TypeFor[units.Seconds]():
		return "s"
	case reflect.TypeFor[units.BitsPerSecond]():
		return "bps"
	case reflect.TypeFor[units.Bytes]():
		return "bytes"
	}
	return ""
}

func (l listing) text() []byte {
	var tables []string
	if len(l.Experiments) > 0 {
		tables = append(tables, terminal.Table(terminal.Rows(l.experimentRows())))
	}
	if len(l.Variants) > 0 {
		tables = append(tables, terminal.Table(terminal.Rows(l.variantRows())))
	}
	if len(l.Queues) > 0 {
		rows := [][]string{{"QUEUE AND PARAMETERS", "MEANING"}}
		for _, q := range l.Queues {
			rows = append(rows, parameterRows(q.Name, q.Summary, q.Parameters)...)
		}
		tables = append(tables, terminal.Table(terminal.Rows(rows)))
	}
	return []byte(strings.Join(tables, "\n"))
}

func (l listing) experimentRows() [][]string {
	rows := [][]string{{"EXPERIMENT", "TITLE"}}
	for i, e := range l.Experiments {
		if i == 0 || e.paperID != l.Experiments[i-1].paperID {
			rows = append(rows, []string{e.paperID, e.Paper})
		}
		rows = append(rows, []string{"  " + e.ID, e.Title})
	}
	return rows
}

func (l listing) variantRows() [][]string {
	rows := [][]string{{"VARIANT AND PARAMETERS", "MEANING"}}
	for _, v := range l.Variants {
		rows = append(rows, parameterRows(v.Name, v.Summary, v.Parameters)...)
	}
	return rows
}

func parameterRows(name, summary string, parameters []listedParameter) [][]string {
	rows := [][]string{{name, summary}}
	for _, p := range parameters {
		meaning := p.Doc
		if len(p.Choices) > 0 {
			meaning += " (" + strings.Join(p.Choices, ", ") + ")"
		}
		rows = append(rows, []string{"  " + strings.TrimSpace(fmt.Sprintf("%s: %s %s", p.Name, p.Default, p.Unit)), meaning})
	}
	return rows
}
