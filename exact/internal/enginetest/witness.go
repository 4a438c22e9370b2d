package enginetest

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"toursolve/model"
)

// CutsOff reads the steps about one part, which need not be complete, and returns the first that is false of a schedule.
// Unlike the verifier it judges no reasons: it only works out each fact's truth for that one schedule.
// A swap may cut it off only if its image is as good a schedule, and lies in a case that was left open before.
func CutsOff(in *model.Instance, schedule model.Schedule, steps string) error {
	lines := strings.Split(strings.TrimSpace(steps), "\n")
	for i, next := range lines[1:] {
		if strings.HasPrefix(lines[i], "close") && strings.Contains(next, " swap ") {
			lines[i] = "close" // a tree's, which may be unfinished
		}
	}
	_, err := follow(in, schedule, lines)
	return err
}

// follow also reports whether a case that was left open holds the schedule, or an image of it.
func follow(in *model.Instance, schedule model.Schedule, lines []string) (held bool, err error) {
	w := witness{in: in, schedule: schedule, inside: true}
	for number, line := range lines {
		if w.survives(strings.Fields(line)) {
			continue
		}
		if _, swap, swapped := strings.Cut(line, " swap "); swapped {
			image := imageOf(schedule, strings.Fields(swap))
			if held, err = follow(in, image, lines[:number]); held && len(model.Check(in, image)) == 0 && in.Profit(image...) == in.Profit(schedule...) {
				return true, nil
			}
		}
		return false, cmp.Or(err, fmt.Errorf("line %d, %.200q, cuts off %v", number+1, line, schedule))
	}
	return w.held, nil
}

func imageOf(schedule model.Schedule, swap []string) (image model.Schedule) {
	exchange := func(pair []string, index int) int {
		if i := slices.Index(pair, strconv.Itoa(index+1)); i >= 0 {
			return int(integer(pair[1-i])) - 1
		}
		return index
	}
	for _, v := range schedule {
		v.Group, v.Business = exchange(swap[:2], v.Group), exchange(swap[2:], v.Business)
		image = append(image, v)
	}
	return image
}

type witness struct {
	in       *model.Instance
	schedule model.Schedule
	groups   []int
	visits   []*model.Visit // by activity of the part
	// inside means that the schedule has all that is supposed.
	// held means that a case which was left open had it.
	inside, held bool
	cases        []witnessCase

	step int64
	// worths holds those named so far. Under the current prices, own holds each group's, and named each activity's place in worths.
	worths []int64
	own    map[int]int64
	named  []int
}

type witnessCase struct{ wasInside, inside bool }

func integer(text string) int64 {
	n, _ := strconv.ParseInt(text, 10, 64)
	return n
}

func (w *witness) survives(words []string) bool {
	switch words[0] {
	case "part":
		w.readPart(words[1:])
	case "bound":
		step, _ := model.ParseMoney(words[3])
		w.step = int64(step)
	case "prices":
		w.openPrices(integer(words[1]), len(words) > 3)
	case "best":
		return !w.inside || words[2] != "none" && w.own[int(integer(words[1]))-1] <= integer(words[2])
	case "at":
		w.pay(words[1:])
	case "sum":
		var sum int64
		for _, term := range words[1:] {
			sum += w.worths[integer(term)-1]
		}
		w.worths = append(w.worths, sum)
	case "suppose":
		c := witnessCase{w.inside, w.inside && w.allHold(words[1:])}
		w.cases, w.inside = append(w.cases, c), c.inside
	case "close":
		// A tree that is not finished leaves the schedule's own node open, and goes on with the others.
		c := w.cases[len(w.cases)-1]
		w.cases, w.inside = w.cases[:len(w.cases)-1], c.wasInside && !c.inside
		w.held = w.held || c.inside
		return !c.inside || len(words) == 1
	case "toursolve", "spare", "forget", "end":
	default:
		return !w.inside || words[0] != "false" && w.allHold(words)
	}
	return true
}

func (w *witness) readPart(groups []string) {
	for _, number := range groups {
		g, first := int(integer(number))-1, len(w.visits)
		w.groups, w.visits = append(w.groups, g), append(w.visits, make([]*model.Visit, len(w.in.Groups[g].Activities))...)
		for _, v := range w.schedule {
			if v.Group == g {
				w.visits[first+v.Activity] = &v
			}
		}
	}
}

func (w *witness) openPrices(scale int64, naming bool) {
	w.own, w.named = map[int]int64{}, nil
	worth := func(amount model.Money) int64 { return int64(amount) / w.step * scale }
	for _, g := range w.groups {
		group := &w.in.Groups[g]
		w.own[g] = worth(w.in.Profit(slices.DeleteFunc(slices.Clone(w.schedule), func(v model.Visit) bool { return v.Group != g })...))
		if naming && !group.FreeOrder {
			w.worths = append(w.worths, w.own[g])
		}
		for a := 0; a < len(group.Activities) && naming; a++ {
			if v := w.visits[len(w.named)]; group.FreeOrder && v != nil {
				w.worths = append(w.worths, worth(w.in.Earnings(*v)))
			} else if group.FreeOrder {
				w.worths = append(w.worths, 0)
			}
			w.named = append(w.named, len(w.worths)-1)
		}
	}
}

// pay takes a price off the worths of the groups that pay it.
func (w *witness) pay(words []string) {
	business, first, last := int(integer(words[0]))-1, model.Time(integer(words[1])), model.Time(integer(words[2]))
	rest, owner := strings.Join(words[4:], " ")+" ", int64(0)
	if strings.HasPrefix(rest, "owner") {
		owner = integer(words[5])
	}
	for _, g := range w.groups {
		weight := int64(w.in.Businesses[business].Load(w.in.Groups[g].Size))
		if strings.Contains(rest, "weights") {
			_, listed, _ := strings.Cut(rest, fmt.Sprintf(" %d=", g+1))
			listed, _, _ = strings.Cut(listed, " ")
			weight = integer(listed)
		}
		for a, v := range w.visits {
			if v != nil && v.Group == g && v.Business == business &&
				(v.Start <= first && last < v.End || owner == int64(a+1) && v.Start <= last && first < v.End) {
				if w.own[g] -= weight * integer(words[3]); w.named != nil {
					w.worths[w.named[a]] -= weight * integer(words[3])
				}
			}
		}
	}
}

var factPattern = regexp.MustCompile(`^(!?)([vbsew])(\d+)(?:[.,](\d+))?(<|>=|)(-?\d*)$`)

// allHold reads facts up to the word "by".
func (w *witness) allHold(words []string) bool {
	for _, word := range words {
		if word == "by" {
			break
		}
		f := factPattern.FindStringSubmatch(word)
		value, least := w.value(f[2], integer(f[3])-1, integer(f[4])-1), int64(1)
		if f[5] != "" {
			least = integer(f[6])
		}
		if below := f[1] == "!" || f[5] == "<"; below != (value < least) {
			return false
		}
	}
	return true
}

func (w *witness) value(kind string, first, second int64) int64 {
	if kind == "w" {
		return w.worths[first]
	}
	v := w.visits[first]
	switch {
	case v == nil || second < 0:
	case kind == "b" && (w.visits[second] == nil || w.visits[second].Start < v.End),
		kind != "b" && w.in.Groups[v.Group].Activities[v.Activity].Options[second].Business != v.Business:
		v = nil
	}
	if v == nil {
		return map[string]int64{"s": math.MaxInt64, "e": math.MinInt64}[kind]
	}
	return map[string]int64{"v": 1, "b": 1, "s": int64(v.Start), "e": int64(v.End)}[kind]
}
