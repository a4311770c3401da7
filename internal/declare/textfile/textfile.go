// Package textfile reads text as editors on any system save it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxSize is the largest file that Read accepts, in bytes.
const MaxSize = 32 << 20

// Unreadable stands for bytes of an unknown code page. It is harmless in a comment;
// elsewhere the caller should refuse it, as the letter that was meant is not known.
const Unreadable = "\uFFFD"

// Read returns a file as UTF-8 with line feeds. Its errors do not repeat the file's name.
func Read(name string) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, plain(err)
	}
	defer func() { _ = f.Close() }()
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil {
		if info.IsDir() {
			return nil, errors.New("this is a folder; name a .cue or .json file")
		}
		data.Grow(int(min(info.Size(), MaxSize)) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(f, MaxSize+1)); err != nil {
		return nil, plain(err)
	}
	if data.Len() > MaxSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", MaxSize>>20)
	}
	return Clean(data.Bytes())
}

func plain(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("no such file")
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// Clean converts text to UTF-8 with line feeds. A byte-order mark selects UTF-16; all else is read as UTF-8.
func Clean(data []byte) ([]byte, error) {
	text, _, err := transform.Bytes(unicode.BOMOverride(unicode.UTF8.NewDecoder()), data)
	if err != nil {
		return nil, fmt.Errorf("cannot read the text: %w", err)
	}
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("this is not a text file in UTF-8, or in UTF-16 with a byte-order mark")
	}
	text = bytes.TrimRight(text, "\x1a") // the end-of-file mark of DOS tools
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), nil
}
