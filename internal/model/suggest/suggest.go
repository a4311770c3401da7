// Package suggest finds the name that a user probably meant.
package suggest

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"
)

const (
	longestName = 200 // bounds the work spent on a name that cannot be a slip of the finger
	longestList = 440 // in bytes, so that a message stays one that can be read
	mostEdits   = 4
)

// DidYouMean returns what IfNear does, or failing that "; the choices are …". It returns "" if there are no names.
func DidYouMean(wrong string, names []string) string {
	if guess := IfNear(wrong, names); guess != "" || len(names) == 0 {
		return guess
	}
	var listed []string
	room := longestList
	for _, name := range names {
		if slices.Contains(listed, name) {
			continue
		}
		room -= len(name) + len(", ")
		if room < 0 {
			listed = append(listed, "…")
			break
		}
		listed = append(listed, name)
	}
	if len(listed) == 1 && room >= 0 {
		return fmt.Sprintf("; the only choice is %q", listed[0])
	}
	return "; the choices are " + strings.Join(listed, ", ")
}

// IfNear returns `; did you mean "x"?` for the name that wrong is a known synonym or a slip for, or else "".
func IfNear(wrong string, names []string) string {
	if name, ok := nearest(strings.ToLower(wrong), names); ok {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	return ""
}

func nearest(wrong string, names []string) (best string, found bool) {
	for _, ours := range synonyms[wrong] {
		if slices.Contains(names, ours) {
			return ours, true
		}
	}
	if len(wrong) > longestName {
		return "", false
	}
	typed, least := []rune(wrong), mostEdits+1
	for _, name := range names {
		for _, form := range []string{name, path.Base(name)} { // "fig9" may stand for "demo/fig09"
			meant := []rune(strings.ToLower(form))
			if d := distance(typed, meant); d < least && d <= (len(typed)+len(meant))/4 {
				best, least, found = name, d, true
			}
		}
	}
	return best, found
}

// distance counts insertions, deletions, swaps of neighbours and changes of a digit.
// Another letter counts twice, since in a short name it makes another word.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := 2
			if a[i-1] == b[j-1] {
				change = 0
			} else if unicode.IsDigit(a[i-1]) && unicode.IsDigit(b[j-1]) {
				change = 1
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
