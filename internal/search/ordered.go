package search

import (
	"context"
	"iter"
	"runtime"
	"sync"
)

// inOrder yields the result of each job in the jobs' own order, and works ahead on every core. It
// ends after an error. Work that is under way when the loop ends is cancelled.
func inOrder[Job, Result any](
	ctx context.Context, jobs iter.Seq[Job], work func(context.Context, Job) (Result, error),
) iter.Seq2[Result, error] {
	type outcome struct {
		result Result
		err    error
	}
	return func(yield func(Result, error) bool) {
		var workers sync.WaitGroup
		defer workers.Wait()
		running, cancel := context.WithCancel(ctx)
		defer cancel()
		cores := runtime.GOMAXPROCS(0)
		// Jobs differ in length, so the queue is longer than the cores are many.
		queue, busy := make(chan chan outcome, 8*(cores-1)), make(chan struct{}, cores)
		workers.Go(func() {
			defer close(queue)
			for job := range jobs {
				done := make(chan outcome, 1)
				if !send(running, queue, done) {
					return
				}
				busy <- struct{}{}
				workers.Go(func() {
					result, err := work(running, job)
					done <- outcome{result, err}
					<-busy
				})
			}
		})
		for done := range queue {
			if o := <-done; !yield(o.result, o.err) || o.err != nil {
				return
			}
		}
		if err := ctx.Err(); err != nil {
			var none Result
			yield(none, err)
		}
	}
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}
