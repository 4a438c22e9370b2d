// Package crew lets other threads join a loop that one thread has begun, as soon as they are free.
// That thread never waits for them to come, so the loop is no slower if none does.
package crew

import (
	"sync"
	"sync/atomic"
)

// A Crew runs one loop at a time. Member 0 begins it, and each other member is one thread at a time.
type Crew struct {
	current atomic.Pointer[loop]
}

type loop struct {
	count int64
	next  atomic.Int64
	left  sync.WaitGroup
	body  func(member, index int) (work int64)
}

// Each returns once the body has run for every index below count.
func (c *Crew) Each(count int, body func(member, index int) (work int64)) {
	l := &loop{count: int64(count), body: body}
	l.left.Add(count)
	c.current.Store(l)
	c.Join(0)
	l.left.Wait()
}

// Wanted reports whether a member that joined now would find something to do.
func (c *Crew) Wanted() bool {
	l := c.current.Load()
	return l != nil && l.next.Load() < l.count
}

// Join works on the loop until every index is taken, and returns the work done.
func (c *Crew) Join(member int) (work int64) {
	for l := c.current.Load(); l != nil; l.left.Done() {
		index := l.next.Add(1) - 1
		if index >= l.count {
			break
		}
		work += l.body(member, int(index))
	}
	return work
}
