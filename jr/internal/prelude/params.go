package prelude

// Params returns names for the primitive's parameters, as the manual has them.
func (p *Primitive) Params() []string {
	switch p.Name {
	case "size", "chars", "newname", "error":
		return []string{"s"}
	case "substring":
		return []string{"s", "from", "count"}
	case "put":
		return []string{"t", "key", "value"}
	case "atan2":
		return []string{"y", "x"}
	}
	return []string{"x", "y", "z"}[:p.Arity]
}
