// Package safefile reads and writes whole files on a share that others use at the same time.
package safefile

import (
	"errors"
	"os"
	"path/filepath"
)

// Write puts data at path all at once or not at all: a temporary file is synced, then renamed.
func Write(path string, data []byte) error {
	temporary, err := os.CreateTemp(filepath.Dir(path), "~planbook-*.tmp")
	if err != nil {
		return err
	}
	_, err = temporary.Write(data)
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temporary.Name())
	}
	return err
}
