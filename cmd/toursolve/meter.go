package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"toursolve/internal/display"
	"toursolve/model"
)

// A meter keeps one line of a terminal up to date with the state of a search. A nil meter does nothing.
type meter struct {
	latest atomic.Pointer[model.Solution]
	// verdict wakes the meter at once, since an explanation may keep the result waiting.
	verdict, done chan struct{}
	drawing       sync.WaitGroup
}

// startMeter returns nil unless w is a terminal.
func startMeter(w io.Writer) *meter {
	if !isTerminal(w) {
		return nil
	}
	m := &meter{verdict: make(chan struct{}, 1), done: make(chan struct{})}
	m.drawing.Go(func() { m.draw(w.(*os.File)) })
	return m
}

// listener is the progress callback for the search.
func (m *meter) listener() func(model.Solution) {
	if m == nil {
		return nil
	}
	return func(state model.Solution) {
		if m.latest.Store(&state); state.Status == model.Infeasible && len(m.verdict) == 0 {
			m.verdict <- struct{}{}
		}
	}
}

// stop erases the line.
func (m *meter) stop() {
	if m != nil {
		close(m.done)
		m.drawing.Wait()
	}
}

// draw needs no escape codes, which older Windows consoles would print.
func (m *meter) draw(terminal *os.File) {
	began, ticker := time.Now(), time.NewTicker(200*time.Millisecond)
	defer ticker.Stop()
	width := 0
	for {
		select {
		case <-m.done:
			if width > 0 {
				fmt.Fprintf(terminal, "\r%*s\r", width, "")
			}
			return
		case <-m.verdict:
		case <-ticker.C:
		}
		line := meterLine(time.Since(began), m.latest.Load())
		width = max(width, len(line)+len("^C")) // so that the echo of Ctrl-C is erased too
		if columns, _, err := term.GetSize(int(terminal.Fd())); err == nil && columns > 0 {
			width = min(width, columns-1) // a line that wrapped could not be redrawn
		}
		fmt.Fprintf(terminal, "\r%*s\r%.*s", width, "", width, line)
	}
}

func meterLine(elapsed time.Duration, state *model.Solution) string {
	clock := fmt.Sprintf("%5.1fs", elapsed.Seconds())
	switch {
	case state == nil:
		return clock + "  starting"
	case state.Status == model.Infeasible:
		return clock + "  infeasible; finding out why"
	case !state.HasSchedule():
		return fmt.Sprintf("%s  no schedule yet  bound %s", clock, state.Bound.Readable())
	}
	return fmt.Sprintf("%s  profit %s  bound %s  gap %s", clock, state.Profit.Readable(), state.Bound.Readable(), display.Gap(state.Gap()))
}
