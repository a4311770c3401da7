// Package terminal lays out text and tables in 80 columns. It never breaks a word, so a name or a number stays whole.
package terminal

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// Width is the most columns that a line takes, unless one word alone is wider.
const Width = 80

const (
	gap = 2 // between columns
	// shortCell is the widest cell below the heading that is kept on one line, such as a number with its unit.
	shortCell = 24
)

// Row is a line of a table. Its note, if it has one, stands below it.
type Row struct {
	Cells []string
	Note  string
}

// Rows returns rows without notes.
func Rows(cells [][]string) []Row {
	rows := make([]Row, len(cells))
	for i := range cells {
		rows[i].Cells = cells[i]
	}
	return rows
}

// Table aligns rows under the first, and leaves out the columns that are empty below it. To fit, it wraps headings
// and long cells; if that is not enough, it goes on in a further table that repeats the first column.
func Table(rows []Row) string {
	var tables []string
	for rest := columnsOf(rows); ; {
		n := len(rest)
		for n > 2 && !narrow(slices.Clone(rest[:n])) {
			n--
		}
		columns := slices.Clone(rest[:n])
		narrow(columns)
		tables = append(tables, draw(rows, columns, n == len(rest)))
		if n == len(rest) {
			return strings.Join(tables, "\n")
		}
		rest = slices.Delete(rest, 1, n)
	}
}

// Fits reports whether Table would give each row one line.
func Fits(rows []Row) bool { return totalWidth(columnsOf(rows)) <= Width }

// Paragraph wraps text, with one indent before the first line and another before the others.
func Paragraph(first, others, text string) string {
	room := Width - max(len(first), len(others))
	return first + strings.Join(wrap(OneLine(text), room), "\n"+others) + "\n"
}

type column struct {
	index int // among a row's cells
	width int
	least int // the narrowest that wrapping can make it
}

// columnsOf returns the columns that have something below their heading.
func columnsOf(rows []Row) []column {
	var columns []column
	for i := range rows[0].Cells {
		c, used := column{index: i}, len(rows) == 1
		for r, row := range rows {
			cell := OneLine(row.Cells[i])
			width := uniseg.StringWidth(cell)
			c.width = max(c.width, width)
			used = used || r > 0 && cell != ""
			room := shortCell
			if r == 0 {
				room = 0
			}
			c.least = max(c.least, wrappedWidth(cell, room))
		}
		if used {
			columns = append(columns, c)
		}
	}
	return columns
}

// totalWidth returns how wide the columns are together, gaps included.
func totalWidth(columns []column) int {
	total := -gap
	for _, c := range columns {
		total += gap + c.width
	}
	return total
}

// narrow takes from the columns that have most to spare until all fit, and reports whether they do.
func narrow(columns []column) bool {
	for totalWidth(columns) > Width {
		c := &columns[0]
		for i := range columns {
			if columns[i].width-columns[i].least > c.width-c.least {
				c = &columns[i]
			}
		}
		if c.width == c.least {
			return false
		}
		c.width--
	}
	return true
}

func draw(rows []Row, columns []column, notes bool) string {
	for i, c := range columns { // wrapping may leave a column narrower than it was allowed
		columns[i].width = 0
		for _, row := range rows {
			columns[i].width = max(columns[i].width, wrappedWidth(OneLine(row.Cells[c.index]), c.width))
		}
	}
	var out strings.Builder
	for r, row := range rows {
		cells, height := make([][]string, len(columns)), 0
		for i, c := range columns {
			cells[i] = wrap(OneLine(row.Cells[c.index]), c.width)
			height = max(height, len(cells[i]))
		}
		for i := range cells {
			blank, at := make([]string, height-len(cells[i])), len(cells[i])
			if r == 0 {
				at = 0 // a heading stands on its column
			}
			cells[i] = slices.Insert(cells[i], at, blank...)
		}
		for y := range height {
			var line strings.Builder
			for i, c := range columns {
				line.WriteString(cells[i][y] + strings.Repeat(" ", max(0, c.width-uniseg.StringWidth(cells[i][y]))+gap))
			}
			out.WriteString(strings.TrimRight(line.String(), " ") + "\n")
		}
		if notes && row.Note != "" {
			out.WriteString(Paragraph("    ", "    ", row.Note))
		}
	}
	return out.String()
}

func wrappedWidth(text string, room int) (width int) {
	for _, line := range wrap(text, room) {
		width = max(width, uniseg.StringWidth(line))
	}
	return width
}

// wrap breaks text at spaces. Each line keeps the text's indent.
func wrap(text string, width int) []string {
	if uniseg.StringWidth(text) <= width {
		return []string{text}
	}
	indent := text[:len(text)-len(strings.TrimLeft(text, " "))]
	lines := []string{indent}
	for word := range strings.SplitSeq(text[len(indent):], " ") {
		switch last := &lines[len(lines)-1]; {
		case word == "":
		case *last == indent:
			*last += word
		case uniseg.StringWidth(*last+" "+word) <= width:
			*last += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return lines
}

// OneLine keeps a user's text from breaking a table or steering a terminal.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
