package parallel

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEachTaskRunsOnce(t *testing.T) {
	runs := make([]int, 100)
	Run(len(runs), func(i int) { runs[i]++ })
	if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
		t.Errorf("runs = %v", runs)
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "task 3 broke") {
			t.Errorf("recovered %q", cause)
		}
	}()
	Run(8, func(i int) {
		if i == 3 {
			panic("task 3 broke")
		}
	})
}
