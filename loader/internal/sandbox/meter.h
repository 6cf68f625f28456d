// The half of the meter that wasm calls, which is in C because a call into Go costs too much.

#pragma once

#include <stdint.h>

// The fuel of the paths through meter.wat.
enum {
  JR_DISPATCH_FUEL = 22,
  JR_ENTER_FUEL = 5, // $cross, as far as its first $switch
  JR_TAIL_FUEL = 10, // from there to the callee, with no ticket
  JR_KEEP_FUEL = 12, // with one
  JR_PROBE_FUEL = 2, // more, the first time
  JR_LEAVE_FUEL = 4, // from the callee's return to the second $switch
  JR_RETURN_FUEL = 3,
};

// The store holds the link's fuel, JR_RESERVE for $cross to use before it is repaid, and the price
// of at most JR_CREDIT calls of $dispatch.
enum { JR_RESERVE = 64, JR_CREDIT = 256 };

typedef struct {
  int64_t fuel, nanoseconds, memory;
} jr_cost;

typedef struct {
  uint32_t low, span; // its entries in the table
  jr_cost cost;
} jr_account;

typedef struct {
  const uint32_t *heap; // the word that holds the next free address
  jr_cost last;         // the readings at the latest switch
  uintptr_t origin;     // the native stack's depth is measured from here
  int32_t kept, frame;  // the depth of the innermost $cross that kept its frame, and that frame's size
  uint32_t current, count;
  jr_account accounts[]; // in the order of their entries
} jr_meter;

void jr_meter_function(void *context, void *type, jr_meter *meter, void *function);
void jr_meter_switch(jr_meter *meter, int64_t fuel, uint32_t account);
