package relax_test

import (
	"testing"

	"toursolve/exact/internal/enginetest"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/relax"
	"toursolve/model"
)

// With far more guests than hours, the best schedule fills each hour with one of those who pay most.
func TestFirstPricesBoundASwampedBusinessClosely(t *testing.T) {
	const hours, top = 12, 50
	for seed := range uint64(20) {
		in, random := &model.Instance{Businesses: []model.Business{{ID: "tower"}}}, enginetest.Random(seed)
		for g := range 300 {
			o := model.Option{Duration: model.Hour, Latest: model.NoLimit, Revenue: top * model.Unit}
			if g >= hours {
				o.Revenue -= model.Money(1+random.IntN(20)) * model.Unit
			}
			in.Groups = append(in.Groups, model.Group{Size: 1, Finish: hours * model.Hour, Activities: []model.Activity{{Options: []model.Option{o}}}})
		}
		p := problem.Compile(in)
		r := relax.New(p, price.Scale(p), seed)
		r.Guess()
		r.Restrict(p.Domain())
		if bound, best := model.Money(price.Round(r.Bound, price.Scale(p)))*p.Step, hours*top*model.Unit; bound < best || bound > best+best/20 {
			t.Errorf("seed %d: a bound of %v before any round, where the best is %v", seed, bound, best)
		}
	}
}
