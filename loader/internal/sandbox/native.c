#include "native.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "_cgo_export.h"

// The binding links wasmtime 25, but its headers are not on our include path.
typedef struct {
  size_t size;
  void *data;
} vector;

void wasmtime_config_static_memory_forced_set(void *, bool);
void wasmtime_config_static_memory_maximum_size_set(void *, uint64_t);
void wasmtime_config_static_memory_guard_size_set(void *, uint64_t);
void wasmtime_config_dynamic_memory_guard_size_set(void *, uint64_t);
void wasmtime_config_dynamic_memory_reserved_for_growth_set(void *, uint64_t);
void wasmtime_config_memory_init_cow_set(void *, bool);
void wasmtime_config_native_unwind_info_set(void *, bool);
void wasmtime_config_wasm_tail_call_set(void *, bool);
void wasmtime_config_parallel_compilation_set(void *, bool);
void wasmtime_store_epoch_deadline_callback(void *, void *(*)(void *, void *, uint64_t *, uint8_t *), void *, void (*)(void *));
void *wasmtime_func_call_unchecked(void *, const void *, void *, size_t, void **);
void *wasmtime_error_new(const char *);
void wasmtime_error_delete(void *);
void wasmtime_error_wasm_trace(const void *, vector *);
bool wasmtime_trap_code(const void *, uint8_t *);
void wasm_trap_trace(const void *, vector *);
void wasm_trap_delete(void *);
void wasm_frame_vec_delete(vector *);
size_t wasm_frame_module_offset(const void *);
const vector *wasmtime_frame_module_name(const void *);
const vector *wasmtime_frame_func_name(const void *);

// A memory is one reservation that never moves, with bounds checks in place of the
// default 8 GiB of guard pages.
void jr_configure(void *config, uint64_t reservation) {
  wasmtime_config_static_memory_forced_set(config, true);
  wasmtime_config_static_memory_maximum_size_set(config, reservation);
  wasmtime_config_static_memory_guard_size_set(config, 1 << 16);
  wasmtime_config_dynamic_memory_guard_size_set(config, 1 << 16);
  wasmtime_config_dynamic_memory_reserved_for_growth_set(config, 0);
  wasmtime_config_memory_init_cow_set(config, false);
  wasmtime_config_native_unwind_info_set(config, false);
  wasmtime_config_wasm_tail_call_set(config, true);
  wasmtime_config_parallel_compilation_set(config, true);
}

// Every store of an engine sees each epoch; only the cancelled one stops.
static void *on_epoch(void *context, void *cancelled, uint64_t *delta, uint8_t *kind) {
  *delta = 1;
  return __atomic_load_n((uint32_t *)cancelled, __ATOMIC_SEQ_CST) ? wasmtime_error_new("cancelled") : NULL;
}

void jr_watch(void *store, uint32_t *cancelled) { wasmtime_store_epoch_deadline_callback(store, on_epoch, cancelled, free); }

static void copy_name(char *to, const vector *name) {
  if (name != NULL) {
    memcpy(to, name->data, name->size < JR_NAME_SIZE ? name->size : JR_NAME_SIZE - 1);
  }
}

// Calls a function of no parameters or results. Returns NULL, or a stop that the caller frees.
jr_stop *jr_call(void *context, void *function) {
  uint64_t no_values[2];
  void *trap = NULL, *error = wasmtime_func_call_unchecked(context, function, no_values, 0, &trap);
  if (error == NULL && trap == NULL) {
    return NULL;
  }
  jr_stop *stop = calloc(1, sizeof *stop);
  if (stop == NULL) {
    abort();
  }
  vector frames;
  uint8_t code;
  stop->code = trap != NULL && wasmtime_trap_code(trap, &code) ? code : -1;
  trap != NULL ? wasm_trap_trace(trap, &frames) : wasmtime_error_wasm_trace(error, &frames);
  for (; stop->count < frames.size && stop->count < JR_MAX_FRAMES; stop->count++) {
    size_t skipped = frames.size > JR_MAX_FRAMES && stop->count >= JR_MAX_FRAMES / 2 ? frames.size - JR_MAX_FRAMES : 0;
    const void *frame = ((void **)frames.data)[stop->count + skipped];
    jr_frame *out = &stop->frames[stop->count];
    copy_name(out->module, wasmtime_frame_module_name(frame));
    copy_name(out->function, wasmtime_frame_func_name(frame));
    out->offset = wasm_frame_module_offset(frame);
  }
  wasm_frame_vec_delete(&frames);
  trap != NULL ? wasm_trap_delete(trap) : wasmtime_error_delete(error);
  return stop;
}

static void *run_thread(void *handle) {
  jrServe((uintptr_t)handle);
  // Wasmtime is about to unmap this thread's signal stack.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, NULL);
  return NULL;
}

int jr_start_thread(size_t stack, uintptr_t handle) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  int error = pthread_attr_setstacksize(&attributes, stack);
  if (error == 0) {
    error = pthread_create(&thread, &attributes, run_thread, (void *)handle);
  }
  pthread_attr_destroy(&attributes);
  return error;
}
