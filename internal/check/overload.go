package check

import (
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// candidate is a method that can take the arguments of a call.
type candidate struct {
	*method
	spread  bool       // its last parameter takes any number of arguments
	generic types.Type // what T stands for
}

// param returns the type that the candidate wants for an argument.
func (c candidate) param(i int) types.Type {
	last := len(c.Params) - 1
	if c.spread && i >= last {
		return c.instance(c.Params[last].Type).Elem()
	}
	return c.instance(c.Params[i].Type)
}

func (c candidate) instance(t types.Type) types.Type {
	if t.Base() == types.Generic {
		return t - types.Generic + c.generic
	}
	return t
}

// apply reports whether m can take the arguments.
func apply(m *method, args []tree.Expr, spread bool) (candidate, bool) {
	c := candidate{m, spread, types.Generic}
	if spread && (!m.varargs || len(args) < len(m.Params)-1) || !spread && len(args) != len(m.Params) {
		return c, false
	}
	for i, arg := range args {
		// The first argument that can decides what T is.
		if param, t := c.param(i), typeOf(arg); param.Base() == types.Generic && t != types.Null {
			if t.Dims() < param.Dims() {
				return c, false
			}
			if c.generic = t - (param - types.Generic); !c.generic.IsReference() {
				return c, false
			}
			break
		}
	}
	for i, arg := range args {
		if !passes(arg, c.param(i)) {
			return c, false
		}
	}
	return c, m.Result.Base() != types.Generic || c.generic != types.Generic || slices.ContainsFunc(args, func(x tree.Expr) bool { return typeOf(x) != types.Null })
}

func (c candidate) isGeneric() bool {
	return slices.ContainsFunc(c.Params, func(p *tree.Local) bool { return p.Type.Base() == types.Generic })
}

// asSpecific reports whether c is at least as specific as other, for so many arguments.
func (c candidate) asSpecific(other candidate, count int) bool {
	if c.isGeneric() != other.isGeneric() {
		return other.isGeneric()
	}
	if c.spread {
		count = max(count, len(c.Params), len(other.Params))
	}
	for i := range count {
		if !c.param(i).WidensTo(other.param(i)) {
			return false
		}
	}
	return true
}

// applicable returns the methods that can take the arguments: accessible ones before
// others, those of the name's own component before others', and, as in Java, those that
// need no variable arguments before those that do.
func (e *Env) applicable(found []candidate, n name, methods []*method, args []tree.Expr) []candidate {
	for _, anyAccess := range [...]bool{false, true} {
		for _, origin := range n.origins() {
			for _, spread := range [...]bool{false, true} {
				e.charge(n.at, len(methods)*(1+len(args)))
				for _, m := range methods {
					if origin != nil && m.origin != origin || !anyAccess && !e.mayUse(m.class, m.Flags) {
						continue
					}
					if c, ok := apply(m, args, spread); ok {
						found = append(found, c)
					}
				}
				if len(found) > 0 {
					return found
				}
			}
		}
	}
	return nil
}

// invoke checks a call of whichever of the methods fits the arguments best.
func (e *Env) invoke(t term, n name, methods []*method, args []tree.Expr, instance bool) tree.Expr {
	if len(methods) == 0 || anyBad(args...) {
		return bad(t)
	}
	found := e.applicable(make([]candidate, 0, 8), n, methods, args)
	if len(found) == 0 {
		e.inapplicable(t, n, methods, args, instance)
		return bad(t)
	}
	best := found[0]
	for _, c := range found[1:] {
		if c.asSpecific(best, len(args)) {
			best = c
		}
	}
	for _, c := range found {
		if c.method != best.method && (!best.asSpecific(c, len(args)) || c.asSpecific(best, len(args))) {
			e.ambiguous(n, &c.declared, &best.declared)
			return bad(t)
		}
	}
	e.accessible(best.class, best.Flags, n)
	for i, arg := range args {
		args[i] = e.coerce(arg, best.param(i))
	}
	if last := len(best.Params) - 1; best.spread {
		rest := &tree.ArrayOf{Typed: typed(t, best.param(last).Array()), Elems: slices.Clone(args[last:])}
		rest.Assigns = slices.ContainsFunc(rest.Elems, func(x tree.Expr) bool { return x.Info().Assigns })
		args = append(args[:last], rest)
	}
	e.method.Uses = append(e.method.Uses, best.Method)
	return &tree.Call{Typed: typed(t, best.instance(best.Result)), Method: best.Method, Args: args, Instance: instance}
}

func (e *Env) inapplicable(t term, n name, methods []*method, args []tree.Expr, instance bool) {
	if slices.ContainsFunc(methods, (*method).hasBadParam) || e.wrongArgument(methods, args) {
		return
	}
	if instance {
		args = args[1:]
	}
	given := make([]string, len(args))
	for i, arg := range args {
		given[i] = typeOf(arg).String()
	}
	call := n.text + "(" + strings.Join(given, ",") + ")"
	if methods[0].class.Library {
		e.reportOperands(n.at.Errorf("no suitable method found for %s in %s: it is unknown or not supported", call, publicName(methods[0].class.Name)), t, args)
		return
	}
	err := n.at.Errorf("no suitable method found for %s", call)
	const maxShown = 4
	for _, m := range methods[:min(len(methods), maxShown)] {
		err = err.Notef(m.at.Position(), "there is %s", m.Signature())
	}
	e.reportOperands(err, t, args)
}

// wrongArgument reports the argument at fault if, as javac has it, only one method takes so many.
func (e *Env) wrongArgument(methods []*method, args []tree.Expr) (reported bool) {
	methods = slices.DeleteFunc(slices.Clone(methods), func(m *method) bool {
		return len(args) != len(m.Params) && (!m.varargs || len(args) < len(m.Params)-1)
	})
	if len(methods) != 1 {
		return false
	}
	c := candidate{method: methods[0]}
	if c.varargs {
		args = args[:len(c.Params)-1]
	}
	for i := 0; i < len(args) && !c.isGeneric(); i++ {
		if to := c.param(i); !passes(args[i], to) {
			if takesTarget(args[i]) && !e.branchesFit(args[i], to) {
				return true
			}
			err := args[i].Info().At.Errorf("%s, in a call of %s", mismatch(typeOf(args[i]), to), c.Name)
			if !c.class.Library {
				err = err.Notef(c.at.Position(), "%s is declared here", c.Signature())
			}
			e.report(err)
			return true
		}
	}
	return false
}
