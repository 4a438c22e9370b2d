package certificate

// never is beyond every number in a proof. What is not visited starts at +never and ends at -never.
const never = 1 << 61

// A quantity is a whole number that every schedule gives a value. It holds what is known of that value.
type quantity struct{ least, most int64 }

var (
	yesOrNo   = quantity{0, 1}
	anyNumber = quantity{-never, never}
)

// A fact says that a quantity is at least a value or, if below is set, less than it.
type fact struct {
	*quantity
	below bool
	value int64
}

func yes(q *quantity) fact { return fact{quantity: q, value: 1} }

func (f fact) not() fact { return fact{f.quantity, !f.below, f.value} }

func (f fact) holds() bool {
	if f.below {
		return f.most < f.value
	}
	return f.least >= f.value
}

// knowledge is the facts that hold in the case at hand, with the way back to the cases around it.
type knowledge struct {
	// absurd means that no schedule is left in this case, so that anything follows.
	absurd bool
	cases  []openCase
	undo   []earlierValue
}

type openCase struct {
	undo      int
	wasAbsurd bool
}

type earlierValue struct {
	of  *quantity
	was quantity
}

func (k *knowledge) add(f fact) {
	if f.holds() {
		return
	}
	if f.not().holds() {
		k.absurd = true
		return
	}
	if len(k.cases) > 0 {
		k.undo = append(k.undo, earlierValue{f.quantity, *f.quantity})
	}
	if f.below {
		f.most = f.value - 1
	} else {
		f.least = f.value
	}
}

// suppose opens a case in which the facts hold too.
func (k *knowledge) suppose(facts ...fact) {
	k.cases = append(k.cases, openCase{len(k.undo), k.absurd})
	for _, f := range facts {
		k.add(f)
	}
}

// leave goes back to what was known before the innermost case.
func (k *knowledge) leave() {
	last := k.cases[len(k.cases)-1]
	for i := len(k.undo) - 1; i >= last.undo; i-- {
		*k.undo[i].of = k.undo[i].was
	}
	k.cases, k.undo, k.absurd = k.cases[:len(k.cases)-1], k.undo[:last.undo], last.wasAbsurd
}

// A rule reports whether it sees that no schedule has all the facts known.
type rule func() bool

// refutes reports whether a rule sees that no schedule has these facts and those known.
func (k *knowledge) refutes(r rule, facts ...fact) bool {
	k.suppose(facts...)
	defer k.leave()
	return k.absurd || r()
}
