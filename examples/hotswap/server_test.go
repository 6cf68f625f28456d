//go:build linux && amd64

package main

import (
	"context"
	"fmt"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
)

func TestSwappingDropsNoRequest(t *testing.T) {
	s, err := newServer(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer s.loader.Close()
	handler := s.handler()
	request := func(method, path, body string) (int, string) {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequest(method, path, strings.NewReader(body)))
		return w.Code, strings.TrimSpace(w.Body.String())
	}
	const price = "/price?quantity=10&cents=10"
	ctx, stop := context.WithCancel(t.Context())
	var clients sync.WaitGroup
	for range 3 {
		clients.Go(func() {
			for ctx.Err() == nil {
				if status, text := request("GET", price, ""); status != 200 {
					t.Error("a request failed:", text)
				}
			}
		})
	}
	for percent := range 20 {
		_, said := request("PUT", "/rule", fmt.Sprintf(`{"Quantities": [2, 10, 11], "Percents": [0, %d, 99]}`, percent))
		if _, got := request("GET", price, ""); got != fmt.Sprint(100-percent) {
			t.Errorf("with %d%% off, the price is %s. %s", percent, got, said)
		}
	}
	stop()
	clients.Wait()
	if status, _ := request("PUT", "/rule", `{"Quantities": [1]}`); status != 400 {
		t.Errorf("a bad table gave status %d", status)
	}
	if _, got := request("GET", "/price?quantity=-1&cents=1", ""); !strings.HasPrefix(got, "rule.jr:8: java.lang.IllegalArgumentException") {
		t.Errorf("a trap gave %q", got)
	}
}
