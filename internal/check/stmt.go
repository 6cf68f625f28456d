package check

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func placed(t term) tree.Placed { return tree.Placed{At: t.place()} }

func empty(t term) *tree.Block { return &tree.Block{Placed: placed(t), End: t.place()} }

// statement checks one statement. What it declares stays in scope.
func (e *Env) statement(t term) tree.Stmt {
	e.descend(t)
	defer e.ascend()
	switch t.Op {
	case code.Block:
		return e.block(t)
	case code.Var:
		return e.declareLocal(t)
	case code.Eval:
		return &tree.Eval{Placed: placed(t), X: e.expr(e.kid(t, 0))}
	case code.If:
		s := &tree.If{Placed: placed(t), Cond: e.condition(e.kid(t, 0)), Then: e.body(e.kid(t, 1))}
		if t.has(2) {
			s.Else = e.body(e.kid(t, 2))
		}
		return s
	case code.While, code.Do, code.For, code.ForEach:
		return e.loop(t, nil)
	case code.Switch:
		return e.switchStatement(t)
	case code.Labeled:
		return e.labeled(t)
	case code.Break, code.Continue:
		return e.jump(t)
	case code.Return:
		return e.returnStatement(t)
	case code.Yield:
		return e.yield(t, e.unsettled(e.kid(t, 0)))
	case code.Throw:
		return e.throw(t)
	case code.Empty:
		return empty(t)
	}
	if t.isExpression() {
		return &tree.Eval{Placed: placed(t), X: e.expr(t)}
	}
	e.expected(t, "a statement")
	return empty(t)
}

// statements checks the items of a block or a sequence.
func (e *Env) statements(t term) []tree.Stmt {
	list := make([]tree.Stmt, 0, len(t.Kids))
	e.eachItem(t, func(item term) { list = append(list, e.statement(item)) })
	return list
}

func (e *Env) block(t term) *tree.Block {
	defer e.release(len(e.scope))
	return &tree.Block{Placed: placed(t), List: e.statements(t), End: t.end()}
}

// body checks the statement inside another. A fragment that is spliced there is a scope of its own.
func (e *Env) body(t term) tree.Stmt {
	defer e.release(len(e.scope))
	b := tree.Block{Placed: placed(t), End: t.place()}
	switch {
	case t.isSequence():
		b.List = e.statements(t)
	case t.Op == code.Var:
		b.List = []tree.Stmt{e.statement(t)}
	default:
		return e.statement(t)
	}
	if len(b.List) == 1 {
		if _, declares := b.List[0].(*tree.Declare); !declares {
			return b.List[0]
		}
	}
	return new(b)
}

func (e *Env) declareLocal(t term) tree.Stmt {
	if t.Flags&^code.Final != 0 {
		e.errorf(t.place(), "a field cannot be declared inside a method")
	}
	declaredType := inferring
	if typeName := e.kid(t, 0); typeName.Op != code.Inferred {
		declaredType = e.valueType(typeName)
	}
	l := e.declare(e.declaredName(e.kid(t, 1)), t.in, declaredType, t.Flags&code.Final != 0)
	s := &tree.Declare{Placed: placed(t), Local: &l.Local}
	switch {
	case l.Type == inferring:
		s.Init = e.inferredValue(t, l.Name)
		l.Type = typeOf(s.Init)
	case t.has(2):
		s.Init = e.initialiser(e.kid(t, 2), l.Type)
	default:
		l.blank = true
	}
	if s.Recursive = l.used; l.Final && s.Init != nil {
		l.Const, l.unknown = asConstant(s.Init), e.quote != nil && isUnknown(s.Init)
	}
	return s
}

func (e *Env) inferredValue(t term, variable string) tree.Expr {
	if !t.has(2) {
		return e.reject(t, nil, "cannot infer the type of %s without an initialiser", variable)
	}
	x := e.operand(t, 2)
	if typeOf(x) == types.Null {
		return e.reject(t, nil, "cannot infer the type of %s from null", variable)
	}
	return x
}

// maxShortCondition is the size of the largest loop condition whose code may be repeated.
const maxShortCondition = 40

func (e *Env) loop(t term, label *label) tree.Stmt {
	defer e.release(len(e.scope))
	target, outer := e.newTarget(), e.jumps
	if label != nil {
		label.loop = target
	}
	body := func(kid int) tree.Stmt {
		e.jumps.loop, e.jumps.breakable = target, target
		defer func() { e.jumps = outer }()
		return e.body(e.kid(t, kid))
	}
	s := &tree.Loop{Placed: placed(t), Target: target}
	condition := func(kid int) {
		before := e.combinators
		s.Cond = e.condition(e.kid(t, kid))
		s.ShortCond = e.combinators-before <= maxShortCondition
	}
	switch t.Op {
	case code.ForEach:
		each := e.forEach(t, target)
		each.Body = body(2)
		return each
	case code.While:
		condition(0)
		s.Body = body(1)
	case code.Do:
		s.Body, s.TestLast = body(0), true
		condition(1)
	default:
		if s.Init = e.forClause(e.kid(t, 0), true); t.has(1) {
			condition(1)
		}
		s.Update = e.forClause(e.kid(t, 2), false)
		s.Body = body(3)
	}
	return s
}

// forClause checks the first or the last part of a for statement's head.
func (e *Env) forClause(t term, mayDeclare bool) (list []tree.Stmt) {
	e.eachItem(t, func(item term) {
		switch {
		case item.isExpression(), item.Op == code.Eval, item.Op == code.Var && mayDeclare:
			list = append(list, e.statement(item))
		case item.Op != code.Empty:
			e.expected(item, "an expression in the head of a for statement")
		}
	})
	return list
}

// forEach checks the head of a loop over an array, and declares its variable.
func (e *Env) forEach(t term, target *tree.Target) *tree.ForEach {
	s := &tree.ForEach{Placed: placed(t), Target: target, Array: e.operand(t, 1)}
	elem := types.Invalid
	if array := typeOf(s.Array); array.IsArray() {
		elem = array.Elem()
	} else if array != types.Invalid {
		e.errorf(s.Array.Info().At, "for-each needs an array, but found %s", array)
	}
	param := e.kid(t, 0)
	if param.Op != code.Param {
		e.expected(param, "a variable's type and name")
		return s
	}
	declaredType := elem
	if typeName := e.kid(param, 0); typeName.Op != code.Inferred {
		declaredType = e.valueType(typeName)
		e.coerce(&tree.Bad{Typed: tree.Typed{At: s.Array.Info().At, Type: elem}}, declaredType)
	}
	s.Local = &e.declare(e.declaredName(e.kid(param, 1)), param.in, declaredType, param.Flags&code.Final != 0).Local
	return s
}
