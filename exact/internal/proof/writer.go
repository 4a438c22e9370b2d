package proof

import (
	"strconv"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
)

// A Writer puts steps about one part into words.
type Writer struct {
	Text []byte
	p    *problem.Problem
}

// NewWriter returns a writer with no text yet.
func NewWriter(p *problem.Problem) *Writer { return &Writer{p: p} }

func (w *Writer) put(text string) { w.Text = append(w.Text, text...) }

func (w *Writer) number(before string, n int64) {
	w.Text = strconv.AppendInt(append(w.Text, before...), n, 10)
}

// numbers ends a line with some indices, counted from 1.
func (w *Writer) numbers(before string, indices []int32) {
	w.put(before)
	for _, i := range indices {
		w.number(" ", int64(i)+1)
	}
	w.put("\n")
}

// Suppose opens a case.
func (w *Writer) Suppose(facts ...Fact) {
	w.put("suppose")
	for _, f := range facts {
		w.put(" ")
		w.fact(f)
	}
	w.put("\n")
}

// Close leaves a case of one fact that has been refuted, and concludes its opposite.
func (w *Writer) Close() { w.put("close\n") }

// An Image is what a swap makes of a fact.
type Image struct {
	Fact
	problem.Swap
}

// CloseWithImages is Close, and also concludes the opposites of that fact's images. Their swaps must leave what the
// outer cases suppose as it is. No nogood may be in use.
func (w *Writer) CloseWithImages(images []Image) {
	if len(images) == 0 {
		w.Close()
		return
	}
	w.Keep(0)
	for _, image := range images {
		w.Derive(image.Not()).put(" by nogood 1 swap")
		for _, g := range image.Groups {
			w.number(" ", int64(w.p.Groups[g].Source)+1)
		}
		for _, b := range image.Businesses {
			w.number(" ", int64(w.p.Businesses[b].Source)+1)
		}
		w.put("\n")
	}
	w.Forget(0)
}

// Keep leaves a case that has been refuted, and keeps its facts as a nogood.
func (w *Writer) Keep(nogood int32) { w.numbers("close", []int32{nogood}) }

// Forget lets the verifier drop a nogood.
func (w *Writer) Forget(nogood int32) { w.numbers("forget", []int32{nogood}) }

// Prices replaces the current prices. With worths, each group's worth under them gets the next number.
func (w *Writer) Prices(prices price.Prices, scale int64, worths bool) {
	var count int64
	for range prices.Charged {
		count++
	}
	w.number("prices ", scale)
	if w.number(" ", count); worths {
		w.put(" worths")
	}
	for p := range prices.Charged {
		w.put("\n")
		w.price(p)
	}
	w.put("\n")
}

// Quote replaces the current prices, and derives the worths of the groups that are not plain.
func (w *Writer) Quote(q price.Quote, scale int64) {
	w.Prices(q.Prices, scale, false)
	w.bests(q.Worths)
}

func (w *Writer) bests(worths []int64) {
	for g, worth := range worths {
		if group := &w.p.Groups[g]; group.Plain() || group.First == group.End || worth == price.Unknown {
			continue
		}
		if w.number("best ", int64(w.p.Groups[g].Source)+1); worth == price.NoSchedule {
			w.put(" none")
		} else {
			w.number(" ", worth)
		}
		w.put("\n")
	}
}

func (w *Writer) price(p price.Price) {
	row, unit := p.Row, int64(w.p.Unit)
	if row.Business < 0 {
		w.number("of ", int64(w.p.Groups[^row.Business].Source)+1)
	} else {
		w.number("at ", int64(w.p.Businesses[row.Business].Source)+1)
	}
	w.number(" ", (int64(row.From)+1)*unit-1)
	w.number(" ", (int64(row.To)+1)*unit-1)
	if w.number(" ", p.Value); row.Owner != price.NoOwner {
		w.number(" owner ", int64(row.Owner)+1)
	}
	if row.Weights != nil {
		w.put(" weights")
	}
	for g, weight := range row.Weights {
		if weight > 0 {
			w.number(" ", int64(w.p.Groups[g].Source)+1)
			w.number("=", int64(weight))
		}
	}
}

// Sum gives the next number to a sum of worths.
func (w *Writer) Sum(worths ...int32) { w.numbers("sum", worths) }

// Derive begins a step. One of the rules must follow.
func (w *Writer) Derive(f Fact) *Writer {
	w.fact(f)
	return w
}

func (w *Writer) ByNogood(nogood int32)       { w.numbers(" by nogood", []int32{nogood}) }
func (w *Writer) ByChain(activities ...int32) { w.numbers(" by chain", activities) }
func (w *Writer) ByCrowd(activities ...int32) { w.numbers(" by crowd", activities) }
func (w *Writer) ByWorth(worth int32)         { w.numbers(" by worth", []int32{worth}) }
func (w *Writer) ByPrices()                   { w.put(" by prices\n") }

// ByEnergy takes prices that are charged at every tick of their rows. A row's business may be ^g, for group g's own time.
func (w *Writer) ByEnergy(prices ...price.Price) {
	w.number(" by energy ", int64(w.p.Unit))
	for _, p := range prices {
		w.put(" ")
		w.price(p)
	}
	w.put("\n")
}

// Narrow derives by the current prices what fixing took out of a domain.
func (w *Writer) Narrow(from, to problem.Domain) {
	begin := len(w.Text)
	add := func(f Fact) {
		if len(w.Text) > begin {
			w.put(" ")
		}
		w.fact(f)
	}
	for index, now := range to.Starts {
		o, was := int32(index), from.Starts[index]
		if now.Empty() && !was.Empty() {
			add(OfOption(Visited, w.p, o).Yes().Not())
		}
		if !now.Empty() && now.From > was.From {
			add(StartsFrom(w.p, o, now.From))
		}
		if !now.Empty() && now.To < was.To {
			add(StartsBy(w.p, o, now.To))
		}
		if len(w.Text)-begin > longestStep {
			w.ByPrices()
			begin = len(w.Text)
		}
	}
	for a, must := range to.Must {
		if must && !from.Must[a] {
			add(OfActivity(Visited, int32(a)).Yes())
		}
	}
	if len(w.Text) > begin {
		w.ByPrices()
	}
}

// longestStep keeps a line within what the verifier reads.
const longestStep = 1 << 22
