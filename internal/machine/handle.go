package machine

// Handle is a Target as its package exports it. It has no methods, so that those of a Target,
// which change with the tiers, are no part of the public API.
type Handle struct{ target Target }

// Hide returns the handle of a target.
func Hide(t Target) Handle { return Handle{t} }

// Open returns the target behind a handle.
func Open(h Handle) Target { return h.target }
