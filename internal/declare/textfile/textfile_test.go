package textfile

import (
	"os"
	"path/filepath"
	"testing"
)

func TestClean(t *testing.T) {
	for _, saved := range []string{
		"aé\n", "\xef\xbb\xbfaé\r\n", "aé\r", "aé\r\n\x1a",
		"\xff\xfea\x00\xe9\x00\r\x00\n\x00", "\xfe\xff\x00a\x00\xe9\x00\n",
	} {
		if got, err := Clean([]byte(saved)); string(got) != "aé\n" || err != nil {
			t.Errorf("%q gives %q, %v", saved, got, err)
		}
	}
	if got, _ := Clean([]byte("a\xe9\n")); string(got) != "a"+Unreadable+"\n" {
		t.Errorf("a legacy code page gives %q", got)
	}
	for what, data := range map[string]string{
		"a program":             "\x7fELF\x00\x00",
		"UTF-16 without a mark": "a\x00\n\x00",
		"UTF-32":                "\xff\xfe\x00\x00a\x00\x00\x00",
	} {
		if _, err := Clean([]byte(data)); err == nil {
			t.Errorf("%s passes for text", what)
		}
	}
}

func TestReadRefusesALargeFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "large.cue")
	if err := os.WriteFile(name, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(name, MaxSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(name); err == nil || err.Error() != "the file is larger than the limit of 32 MiB" {
		t.Errorf("got %v", err)
	}
}
