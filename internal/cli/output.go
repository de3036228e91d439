package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"planbook/internal/fault"
	"planbook/internal/pipeline"
	"planbook/internal/plan"
	"planbook/internal/safefile"
	"planbook/io/report"
)

// outputs names the files of one solve command so that none replaces an input or another's plan.
type outputs struct{ taken []string }

func newOutputs(inputs []string) *outputs { return &outputs{taken: slices.Clone(inputs)} }

// target is a file to write, and the report that goes into it.
type target struct {
	path   string
	report func(io.Writer, *plan.Plan) error
}

func (o *outputs) choose(input, named string, source plan.Source) (target, error) {
	folder := filepath.Dir(input)
	if info, err := os.Stat(named); err == nil && info.IsDir() {
		folder = named
	} else if named != "" {
		return o.named(named, source)
	}
	name := pipeline.OutputName(source)
	path := filepath.Join(folder, name)
	for n := 2; o.isTaken(path) || n > 2 && exists(path); n++ {
		path = filepath.Join(folder, numbered(name, n))
	}
	o.taken = append(o.taken, path)
	return target{path, report.Workbook}, nil
}

func (o *outputs) named(path string, source plan.Source) (target, error) {
	if o.isTaken(path) {
		return target{}, fault.Newf("-o names the input itself, which is never changed. Choose another name.")
	}
	switch extension := report.Extension(source); strings.ToLower(filepath.Ext(path)) {
	case extension:
		return target{path, report.Workbook}, nil
	case ".csv":
		return target{path, report.CSV}, nil
	default:
		return target{}, fault.Newf("-o %s must end in %s for this workbook, or in .csv for the operations.", path, extension)
	}
}

func (o *outputs) isTaken(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(o.taken, func(other string) bool {
		otherInfo, err := os.Stat(other)
		return err == nil && os.SameFile(info, otherInfo)
	})
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func numbered(name string, n int) string {
	i := strings.LastIndex(name, ".plan.")
	return fmt.Sprintf("%s (%d)%s", name[:i], n, name[i:])
}

// write returns the path that the plan went to.
func (t target) write(p *plan.Plan) (string, error) {
	data, err := pipeline.Render(t.report, p)
	if err != nil {
		return "", err
	}
	if err := safefile.Write(t.path, data); err != nil {
		return "", fault.Surroundings{Err: fmt.Errorf("The plan could not be written to %s: %w", t.path, err)}
	}
	return t.path, nil
}
