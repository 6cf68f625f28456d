#include "meter.h"

#include <stdbool.h>
#include <stddef.h>
#include <time.h>

typedef union {
  uint32_t i32;
  uint64_t i64;
  uint8_t v128[16];
} raw_value;

void wasmtime_func_new_unchecked(void *, const void *, void *(*)(void *, void *, raw_value *, size_t), void *, void (*)(void *), void *);
void *wasmtime_caller_context(void *);
void *wasmtime_context_get_fuel(const void *, uint64_t *);
void *wasmtime_context_set_fuel(void *, uint64_t);

// Charges the current account for all since the last switch, given the fuel that is left.
void jr_meter_switch(jr_meter *m, int64_t fuel, uint32_t account) {
  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  jr_cost now = {fuel, clock.tv_sec * INT64_C(1000000000) + clock.tv_nsec, *m->heap};
  jr_cost *cost = &m->accounts[m->current].cost;
  if (m->last.nanoseconds != 0) {
    cost->fuel += m->last.fuel - now.fuel;
    cost->nanoseconds += now.nanoseconds - m->last.nanoseconds;
    cost->memory += now.memory - m->last.memory;
  }
  m->last = now;
  m->current = account;
}

// Returns the account that has an entry, or else the current one.
static uint32_t owner(const jr_meter *m, uint32_t entry) {
  for (uint32_t from = 0, below = m->count; from < below;) {
    uint32_t middle = from + (below - from) / 2;
    const jr_account *a = &m->accounts[middle];
    if (entry < a->low) {
      below = middle;
    } else if (entry - a->low >= a->span) {
      from = middle + 1;
    } else {
      return middle;
    }
  }
  return m->current;
}

// Gives $cross a ticket, unless the frame below it is already one of its own, which will switch
// back for both. So tail calls between components still take no stack.
static uint64_t ticket_for(jr_meter *m, uintptr_t stack, int *owed) {
  bool first = m->origin == 0;
  if (first) {
    m->origin = stack;
  }
  int32_t depth = (int32_t)(m->origin - stack) | 1; // never 0, which stands for none
  if (!first && m->frame == 0) {
    m->frame = depth - m->kept;
  }
  if (m->kept != 0 && depth - m->kept == m->frame) {
    return 0;
  }
  uint64_t ticket = (uint64_t)(uint32_t)m->kept << 32 | (m->current + 1);
  m->kept = depth;
  *owed = JR_KEEP_FUEL + (first ? JR_PROBE_FUEL : 0);
  return ticket;
}

// $switch takes an entry, the credit, and a ticket if the call is over. It gives the new
// account's entries, the new credit, and a ticket.
static void *on_switch(void *meter, void *caller, raw_value *values, size_t count) {
  jr_meter *m = meter;
  void *context = wasmtime_caller_context(caller);
  uint64_t stored, returned = values[2].i64, ticket = 0;
  wasmtime_context_get_fuel(context, &stored);
  int64_t fuel = stored - JR_RESERVE - (uint64_t)values[1].i32 * JR_DISPATCH_FUEL + (returned ? JR_LEAVE_FUEL : JR_ENTER_FUEL);
  uint32_t account = returned ? (uint32_t)returned - 1 : owner(m, values[0].i32);
  int owed = returned ? JR_RETURN_FUEL : JR_TAIL_FUEL;
  if (returned) {
    m->kept = (int32_t)(returned >> 32);
  } else if (account != m->current || (m->origin != 0 && m->frame == 0)) {
    ticket = ticket_for(m, (uintptr_t)__builtin_frame_address(0), &owed);
  }
  if (account != m->current) {
    jr_meter_switch(m, fuel, account);
  }
  wasmtime_context_set_fuel(context, fuel < 0 ? 0 : (uint64_t)fuel + owed + JR_RESERVE + JR_CREDIT * JR_DISPATCH_FUEL);
  values[0].i32 = m->accounts[account].low;
  values[1].i32 = m->accounts[account].span;
  values[2].i32 = JR_CREDIT;
  values[3].i64 = ticket;
  return NULL;
}

void jr_meter_function(void *context, void *type, jr_meter *meter, void *function) {
  wasmtime_func_new_unchecked(context, type, on_switch, meter, NULL, function);
}
