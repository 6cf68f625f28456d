package check

import (
	"cmp"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// denotation is what a name, or a selection, stands for. One of the first five is set.
type denotation struct {
	local *local
	field *field
	class *class
	pkg   string
	value tree.Expr

	name      name
	qualified bool
}

// denotation resolves a name or a selection. Only a qualifier, which is to the left of
// a dot, may be a class or a package.
func (e *Env) denotation(t term, qualifier bool) denotation {
	if t.tags&promisedType != 0 {
		return denotation{value: e.value(t)}
	}
	switch t.Op {
	case code.Bound, code.Captured:
		if e.quote != nil && t.Op == code.Captured {
			return denotation{value: e.outerLocal(t)}
		}
		if l := e.boundLocal(t); l != nil {
			return denotation{local: l}
		}
		return denotation{value: e.reject(t, nil, "variable %s is used outside its scope", t.Text)}
	case code.Name, code.Binder:
		return e.freeName(t, qualifier)
	case code.Select:
		e.descend(t)
		defer e.ascend()
		return e.selection(t, qualifier)
	}
	return denotation{value: e.value(t)}
}

func (e *Env) freeName(t term, qualifier bool) denotation {
	d := denotation{name: e.name(t)}
	if e.quote != nil {
		if d.field = e.certainField(d.name); d.field != nil {
			return d
		}
	}
	if d.name.text == "" || e.quote != nil {
		return denotation{value: bad(t)}
	}
	for _, origin := range d.name.origins() {
		if d.local, d.field = e.variable(d.name, origin); d.local != nil || d.field != nil {
			return d
		}
		if qualifier {
			if d.class = e.userClass(d.name, origin); d.class != nil {
				return d
			}
		}
	}
	if !qualifier {
		return denotation{value: e.reject(t, nil, "cannot find variable %s%s", t.Text, e.variableHint(t, d.name))}
	}
	if d.class = e.simpleLibraryClass(t); d.class != nil {
		return d
	}
	if len(e.importedFrom(d.name, func(cl *class) bool { return cl.hasStream(t.Text) })) > 0 {
		return denotation{class: e.libraryClass(streams[t.Text])}
	}
	if t.Text == "java" {
		return denotation{pkg: t.Text}
	}
	if advice, ok := unsupportedClasses[t.Text]; ok {
		return denotation{value: e.reject(t, nil, "class %s is not supported%s", t.Text, advice)}
	}
	hint := cmp.Or(e.hint(d.name, e.variableNames, e.classNames), "; if it is part of Java, it is not supported")
	return denotation{value: e.reject(t, nil, "cannot find variable or class %s%s", t.Text, hint)}
}

func (e *Env) selection(t term, qualifier bool) denotation {
	left := e.kid(t, 0)
	of, n := e.denotation(left, true), e.name(e.kid(t, 1))
	n.at = t.place()
	switch {
	case n.text == "":
	case of.pkg != "":
		path := of.pkg + "." + n.text
		if cl := e.publicClass(of.pkg, n.text); cl != nil && qualifier {
			return denotation{class: cl}
		} else if of.pkg == "java" && qualifier {
			return denotation{pkg: path}
		}
		e.errorf(n.at, "%s is unknown or not supported%s", path, e.hint(n, words(publicClasses...)))
	case of.class != nil:
		return e.member(t, of.class, n, qualifier)
	default:
		x := e.read(left, of)
		if typeOf(x).IsArray() && n.text == "length" {
			return denotation{value: &tree.Length{Typed: typed(t, types.Int), X: x}}
		}
		if !anyBad(x) {
			e.reject(t, []tree.Expr{x}, "cannot find variable %s in type %s%s", n.text, typeOf(x), e.lengthHint(typeOf(x), n))
		}
	}
	return denotation{value: bad(t)}
}

func (e *Env) member(t term, cl *class, n name, qualifier bool) denotation {
	if f := pickFor(e.Checker, cl.fields[n.text], n); f != nil && e.visible(cl, f.Flags) {
		e.accessible(cl, f.Flags, n)
		return denotation{field: f, name: n, qualified: true}
	}
	if qualifier {
		if nested := pickFor(e.Checker, cl.classes[n.text], n); nested != nil && !cl.Library {
			e.accessible(cl, nested.Flags, n)
			return denotation{class: nested}
		}
		if cl.hasStream(n.text) {
			return denotation{class: e.libraryClass(streams[n.text])}
		}
	}
	e.missing(cl, "variable", n, e.fieldNames(cl))
	return denotation{value: bad(t)}
}

// read returns the value of a variable, or of whatever else t denotes.
func (e *Env) read(t term, d denotation) tree.Expr {
	switch {
	case d.local != nil && d.local.Const != nil && !d.local.skipped:
		return constantAt(t, d.local.Const)
	case d.local != nil && d.local.unknown:
		return &someValue{typed(t, d.local.Type)}
	case d.local != nil && d.local.Type == inferring:
		return e.reject(t, nil, "cannot infer the type of %s from an initialiser that uses it", d.local.Name)
	case d.field != nil:
		e.checkOrder(d)
		if c := e.constantOf(d.field); c != nil {
			return constantAt(t, c)
		}
		if f := d.field; e.quote != nil && f.Flags&code.Final != 0 && f.value != nil && isUnknown(f.value) {
			return &someValue{typed(t, f.Type)}
		}
	case d.value != nil:
		return d.value
	}
	return e.reference(t, d)
}

// inferring is the type of a local declared with var, within its initialiser.
const inferring = types.Void

func (e *Env) reference(t term, d denotation) tree.Expr {
	if d.local != nil {
		d.local.used = true
		return e.slabs.localRefs.add(tree.LocalRef{Typed: typed(t, d.local.Type), Local: &d.local.Local})
	}
	if d.field.class != e.class {
		e.method.Uses = append(e.method.Uses, d.field.class.Init)
	}
	return &tree.FieldRef{Typed: typed(t, d.field.Type), Field: d.field.Field, Qualified: d.qualified}
}

// checkOrder checks that an initialiser does not read a later field by its simple name.
func (e *Env) checkOrder(d denotation) {
	if !d.qualified && d.field.class == e.class && e.visibleFields >= 0 && d.field.index >= e.visibleFields {
		e.errorf(d.name.at, "illegal forward reference to %s", d.name.text)
	}
}

// assignable checks the left of an assignment, which is also read if the assignment is compound.
func (e *Env) assignable(t term, compound bool) tree.Expr {
	if t.tags&promisedType != 0 {
		return e.keepExactly(t, e.assignable(t.unpromised(), compound), "is assigned to")
	}
	var d denotation
	if t.isName() || t.Op == code.Select {
		d = e.denotation(t, false)
	} else {
		d.value = e.expr(t)
	}
	switch {
	case d.local != nil && d.local.Type == inferring:
		return e.read(t, d)
	case d.local != nil:
		if e.assignments++; d.local.Final && !d.local.blank {
			return e.reject(t, nil, "cannot assign a value to final variable %s", d.local.Name)
		}
		return e.reference(t, d)
	case d.field != nil:
		f := d.field
		if f.Flags&code.Final != 0 && (!f.Blank || d.qualified || e.method != f.class.Init) {
			return e.reject(t, nil, "cannot assign a value to final variable %s", f.Name)
		}
		if compound {
			e.checkOrder(d)
		}
		return e.reference(t, d)
	}
	switch x := d.value.(type) {
	case *tree.Index:
		if typeOf(x.X) != types.String {
			return x
		}
		return e.reject(t, nil, "cannot assign to a character of a String")
	case *someValue:
		return x
	case *tree.Length:
		return e.reject(t, nil, "cannot assign a value to final variable length")
	}
	return e.reject(t, []tree.Expr{d.value}, "only a variable or an array element can be assigned to")
}

func (e *Env) assign(t term) tree.Expr {
	op := code.Operator(t.Sub)
	variable, value := e.assignable(e.kid(t, 0), op != 0), e.unsettled(e.kid(t, 1))
	if op == code.Add && typeOf(variable) == types.String {
		value = e.asText(value)
	}
	if op != 0 {
		return e.compound(t, op, variable, e.settle(value))
	}
	return &tree.Assign{Typed: typed(t, typeOf(variable)), Variable: variable, Value: e.coerce(value, typeOf(variable))}
}

func (e *Env) compound(t term, op code.Operator, variable, value tree.Expr) tree.Expr {
	result := typeOf(variable)
	x := &tree.Assign{Typed: typed(t, result), Variable: variable, Value: value, Op: op, Operands: types.String}
	if result == types.String && op == code.Add {
		e.printable(value)
		return x
	}
	left, right := operandTypes(op, result, typeOf(value))
	if left == types.Invalid {
		return e.badOperands(t, op.String()+"=", variable, value)
	}
	x.Operands, x.Value = left, convert(value, right, true)
	return x
}

// step checks an increment or a decrement.
func (e *Env) step(t term) tree.Expr {
	step, op := code.Operator(t.Sub), code.Add
	if step == code.PreDecrement || step == code.PostDecrement {
		op = code.Sub
	}
	variable := e.assignable(e.kid(t, 0), true)
	if !typeOf(variable).IsNumeric() {
		return e.reject(t, []tree.Expr{variable}, "bad operand type %s for unary operator %s", typeOf(variable), step)
	}
	x := e.compound(t, op, variable, &tree.Const{Typed: typed(t, types.Int), Bits: 1}).(*tree.Assign)
	x.Step = step
	return x
}
