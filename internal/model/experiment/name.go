package experiment

import (
	"slices"
	"strings"
	"unicode"
)

// Local is the ID of the paper that holds users' files and changed experiments.
const Local = "local"

// Kernel is the ID of the built-in experiments that run on a real kernel, beside the simulator.
// They are no paper's, and only run when they are named.
const Kernel = "linux"

// LocalPaper returns the paper that holds users' files and changed experiments.
func LocalPaper() Paper { return Paper{ID: Local, Title: "Your experiments"} }

// SafeName turns a name into one that is safe in a path, a URL and a shell on any system.
func SafeName(name string) string {
	const longest = 50 // characters, of up to 4 bytes each
	words := strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && !strings.ContainsRune("._-", r)
	})
	letters := []rune(strings.Join(words, "-"))
	name = strings.Trim(string(letters[:min(len(letters), longest)]), ".-")
	device, _, _ := strings.Cut(strings.ToLower(name), ".")
	switch {
	case name == "":
		return "experiment"
	case slices.Contains([]string{"con", "prn", "aux", "nul"}, device),
		len(device) == 4 && (device[:3] == "com" || device[:3] == "lpt") && unicode.IsDigit(rune(device[3])):
		return "_" + name // Windows keeps these names for devices
	}
	return name
}
