// What the sandbox needs of wasmtime's C API and its Go binding does not offer.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { JR_MAX_FRAMES = 64, JR_NAME_SIZE = 72 };

typedef struct {
  char module[JR_NAME_SIZE], function[JR_NAME_SIZE];
  size_t offset;
} jr_frame;

// The outcome of a call that did not return: the trap's code, or -1 for a cancellation,
// and the frames, less the middle of a deep stack.
typedef struct {
  int code;
  size_t count;
  jr_frame frames[JR_MAX_FRAMES];
} jr_stop;

void jr_configure(void *config, uint64_t reservation);
void jr_watch(void *store, uint32_t *cancelled);
jr_stop *jr_call(void *context, void *function);
int jr_start_thread(size_t stack, uintptr_t handle);
