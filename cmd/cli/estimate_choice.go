package cli

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/capture/replay"
	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/suggest"
	"github.com/westbench/westbench/variants"
)

// chooseEstimators returns those named, or all that can ride along on a capture, with the constants that --set gives them.
func chooseEstimators(known variants.Registry, names, set []string) ([]replay.Estimator, error) {
	var usable, chosen variants.Registry
	for _, v := range known {
		if _, err := replay.NewEstimator(v, nil); err == nil {
			usable = append(usable, v)
		}
	}
	for _, name := range names {
		v, ok := known.Find(name)
		if !ok {
			return nil, usageErrorf("unknown estimator %q%s", name, suggest.DidYouMean(name, usable.Names()))
		}
		if !slices.Contains(chosen.Names(), v.Name) {
			chosen = append(chosen, v)
		}
	}
	if len(chosen) == 0 {
		chosen = usable
	}
	written, err := constantsOf(chosen, set)
	if err != nil {
		return nil, err
	}
	estimators := make([]replay.Estimator, len(chosen))
	for i, v := range chosen {
		params, err := checkedConstants(v, written[v.Name])
		if err != nil {
			return nil, err
		}
		estimators[i], err = replay.NewEstimator(v, params)
		if err != nil {
			return nil, usageError{err}
		}
	}
	return estimators, nil
}

// constantsOf sorts the arguments of --set by variant.
func constantsOf(chosen variants.Registry, set []string) (map[string][]*tree.Node, error) {
	written := map[string][]*tree.Node{}
	for _, argument := range set {
		path, text, ok := strings.Cut(argument, "=")
		dot := strings.LastIndexByte(path, '.')
		if !ok || dot < 0 {
			return nil, usageErrorf("--set %s: write VARIANT.NAME=VALUE, such as csfq.k=100ms", argument)
		}
		v, ok := chosen.Find(path[:dot])
		if !ok {
			return nil, usageErrorf("--set %s: %q is not among the estimators%s", argument, path[:dot], suggest.DidYouMean(path[:dot], chosen.Names()))
		}
		value, err := tree.FromArgument("--set "+argument, text)
		if err != nil {
			return nil, usageError{err}
		}
		value.Name = path[dot+1:]
		earlier := slices.DeleteFunc(written[v.Name], func(n *tree.Node) bool { return n.Name == value.Name })
		written[v.Name] = append(earlier, value)
	}
	return written, nil
}

func checkedConstants(v variants.Variant, written []*tree.Node) (json.RawMessage, error) {
	if written == nil {
		return nil, nil
	}
	constants := v.Defaults()
	if err := (decode.Decoder{}).Into(constants, &tree.Node{Kind: tree.Struct, Items: written}); err != nil {
		return nil, usageErrorf("--set %s.%w", v.Name, err)
	}
	return json.Marshal(constants)
}
