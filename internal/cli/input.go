package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"planbook/internal/fault"
)

// expand does for *.xlsx what Windows' shells leave to the program. Excel's lock files and
// earlier plans are not what such a pattern means.
func expand(arguments []string) (files []string) {
	for _, argument := range arguments {
		before := len(files)
		if _, missing := os.Stat(argument); missing != nil && strings.ContainsAny(argument, "*?") {
			matches, _ := filepath.Glob(argument) // a bad pattern matches nothing, and is reported as missing
			for _, match := range matches {
				if name := strings.ToLower(filepath.Base(match)); !strings.HasPrefix(name, "~$") && !strings.Contains(name, ".plan.") {
					files = append(files, match)
				}
			}
		}
		if len(files) == before {
			files = append(files, argument)
		}
	}
	return files
}

func readFile(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fault.Newf("This is a folder. Name a workbook or CSV file in it.")
	}
	data, err := os.ReadFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fault.Newf("There is no such file. Check its name and folder.")
	case err != nil:
		return nil, fault.Surroundings{Err: fmt.Errorf("It cannot be read: %w", err)}
	}
	return data, nil
}
