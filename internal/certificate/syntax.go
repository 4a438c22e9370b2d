package certificate

import (
	"strings"

	"toursolve/model"
)

// A claim is a fact as a proof states it: with its letter and, if it is about a visit, its activity and perhaps its option.
type claim struct {
	fact
	letter   byte
	activity *activity
	option   *option
}

// about returns the quantity of a claim about a visit.
func (c *claim) about() *quantity {
	s := &c.activity.subject
	if c.option != nil {
		s = &c.option.subject
	}
	switch c.letter {
	case 's':
		return &s.start
	case 'e':
		return &s.end
	}
	return s.visited
}

// limiting reports whether such a claim holds whenever its activity is left out.
func (c *claim) limiting() bool { return c.below != (c.letter == 's') }

// subject reads "12", an activity of the part, or "12.3", one of its options. The option is nil for the first.
func (c *checker) subject(name string) (*activity, *option) {
	name, position, isOption := strings.Cut(name, ".")
	a := c.activity(name)
	if !isOption {
		return a, nil
	}
	return a, a.options[c.index(position, len(a.options), "option")]
}

func (c *checker) activity(name string) *activity {
	return c.activities[c.index(name, len(c.activities), "activity")]
}

func (c *checker) group() *group {
	index := c.index(c.word(), len(c.in.Groups), "group")
	require(len(c.guests[^index]) > 0, "group %d has no activities in this part", index+1)
	return c.guests[^index][0].group
}

func (c *checker) business() int { return c.index(c.word(), len(c.in.Businesses), "business") }

func (c *checker) activityList() (list []*activity) {
	for c.more() {
		list = append(list, c.activity(c.word()))
	}
	return list
}

func (c *checker) worth(name string) *worth {
	return c.worths[c.index(name, len(c.worths), "worth")]
}

// claim reads a fact: v12, !v12.3, b4,7, s12>=36000, e12.3<39600 or w5<1000.
func (c *checker) claim() (read claim) {
	word := c.word()
	name, below := strings.CutPrefix(word, "!")
	read.below, read.value = below, 1
	at := strings.IndexAny(name, "<>")
	if at >= 0 {
		number, atLeast := strings.CutPrefix(name[at:], ">=")
		if below || !atLeast && name[at] != '<' {
			refuse("%.40q is not a fact", word)
		}
		name, read.below, read.value = name[:at], !atLeast, c.integer(strings.TrimPrefix(number, "<"))
	}
	if name == "" || !strings.ContainsAny(name[:1], "vbsew") || (at >= 0) != strings.ContainsAny(name[:1], "sew") {
		refuse("%.40q is not a fact", word)
	}

	switch read.letter, name = name[0], name[1:]; read.letter {
	case 'b':
		first, second, _ := strings.Cut(name, ",")
		read.quantity = c.order(c.activity(first), c.activity(second)).quantity
	case 'w':
		read.quantity = &c.worth(name).quantity
	default:
		read.activity, read.option = c.subject(name)
		read.quantity = read.about()
	}
	return read
}

// price reads "at BUSINESS FIRST LAST AMOUNT", then perhaps "owner ACTIVITY", then perhaps "weights GROUP=WEIGHT ...".
// With "of GROUP" in place of "at BUSINESS" it is on the group's own time, which only energy takes.
func (c *checker) price() model.Price {
	c.watchClock()
	var price model.Price
	if c.takes("of") {
		price.Business = ^c.group().index
	} else {
		c.expect("at")
		price.Business = c.business()
	}
	price.First, price.Last, price.Amount = model.Time(c.number()), model.Time(c.number()), model.Money(c.number())
	if c.takes("owner") {
		a := c.activity(c.word())
		price.Owner = &model.Owner{Group: a.group.index, Activity: a.index}
	}
	if c.takes("weights") {
		price.Weights = map[int]int{}
		for c.more() && c.peek() != "at" && c.peek() != "of" {
			g, weight, _ := strings.Cut(c.word(), "=")
			price.Weights[c.index(g, len(c.in.Groups), "group")] = int(max(-1, min(c.integer(weight), mostWeight+1)))
		}
	}
	return price
}
