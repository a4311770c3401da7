package capture

import (
	"errors"
	"net/netip"
	"slices"
	"strconv"
	"strings"
)

// Filter chooses flows by their ends.
type Filter struct {
	from, to  endFilter
	eitherWay bool
}

// endFilter matches anything where it is zero.
type endFilter struct {
	address netip.Addr
	port    uint16
}

// ParseFilter reads an address, a port or both, which either end may have, or two of those as FROM > TO.
func ParseFilter(text string) (Filter, error) {
	left, right, directed := strings.Cut(text, ">")
	from, okFrom := parseEnd(strings.TrimSpace(left))
	to, okTo := parseEnd(strings.TrimSpace(right))
	if !okFrom || !okTo || from == (endFilter{}) && to == from {
		return Filter{}, errors.New(`write an address, a port, ADDRESS:PORT, or two of those as "FROM > TO"`)
	}
	return Filter{from, to, !directed}, nil
}

func parseEnd(text string) (endFilter, bool) {
	if both, err := netip.ParseAddrPort(text); err == nil {
		return endFilter{both.Addr().WithZone(""), both.Port()}, true
	}
	if address, err := netip.ParseAddr(strings.Trim(text, "[]")); err == nil {
		return endFilter{address: address.WithZone("")}, true
	}
	port, err := strconv.ParseUint(strings.TrimPrefix(text, ":"), 10, 16)
	return endFilter{port: uint16(port)}, err == nil || text == ""
}

func (f endFilter) matches(end netip.AddrPort) bool {
	return (!f.address.IsValid() || f.address == end.Addr()) && (f.port == 0 || f.port == end.Port())
}

func anyMatch(filters []Filter, from, to netip.AddrPort) bool {
	return len(filters) == 0 || slices.ContainsFunc(filters, func(f Filter) bool {
		return f.from.matches(from) && f.to.matches(to) || f.eitherWay && f.from.matches(to)
	})
}
