package tree

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/westbench/westbench/internal/model/suggest"
)

// Shipped begins the name of every CUE file that is built into the program, or imported as a paper. CUE passes a file's
// name on to the position of every value in it, so this tells what a user wrote from what their experiment inherits.
// No real path can begin with it.
const Shipped = "\x00"

// Position is a line of a file, or a command-line argument.
type Position struct {
	File string
	Line int // 0 if there is none
}

func (p Position) String() string {
	file := strings.TrimPrefix(p.File, Shipped)
	if p.Line == 0 {
		return file
	}
	return file + ":" + strconv.Itoa(p.Line)
}

// rank says how much a position helps: users can mend only their own files.
func (p Position) rank() int {
	switch {
	case p.File == "":
		return 0
	case strings.HasPrefix(p.File, Shipped):
		return 1
	}
	return 2
}

// Error is a fault in the input.
type Error struct {
	Position
	Path      []string
	Message   string
	Undefined string // a name that an expression selects but that does not exist
}

// Errorf returns an *Error that has no position or path yet.
func Errorf(format string, args ...any) error { return &Error{Message: fmt.Sprintf(format, args...)} }

// Error gives one line: file, line, field and message.
func (e *Error) Error() string {
	parts := []string{e.String(), shorten(strings.Join(e.Path, "."), 200), shorten(e.Message, 500)}
	line := strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), ": ")
	return strings.Join(strings.FieldsFunc(line, unicode.IsControl), " ")
}

// shorten cuts the middle out of long text, as the remedy comes last.
func shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most/2]+"…"+text[len(text)-most/2:], "")
}

// AsError returns the *Error in err, or one with its text.
func AsError(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return &Error{Message: err.Error()}
}

// Under puts fields in front of an error's path. It returns nil for nil.
func Under(err error, path ...string) error {
	if err == nil {
		return nil
	}
	e := *AsError(err)
	e.Path = slices.Concat(path, e.Path)
	return &e
}

// Locate gives an error, whose path starts at n, the most useful position along that path. It returns nil for nil.
func (n *Node) Locate(err error) error {
	if err == nil {
		return nil
	}
	e := *AsError(err)
	best := n.Position()
	for _, name := range e.Path {
		n = n.Child(name)
		if n == nil {
			break
		}
		if p := n.Position(); p.rank() >= best.rank() {
			best = p
		}
	}
	if best.rank() > e.rank() {
		e.Position = best
	}
	return &e
}

// Position returns where the node was written.
func (n *Node) Position() Position {
	if n.value != nil {
		return positionOf(*n.value)
	}
	return n.at
}

// FaultIn is a fault in a file or an argument as a whole.
func FaultIn(file, format string, args ...any) error {
	return &Error{Position: Position{File: file}, Message: fmt.Sprintf(format, args...)}
}

// FaultAt is a fault in a field; the caller locates it.
func FaultAt(path []string, format string, args ...any) error {
	return &Error{Path: path, Message: fmt.Sprintf(format, args...)}
}

// Unknown says that there is no such thing, and names the nearest.
func Unknown(kind, name string, known []string) error {
	return Errorf("there is no %s %q%s", kind, name, suggest.DidYouMean(name, known))
}

// AllKnown refuses the first name that is not known.
func AllKnown(kind string, names, known []string) error {
	for _, name := range names {
		if !slices.Contains(known, name) {
			return Unknown(kind, name, known)
		}
	}
	return nil
}
