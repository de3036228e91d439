package solvertest

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gocarina/gocsv"

	"planbook/solvers"
)

var (
	limit     = flag.Duration("limit", 10*time.Second, "the time limit of each case in a benchmark")
	instances = flag.String("instances", "", "a `folder` of public instances and their best-known.csv")
)

func solveInTime(b *testing.B, solver *solvers.Solver, p *solvers.Problem) solvers.Result {
	ctx, cancel := context.WithTimeout(context.Background(), *limit)
	defer cancel()
	return solve(ctx, b, solver, p, 0)
}

// Measure benchmarks one problem within the time limit, and reports the gap to its bound.
func Measure(b *testing.B, name string, solver *solvers.Solver, p *solvers.Problem, sequence solvers.Sequence, objective solvers.Objective) {
	b.Run(name, func(b *testing.B) {
		p.Sequence, p.Objective = sequence, objective
		var result solvers.Result
		for b.Loop() {
			result = solveInTime(b, solver, p)
		}
		b.ReportMetric(100*float64(result.Value-result.LowerBound)/max(1, float64(result.Value)), "%gap")
	})
}

// bestKnown is a row of best-known.csv.
type bestKnown struct {
	Name       string       `csv:"name"`
	LowerBound solvers.Cost `csv:"lower_bound"`
	UpperBound solvers.Cost `csv:"upper_bound"`
}

// MeasurePublic benchmarks the public instances whose whole names match a pattern, and reports the
// mean distance from their best known values. Parse gets the numbers on each line of NAME.txt.
// The instances are other people's, so they are not in the repository.
func MeasurePublic(b *testing.B, name, pattern string, solver *solvers.Solver, parse func(lines [][]solvers.Time) *solvers.Problem) {
	b.Run(name, func(b *testing.B) {
		set := readBestKnown(b, regexp.MustCompile("^(?:"+pattern+")$"))
		var distance, proved float64
		for b.Loop() {
			distance, proved = 0, 0
			for _, known := range set {
				result := solveInTime(b, solver, parse(readNumbers(b, known.Name+".txt")))
				if result.LowerBound > known.UpperBound || result.Value < known.LowerBound {
					b.Errorf("value %d and bound %d contradict %+v", result.Value, result.LowerBound, known)
				}
				if result.Value != known.UpperBound {
					b.Logf("%s: %d, best known %d", known.Name, result.Value, known.UpperBound)
				}
				if result.Optimal() {
					proved++
				}
				distance += 100 * float64(result.Value-known.UpperBound) / float64(known.UpperBound)
			}
		}
		b.ReportMetric(distance/float64(len(set)), "%distance")
		b.ReportMetric(proved, "proved")
		b.ReportMetric(float64(len(set)), "cases")
	})
}

func readBestKnown(b *testing.B, names *regexp.Regexp) (set []bestKnown) {
	if *instances == "" {
		b.Skip("needs -instances")
	}
	var all []bestKnown
	if err := gocsv.UnmarshalString(read(b, "best-known.csv"), &all); err != nil {
		b.Fatal(err)
	}
	for _, known := range all {
		if names.MatchString(known.Name) {
			set = append(set, known)
		}
	}
	if set == nil {
		b.Fatalf("best-known.csv has no name that matches %s", names)
	}
	return set
}

func readNumbers(b *testing.B, name string) (lines [][]solvers.Time) {
	for line := range strings.Lines(strings.TrimSpace(read(b, name))) {
		var numbers []solvers.Time
		for word := range strings.FieldsSeq(line) {
			number, err := strconv.ParseInt(word, 10, 64)
			if err != nil {
				b.Fatalf("%s: %v", name, err)
			}
			numbers = append(numbers, solvers.Time(number))
		}
		lines = append(lines, numbers)
	}
	return lines
}

func read(b *testing.B, name string) string {
	data, err := os.ReadFile(filepath.Join(*instances, name))
	if err != nil {
		b.Fatal(err)
	}
	return string(data)
}
