package tree

// Stmt is a pointer to one of the structs in this file that embed Placed.
type Stmt interface{ Place() Place }

// Placed is what every statement has.
type Placed struct{ At Place }

// Place returns where the statement is.
func (p *Placed) Place() Place { return p.At }

// Block is a sequence of statements, and a scope. An empty statement is an empty block.
type Block struct {
	Placed
	List []Stmt
	End  Place
}

// Declare declares a local. Init may be nil.
type Declare struct {
	Placed
	Local *Local
	Init  Expr
	// Recursive says that Init names the local.
	Recursive bool
}

// InitField is a field's initialiser, in its class's Init.
type InitField struct {
	Placed
	Field *Field
	Value Expr
}

// Eval evaluates an expression of any kind, and drops its value.
type Eval struct {
	Placed
	X Expr
}

// If is an if statement. Else may be nil.
type If struct {
	Placed
	Cond       Expr
	Then, Else Stmt
}

// Loop is a while, do or for statement. Cond may be nil.
type Loop struct {
	Placed
	Target       *Target
	Init, Update []Stmt
	Cond         Expr
	Body         Stmt
	TestLast     bool
	// ShortCond says that Cond is small and holds no statement, so that its code may be repeated.
	ShortCond bool
}

// ForEach is a loop over an array, whose elements widen to the local's type.
type ForEach struct {
	Placed
	Target *Target
	Local  *Local
	Array  Expr
	Body   Stmt
}

// Switch is a switch on an int or a string.
type Switch struct {
	Placed
	Target   *Target
	Selector Expr
	Cases    []*Case
	End      Place
}

// Case is a group of labels and its statements. One with an arrow does not fall through.
type Case struct {
	At             Place
	Labels         []*Const
	Default, Arrow bool
	Body           []Stmt
}

// Labeled is a statement that Break can leave.
type Labeled struct {
	Placed
	Target *Target
	Name   string
	Body   Stmt
}

// Break leaves a Loop, a ForEach, a Switch or a Labeled.
type Break struct {
	Placed
	Target *Target
}

// Continue goes on to the next round of a Loop or a ForEach.
type Continue struct {
	Placed
	Target *Target
}

// Yield leaves a switch expression with a value.
type Yield struct {
	Placed
	Target *Target
	Value  Expr
}

// Return leaves the method. Value may be nil.
type Return struct {
	Placed
	Value Expr
}

// Throw ends the program with an exception's qualified name and a message, which may be nil.
type Throw struct {
	Placed
	Class   string
	Message Expr
}
