package cli

import (
	"errors"
	"fmt"
)

// fewMessages is how many warnings or failures of a kind are shown without --verbose.
const fewMessages = 5

// shown returns how many of n messages to print, and the line that stands for the rest, if there is any.
func (a *app) shown(n int) (int, string) {
	if a.verbose || n <= fewMessages+1 {
		return n, ""
	}
	return fewMessages, fmt.Sprintf("and %d more; -v shows them all", n-fewMessages)
}

func (a *app) warnFew(warnings []string) {
	n, rest := a.shown(len(warnings))
	for _, warning := range warnings[:n] {
		a.log.Warn().Msg(warning)
	}
	if rest != "" {
		a.log.Warn().Msg(rest)
	}
}

func (a *app) joinFew(failures []error) error {
	n, rest := a.shown(len(failures))
	if rest != "" {
		failures = append(failures[:n:n], errors.New(rest))
	}
	return errors.Join(failures...)
}
