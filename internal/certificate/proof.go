package certificate

import (
	"context"
	"io"
	"slices"

	"toursolve/model"
)

// Proven is what a proof shows: that no schedule exists or, otherwise, that none earns more than Bound.
type Proven struct {
	Infeasible bool
	Bound      model.Money
}

// Verify checks a proof, gzipped or not, against a valid instance. The error names the first line that fails.
func Verify(ctx context.Context, in *model.Instance, proof io.Reader) (_ Proven, err error) {
	text := &reader{ctx: ctx}
	defer catch(&err, text.place)
	text.open(proof)
	w, proven, covered := newWorld(ctx, in), Proven{}, make([]bool, len(in.Groups))
	for text.nextLine(); text.takes("part"); {
		var groups []int
		for text.more() {
			g := text.index(text.word(), len(in.Groups), "group")
			require(!covered[g], "group %d is in a part already", g+1)
			covered[g], groups = true, append(groups, g)
		}
		require(len(groups) > 0, "a part needs groups")
		c := checker{reader: text, part: w.newPart(groups), nogoods: map[int64][]claim{}}
		share := c.check()
		proven = Proven{proven.Infeasible || share.Infeasible, proven.Bound + share.Bound}
		require(max(proven.Bound, -proven.Bound) <= 2*model.MaxMoney, "the parts' bounds add up to more than any instance can earn")
	}
	text.expect("end")
	text.close()
	if proven.Infeasible {
		return Proven{Infeasible: true}, nil
	}
	missing := slices.Index(covered, false)
	require(missing < 0, "group %d is in no part", missing+1)
	return proven, nil
}

// A checker follows the steps of one part.
type checker struct {
	*reader
	*part
	prices  *priceList
	worths  []*worth
	nogoods map[int64][]claim
	// supposed holds the facts of each open case.
	supposed [][]claim
	claims   []claim // of the line in hand
}

// check reads up to the next part or the end. The steps must show that earning more than the part's bound is absurd.
func (c *checker) check() Proven {
	for c.nextLine(); c.takes("spare"); c.nextLine() {
		_, o := c.subject(c.word())
		require(o != nil && c.spare(o), "dropping a visit to this option could lose profit or break a rule")
		c.add(yes(o.visited).not())
	}
	c.survey()
	proven := c.readGoal()
	for c.nextLine(); c.peek() != "part" && c.peek() != "end"; c.nextLine() {
		c.follow()
	}
	require(c.absurd && len(c.cases) == 0, "the part before this line is not proven")
	return proven
}

func (c *checker) readGoal() (proven Proven) {
	c.expect("bound")
	if proven.Infeasible = c.takes("none"); !proven.Infeasible {
		proven.Bound = c.money()
	}
	c.expect("step")
	c.step = int64(c.money())
	require(c.step > 0 && c.factor%c.step == 0, "not every profit is a multiple of %v", model.Money(c.step))
	c.goal = c.least / c.step
	if !proven.Infeasible {
		c.goal = max(c.goal, floorDiv(int64(proven.Bound), c.step)+1)
	}
	c.absurd = c.absurd || c.goal > c.turnover/c.step
	return proven
}

// follow carries out one line.
func (c *checker) follow() {
	switch {
	case c.takes("suppose"):
		c.openCase()
	case c.takes("close"):
		c.closeCase()
	case c.takes("forget"):
		number := c.number()
		c.hold(-len(c.nogoods[number]))
		delete(c.nogoods, number)
	case c.takes("prices"):
		c.readPrices()
	case c.takes("best"):
		c.readBest()
	case c.takes("sum"):
		var terms []*worth
		for c.more() {
			terms = append(terms, c.worth(c.word()))
		}
		c.worths = append(c.worths, c.newSum(terms))
		c.hold(3)
	default:
		c.derive()
	}
}

func (c *checker) openCase() {
	var supposed []claim
	for c.suppose(); c.more(); {
		supposed = append(supposed, c.claim())
		c.add(supposed[len(supposed)-1].fact)
	}
	c.supposed = append(c.supposed, supposed)
	c.hold(2 + len(supposed))
}

// closeCase leaves a case that is absurd. It keeps all that was supposed as a nogood, or concludes the opposite of one fact.
func (c *checker) closeCase() {
	require(len(c.cases) > 0, "no case is open")
	require(c.absurd, "this case has not been shown to be absurd")
	supposed := c.supposed[len(c.supposed)-1]
	if c.more() {
		number, nogood := c.number(), slices.Concat(c.supposed...)
		require(len(nogood) > 0 && c.nogoods[number] == nil, "a nogood needs facts, and a number that is not in use")
		c.nogoods[number] = nogood
		c.hold(len(nogood))
	}
	c.hold(-2 - len(supposed))
	c.supposed = c.supposed[:len(c.supposed)-1]
	if c.leave(); len(supposed) == 1 {
		c.add(supposed[0].not())
	}
}

// readPrices replaces the current list by the one on the next lines. With "worths" it also names each stint's worth.
func (c *checker) readPrices() {
	if c.prices != nil && (len(c.worths) == 0 || c.worths[len(c.worths)-1].list != c.prices) {
		c.hold(-c.prices.size)
	}
	c.prices = c.newPriceList(c.number())
	count, named := c.number(), c.takes("worths")
	for range count {
		before := c.prices.size
		c.nextLine()
		price := c.price()
		c.prices.add(price, limitOf(c.in, &price), 1)
		c.hold(c.prices.size - before)
	}
	for _, g := range c.groups {
		for _, stint := range g.stints() {
			if named {
				c.worths = append(c.worths, &worth{quantity: anyNumber, list: c.prices, group: g, stint: stint, stints: 1})
				c.hold(3)
			}
		}
	}
}

// readBest checks that no itinerary of a group is worth more than some amount under the current prices.
func (c *checker) readBest() {
	g, need := c.group(), int64(-never)
	if !c.takes("none") {
		need = c.number() + 1
	}
	require(c.prices != nil, "no prices have been given")
	require(c.absurd || c.settle(g, c.prices, need, anyEffort) < need, "this step does not follow")
}

// derive checks "FACTS by RULE" or "false by RULE". A fact follows if the rule refutes its opposite.
func (c *checker) derive() {
	c.claims = c.claims[:0]
	if !c.takes("false") {
		for ok := true; ok; ok = c.peek() != "by" {
			c.claims = append(c.claims, c.claim())
		}
	}
	c.expect("by")
	const fails = "this step does not follow"
	if c.takes("prices") {
		require(c.prices != nil, "no prices have been given")
		require(c.absurd || c.byPrices(c.prices, c.claims), fails)
	} else if rule := c.rule(); len(c.claims) == 0 {
		require(c.refutes(rule), fails)
	} else {
		for _, claim := range c.claims {
			c.watchClock()
			require(c.refutes(rule, claim.not()), fails)
		}
	}
	c.absurd = c.absurd || len(c.claims) == 0
	for _, claim := range c.claims {
		c.add(claim.fact)
	}
	c.hold(0)
}

func (c *checker) rule() rule {
	switch name := c.word(); name {
	case "nogood":
		nogood := c.nogoods[c.number()]
		require(nogood != nil, "there is no such nogood")
		if c.takes("swap") {
			nogood = c.image(swap{[2]*group{c.group(), c.group()}, [2]int{c.business(), c.business()}}, nogood)
		}
		return func() bool { return !slices.ContainsFunc(nogood, func(f claim) bool { return !f.holds() }) }
	case "chain":
		chain := c.activityList()
		return func() bool { return c.byChain(chain) }
	case "crowd":
		crowd := c.activityList()
		return func() bool { return c.byCrowd(crowd) }
	case "energy":
		list, every := &priceList{charges: map[int][]charge{}}, c.number()
		require(every > 0 && every <= int64(model.MaxTime), "the time between instants is out of range")
		for c.more() {
			own := c.peek() == "of"
			price := c.price()
			require(price.Owner == nil, "energy has no owners")
			limit := int64(1)
			if !own {
				limit = limitOf(c.in, &price)
			}
			list.add(price, limit, int64(price.Last-price.First)/every+1)
		}
		return func() bool { return c.byEnergy(list, every) }
	case "worth":
		w := c.worth(c.word())
		return func() bool { return c.byWorth(w) }
	default:
		refuse("there is no rule %.20q", name)
		return nil
	}
}
