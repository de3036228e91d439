// Package parallel spreads a fixed set of tasks over the cores.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Run calls task(0) to task(n-1), lowest first and on as many cores as there are, and waits for
// them. No task may wait for another. A task's panic is raised again in the caller, where the
// pipeline can turn it into one file's failure.
func Run(n int, task func(i int)) {
	var (
		next    atomic.Int64
		crash   atomic.Pointer[string]
		workers sync.WaitGroup
	)
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					crash.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
				}
			}()
			for i := int(next.Add(1)) - 1; i < n && crash.Load() == nil; i = int(next.Add(1)) - 1 {
				task(i)
			}
		})
	}
	workers.Wait()
	if cause := crash.Load(); cause != nil {
		panic(*cause)
	}
}
