// Command hotswap is a server whose pricing rule is native code, specialised to a table that can
// be replaced under load.
//
//	go run .
//	curl 'localhost:8080/price?quantity=12&cents=250'
//	curl -X PUT localhost:8080/rule -d '{"Quantities": [10, 100], "Percents": [5, 20]}'
package main

import (
	"context"
	"flag"
	"log"
	"net/http"
	"time"
)

func main() {
	address := flag.String("listen", "localhost:8080", "serve on `ADDRESS`")
	flag.Parse()
	s, err := newServer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	log.Fatal((&http.Server{Addr: *address, Handler: s.handler(), ReadTimeout: 10 * time.Second}).ListenAndServe())
}
