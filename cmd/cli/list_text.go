package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/publish/terminal"
)

func plainTable(rows [][]string) string { return terminal.Table(terminal.Rows(rows)) }

// overview gives each paper, variant and queue discipline one row.
func (l listing) overview() []byte {
	papers := [][]string{{"PAPER", "RESULTS", "TITLE"}}
	results := 0
	for i, e := range l.Experiments {
		results++
		if i+1 == len(l.Experiments) || e.paperID != l.Experiments[i+1].paperID {
			papers, results = append(papers, []string{e.paperID, strconv.Itoa(results), e.Paper}), 0
		}
	}
	variants := [][]string{{"VARIANT", "MEANING"}}
	for _, v := range l.Variants {
		variants = append(variants, []string{v.Name, v.Summary})
	}
	queues := [][]string{{"QUEUE", "MEANING"}}
	for _, q := range l.Queues {
		queues = append(queues, []string{q.Name, q.Summary})
	}
	more := terminal.Paragraph("", "", `"westbench list PAPER" shows a paper's results. With a result, a variant or a queue it shows the parameters.`)
	return []byte(strings.Join([]string{plainTable(papers), plainTable(variants), plainTable(queues), more}, "\n"))
}

// text gives all that is known of the named things.
func (l listing) text() []byte {
	var tables []string
	if len(l.Experiments) > 0 {
		tables = append(tables, plainTable(l.experimentRows()))
	}
	for _, e := range l.Experiments {
		if e.Profile != "" {
			tables = append(tables, e.parameterTable())
		}
	}
	if len(l.Variants) > 0 {
		rows := [][]string{{"VARIANT AND PARAMETERS", "MEANING"}}
		for _, v := range l.Variants {
			rows = append(rows, parameterRows(v.Name, v.Summary, v.Parameters)...)
		}
		tables = append(tables, plainTable(rows))
	}
	if len(l.Queues) > 0 {
		rows := [][]string{{"QUEUE AND PARAMETERS", "MEANING"}}
		for _, q := range l.Queues {
			rows = append(rows, parameterRows(q.Name, q.Summary, q.Parameters)...)
		}
		tables = append(tables, plainTable(rows))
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

// parameterTable shows what --set can change, with the reason for each value below it.
func (l listedExperiment) parameterTable() string {
	rows := []terminal.Row{{Cells: []string{"PARAMETER OF " + l.ID, "VALUE", "ORIGIN"}}}
	for _, p := range l.Parameters {
		value := p.Value
		if p.Swept {
			value = "swept: " + value
		}
		rows = append(rows, terminal.Row{Cells: []string{p.Name, value, string(p.Setup)}, Note: p.Reason})
	}
	return terminal.Table(rows) + "\n" + profileLine(l.Profile, "") + "\n"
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
