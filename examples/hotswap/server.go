package main

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/loader"
)

//go:embed rule.jr
var components embed.FS

// table is what a rule is specialised to.
type table struct{ Quantities, Percents []int }

type server struct {
	loader *loader.Loader
	rule   *codevalue.Component

	// Each call holds this for reading, so once a swap has it, none is using the old plugin.
	mutex  sync.RWMutex
	plugin *loader.Plugin
	price  func(context.Context, int32, int64) (int64, error)
}

func newServer(ctx context.Context) (s *server, err error) {
	s = &server{}
	if s.loader, err = loader.New(loader.WithFS(components)); err != nil {
		return nil, err
	}
	if s.rule, err = s.loader.Open("rule.jr"); err == nil {
		err = s.swap(ctx, table{})
	}
	if err != nil {
		return nil, errors.Join(err, s.loader.Close())
	}
	return s, nil
}

// swap compiles a new rule while the old one serves. If that fails, the old one stays.
func (s *server) swap(ctx context.Context, t table) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	plugin, err := s.loader.Load(ctx, s.rule, t.Quantities, t.Percents)
	if err != nil {
		return err
	}
	price, err := loader.Func2[int32, int64, int64](plugin, "Rule.price")
	if err != nil {
		return errors.Join(err, plugin.Close())
	}
	s.mutex.Lock()
	old := s.plugin
	s.plugin, s.price = plugin, price
	s.mutex.Unlock()
	if old == nil {
		return nil
	}
	return old.Close()
}

func (s *server) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /price", s.getPrice)
	mux.HandleFunc("PUT /rule", s.putRule)
	return mux
}

func (s *server) getPrice(w http.ResponseWriter, r *http.Request) {
	quantity, badQuantity := strconv.ParseInt(r.FormValue("quantity"), 10, 32)
	cents, badCents := strconv.ParseInt(r.FormValue("cents"), 10, 64)
	if badQuantity != nil || badCents != nil {
		http.Error(w, "quantity and cents must be integers", http.StatusBadRequest)
		return
	}
	s.mutex.RLock()
	total, err := s.price(r.Context(), int32(quantity), cents)
	s.mutex.RUnlock()
	if err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	fmt.Fprintln(w, total)
}

func (s *server) putRule(w http.ResponseWriter, r *http.Request) {
	var t table
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, 1<<20)).Decode(&t)
	if err == nil {
		err = s.swap(r.Context(), t)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
}
