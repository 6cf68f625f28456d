module github.com/jrlink/jrlink/bench

go 1.26.0
