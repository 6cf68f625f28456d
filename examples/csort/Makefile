# `make run` builds the program in OUT, and runs it.
OUT ?= .

run: $(OUT)/app
	@$(OUT)/app

$(OUT)/app: main.c $(OUT)/ranking.o
	$(CC) -Wall -I$(OUT) main.c $(OUT)/ranking.o -o $@

$(OUT)/ranking.o: ranking.jr ../sort/sortcomp.jr
	jrlink -c $^ -o $@ --header $(OUT)/ranking.h

.PHONY: run
