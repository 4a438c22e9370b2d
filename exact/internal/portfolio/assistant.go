package portfolio

import "toursolve/exact/internal/board"

// An assistant plans some of the groups in the pricer's round. There is one for each further thread.
type assistant struct {
	*part
	member int
}

func (m *assistant) share(*board.State, Goal) float64 {
	switch {
	case !m.crew.Wanted():
		return 0
	case m.root == nil: // dives wait for the prices
		return 10
	}
	return 0.5
}

func (m *assistant) step(int64) int64 { return m.crew.Join(m.member) }

func (m *assistant) finish() {}
