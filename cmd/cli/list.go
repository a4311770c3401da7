package cli

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/declare/catalogue"
	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/suggest"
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
	// The rest is there for a result that is named by itself.
	Profile    string        `json:"profile,omitempty"`
	Parameters []listedGiven `json:"parameters,omitempty"`

	paperID string
}

// listedGiven is something that --set can change in an experiment: a given or a swept axis.
type listedGiven struct {
	Name      string           `json:"name"`
	Value     string           `json:"value"` // with its unit
	Swept     bool             `json:"swept,omitempty"`
	Setup     experiment.Setup `json:"setup,omitempty"`
	Reason    string           `json:"reason,omitempty"`
	Plausible string           `json:"plausible,omitempty"`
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
  westbench list tibet/fig16    one result's parameters, with their units and origins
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
			if len(names) == 0 {
				return a.print(l.overview())
			}
			return a.print(l.text())
		},
	}
	asJSON.register(cmd)
	return cmd
}

func listEntry(e catalogue.Entry) listedExperiment {
	return listedExperiment{ID: e.ID(), Paper: e.PaperTitle, Title: e.Title, paperID: e.PaperID}
}

// describe adds what --set can change in the experiment.
func (l *listedExperiment) describe(e *experiment.Experiment) {
	l.Profile, l.Parameters = e.Profile(), nil
	for _, p := range e.Given {
		l.Parameters = append(l.Parameters, listedGiven{Name: p.Name, Value: p.Value, Setup: p.Setup, Reason: p.Reason, Plausible: p.Plausible})
	}
	for _, part := range e.Parts {
		for _, axis := range part.Axes {
			levels := strings.Join(axis.Keys(), ", ")
			if _, err := strconv.ParseFloat(axis.Levels[0].Key, 64); err == nil {
				levels = strings.TrimSpace(levels + " " + axis.Unit)
			}
			// An axis that says where it comes from is among the parameters already, perhaps with its parts after the name.
			i := slices.IndexFunc(l.Parameters, func(p listedGiven) bool {
				name, _, _ := strings.Cut(p.Name, " (")
				return name == axis.Name && p.Value == levels
			})
			if i < 0 {
				i, l.Parameters = len(l.Parameters), append(l.Parameters, listedGiven{Name: axis.Name, Value: levels})
			}
			l.Parameters[i].Swept = true
		}
	}
}

func (a *app) listing() (listing, error) {
	entries, err := load.List()
	if err != nil {
		return listing{}, err
	}
	l := listing{Experiments: []listedExperiment{}}
	for _, e := range entries {
		l.Experiments = append(l.Experiments, listEntry(e))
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
	results := map[string]string{} // how the single results are named, by ID
	for _, name := range names {
		results[name] = name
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
			own = append(own, listEntry(e))
		}
		if len(entries) == 1 {
			results[entries[0].ID()] = name
		}
	}
	l, err := l.only(others)
	if err != nil {
		return l, err
	}
	l.Experiments = append(l.Experiments, own...)
	for i, e := range l.Experiments {
		name, named := results[e.ID]
		if !named {
			continue
		}
		loaded, err := loader.Experiments([]string{name})
		if err != nil {
			return l, err
		}
		l.Experiments[i].describe(loaded[0])
	}
	return l, nil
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
	for _, field := range decode.Fields(constants.Type()) {
		value := constants.FieldByIndex(field.Index)
		if value.Kind() == reflect.Struct {
			parameters = append(parameters, parametersOf(value, prefix+field.Key+".")...)
			continue
		}
		written, err := json.Marshal(value.Interface())
		if err != nil {
			written = []byte(strconv.Quote(fmt.Sprint(value))) // such as +Inf, which JSON lacks
		}
		parameters = append(parameters, listedParameter{
			Name: prefix + field.Key, Default: written, Unit: unitOf(field.Type), Choices: field.Enum, Doc: field.Tag.Get("doc"),
		})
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
