package loader

import (
	"context"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/check"
	"github.com/jrlink/jrlink/internal/library"
)

// Check reports what is wrong with a component whatever its client, beyond what opening it has
// found: meta-code that the sandbox would refuse, sigs that disagree with those of its imports,
// and type errors in Java that stands alone. It runs no meta-code.
func (l *Loader) Check(ctx context.Context, component *codevalue.Component) error {
	unit, err := l.linkable(component)
	if err != nil {
		return err
	}
	if unit.Closed != nil {
		return nil // reading it has checked all that can be without a client
	}
	if err := l.engine.Vet(ctx, unit); err != nil || len(unit.Wasm) > 0 || unit.Closed != nil {
		return err
	}
	return check.New(ctx, library.Class).Quotes([]*check.Quote{{Template: unit.Templates[0].Template}})
}
