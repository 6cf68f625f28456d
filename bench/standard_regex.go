package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

var logPatterns = []struct{ name, pattern string }{
	{"a literal", `connection reset`},
	{"one of three words", `ERROR|FATAL|panic`},
	{"a word in any case", `(?i)\btimeout\b`},
	{"an IP address", `\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}`},
	{"a mail address", `[\w.+-]+@[\w-]+\.[\w.]+`},
	{"a failed request", `^\S+ \S+ .*"(GET|POST) [^"]*" 5\d\d`},
}

// runStandardRegex counts the matching lines of a log, against Go's regexp and PCRE2's JIT.
func runStandardRegex(s *session) error {
	const rounds = "20"
	if err := s.buildGoPeer(); err != nil {
		return err
	}
	pcre := s.peer("gcc", "-O2", s.source("standard", "grep.c"), "-o", "pcre", "-lpcre2-8")
	if s.once(pcre) != nil {
		pcre, s.missing = nil, append(s.missing, "PCRE2")
	}
	log := serverLog(5000)
	var goRuns, pcreRuns []*command
	ourRuns := map[string][]*command{}
	for _, p := range logPatterns {
		goRun, pcreRun := run("./go-peer", "grep", rounds, p.pattern), builtBy(pcre, "", "./pcre", rounds, p.pattern)
		ours, err := s.contest("grep.jr", p.pattern, log, []string{rounds}, goRun, pcreRun)
		if err != nil {
			return err
		}
		goRuns, pcreRuns = append(goRuns, goRun), append(pcreRuns, pcreRun)
		for tier, c := range ours {
			ourRuns[tier] = append(ourRuns[tier], c)
		}
	}
	for _, tier := range s.tiers {
		const work = "`regex`: counting matching lines, geometric mean"
		mean := geometricMean(ourRuns[tier])
		s.faster(work, tier, mean, "Go's `regexp`", geometricMean(goRuns), atLeast(5).in(optimising, tier))
		s.faster(work, tier, mean, "PCRE2's JIT", geometricMean(pcreRuns), target{})
	}
	for i, c := range ourRuns[optimising] {
		s.faster("`regex`: "+logPatterns[i].name, optimising, c, "Go's `regexp`", goRuns[i], target{})
		s.faster("`regex`: "+logPatterns[i].name, optimising, c, "PCRE2's JIT", pcreRuns[i], target{})
	}
	return nil
}

// serverLog makes up the log of a web service.
func serverLog(lines int) string {
	r := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	var b strings.Builder
	for range lines {
		fmt.Fprintf(&b, "2025-03-%02dT%02d:%02d:%02d.%03dZ %s [%s-%d] ", 1+r.IntN(28), r.IntN(24), r.IntN(60), r.IntN(60), r.IntN(1000),
			pick("INFO", "INFO", "INFO", "INFO", "DEBUG", "DEBUG", "WARN", "ERROR"), pick("worker", "http", "scheduler", "db-pool"), r.IntN(16))
		switch r.IntN(5) {
		case 0, 1:
			fmt.Fprintf(&b, `%s "%s /api/v2/%s/%d HTTP/1.1" %s %d bytes in %d ms`, pick("gateway", fmt.Sprintf("10.%d.0.%d", r.IntN(256), r.IntN(256))),
				pick("GET", "GET", "POST", "PUT"), pick("orders", "users", "search", "images"), r.IntN(100000),
				pick("200", "200", "200", "200", "304", "404", "503"), r.IntN(50000), r.IntN(900))
		case 2:
			fmt.Fprintf(&b, "session %016x opened for %s, with %d items in the basket", r.Uint64(), pick("a guest", "a robot", fmt.Sprintf("user%d@example.com", r.IntN(9999))), r.IntN(9))
		case 3:
			fmt.Fprintf(&b, "query on table %s finished after %d attempts: %s", pick("accounts", "events", "stock"), 1+r.IntN(3),
				pick("ok", "ok", "no rows were changed", "connection reset by peer", "read Timeout exceeded", "connection returned to the pool"))
		default:
			fmt.Fprintf(&b, "cache refreshed: %d entries, %d evicted, hit ratio 0.%02d, next run in %d seconds", r.IntN(1000000), r.IntN(500), r.IntN(100), r.IntN(600))
		}
		b.WriteByte('\n')
	}
	return b.String()
}
