// Package parallel runs independent jobs on all cores, so that the schedule cannot show in
// their results.
package parallel

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// Map returns job(0) to job(count-1) in order, or the first error.
func Map[T any](ctx context.Context, count int, job func(context.Context, int) (T, error)) ([]T, error) {
	results := make([]T, count)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range count {
		group.Go(func() (err error) {
			if err = ctx.Err(); err == nil {
				results[i], err = job(ctx, i)
			}
			return err
		})
	}
	return results, group.Wait()
}
