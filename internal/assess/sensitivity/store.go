package sensitivity

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// Merge replaces what the newer study covers, and keeps the rest. A fit to some of a paper's results
// does not replace one to more of them, unless those have changed.
func (s *Study) Merge(newer *Study) {
	s.Format = Format
	s.Claims = append(slices.DeleteFunc(s.Claims, func(c Claim) bool { return newer.covers(c.ResultID()) }), newer.Claims...)
	s.Advice = append(slices.DeleteFunc(s.Advice, func(c Column) bool { return newer.covers(resultOf(c.ID)) }), newer.Advice...)
	s.Results = append(slices.DeleteFunc(s.Results, func(r Result) bool { return newer.covers(r.ID) }), newer.Results...)
	for _, p := range newer.Papers {
		if old, found := s.Paper(p.ID); !found || !old.includes(p) {
			s.Papers = append(slices.DeleteFunc(s.Papers, func(old Paper) bool { return old.ID == p.ID }), p)
		}
	}
	slices.SortStableFunc(s.Claims, func(a, b Claim) int { return cmp.Compare(a.ResultID(), b.ResultID()) })
	slices.SortStableFunc(s.Advice, func(a, b Column) int { return cmp.Compare(resultOf(a.ID), resultOf(b.ID)) })
	slices.SortFunc(s.Results, func(a, b Result) int { return cmp.Compare(a.ID, b.ID) })
	slices.SortFunc(s.Papers, func(a, b Paper) int { return cmp.Compare(a.ID, b.ID) })
}

func (p Paper) includes(part Paper) bool {
	for id, fingerprint := range part.Basis {
		if p.Basis[id] != fingerprint {
			return false
		}
	}
	return len(p.Basis) > len(part.Basis)
}

// Marshal returns the stored form.
func (s *Study) Marshal() ([]byte, error) {
	var out bytes.Buffer
	enc := json.NewEncoder(&out)
	enc.SetEscapeHTML(false)
	enc.SetIndent("", "  ")
	stored := Study{
		Format: Format, Claims: append([]Claim{}, s.Claims...), Papers: append([]Paper{}, s.Papers...),
		Results: append([]Result{}, s.Results...), Advice: s.Advice,
	}
	if err := enc.Encode(stored); err != nil {
		return nil, fmt.Errorf("encoding the study: %w", err)
	}
	return out.Bytes(), nil
}

// Parse reads the stored form. The caller adds the file's name to an error.
func Parse(data []byte) (*Study, error) {
	var s Study
	err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &s)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("not a study: line %d: %w", 1+bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n")), err)
	}
	switch {
	case s.Format > Format: // whose fields may have other types
		return nil, fmt.Errorf("the study has format %d, but this westbench reads up to %d; upgrade westbench", s.Format, Format)
	case err != nil:
		return nil, fmt.Errorf("not a study: %w", err)
	case s.Format < 1:
		return nil, errors.New(`not a study: it has no "format" version`)
	}
	for _, c := range s.Claims {
		if !slices.Contains([]Class{Robust, Depends, OutOfReach}, c.Class) || c.Holds < 0 || c.Holds > 1 || !s.covers(c.ResultID()) {
			return nil, fmt.Errorf("not a study: the claim %q has no sound class, share or result", c.ID)
		}
	}
	for _, c := range s.Advice {
		if c.Draws() == 0 || !s.covers(resultOf(c.ID)) || c.ID == resultOf(c.ID) {
			return nil, fmt.Errorf("not a study: the advice %q has no draws or no result", c.ID)
		}
	}
	return &s, nil
}
