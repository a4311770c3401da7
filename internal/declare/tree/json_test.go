package tree

import (
	"strings"
	"testing"
)

func TestJSONKeepsItsValuesOrderAndLines(t *testing.T) {
	const long = "a text that is long enough to be folded,\nand has a second line"
	n, err := FromJSON("a.json", []byte(`{
		"z": [-1.5e3, 0, true, null],
		"_hidden": "\u00e9\/\ud83d\ude00 \\(x)",
		"#p": "`+strings.ReplaceAll(long, "\n", `\n`)+`"}`))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := n.String(), `{z: [-1.5e3, 0, true, null], _hidden: é/😀 \(x), #p: `+long+"}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if at := n.Child("_hidden").Position(); at != (Position{"a.json", 3}) {
		t.Errorf("the second field is at %v", at)
	}
}

func TestJSONThatCannotBeMeantIsRefusedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"{\"a\": 1,\n\"a\": 2}":                             `a.json:2: "a" is given twice`,
		strings.Repeat("[", 200) + strings.Repeat("]", 200): "a.json:1: values are nested deeper",
	} {
		if _, err := FromJSON("a.json", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
