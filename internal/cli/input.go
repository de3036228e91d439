package cli

import (
	"os"
	"path/filepath"
	"strings"

	"planbook/internal/fault"
	"planbook/internal/safefile"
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
	data, err := safefile.Read(path)
	if safefile.Missing(err) {
		return nil, fault.Newf("There is no such file. Check its name and folder.")
	}
	return data, err
}
