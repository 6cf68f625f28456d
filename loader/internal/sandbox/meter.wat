  ;; The meter: what the run-time gains when a link's cost is wanted by component. Each of its
  ;; indirect calls becomes a call of $dispatch. meter.h counts the instructions here.

  (global $low (mut i32) (i32.const 0)) ;; the entries of the component that is being charged
  (global $span (export "span") (mut i32) (i32.const 0))
  (global $credit (export "credit") (mut i32) (i32.const 1)) ;; calls of $dispatch that are paid for
  (global $probing (mut i32) (i32.const 1))

  ;; The first two entries are the run-time's own.
  (func $dispatch (param $f i32) (param $entry i32) (result i32 i64)
    (global.set $credit (i32.sub (global.get $credit) (i32.const 1)))
    (if (i32.and (i32.ne (global.get $credit) (i32.const 0))
          (i32.or (i32.lt_u (local.get $entry) (i32.const 2))
            (i32.lt_u (i32.sub (local.get $entry) (global.get $low)) (global.get $span))))
      (then (return_call_indirect (type $entry) (local.get $f) (local.get $entry))))
    (return_call $cross (local.get $f) (local.get $entry)))

  ;; With a ticket from the host, this keeps a frame, in order to switch back on return. The first
  ;; time, it calls itself, which shows the host how large that frame is.
  (func $cross (param $f i32) (param $entry i32) (result i32 i64) (local $ticket i64)
    (call $switch (local.get $entry) (global.get $credit) (i64.const 0))
    (local.set $ticket) (global.set $credit) (global.set $span) (global.set $low)
    (if (i64.eqz (local.get $ticket))
      (then (return_call_indirect (type $entry) (local.get $f) (local.get $entry))))
    (if (result i32 i64) (global.get $probing)
      (then (global.set $probing (i32.const 0)) (call $cross (local.get $f) (local.get $entry)))
      (else (call_indirect (type $entry) (local.get $f) (local.get $entry))))
    (call $switch (i32.const 0) (global.get $credit) (local.get $ticket))
    (drop) (global.set $credit) (global.set $span) (global.set $low))
