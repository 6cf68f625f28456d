;; The run-time of meta-code: what components share, and their only way to the host.
;; Package meta gives the layouts and what each export does.
;;
;; A word after # is a number that runtime.go supplies. A value is two parameters: $a and $x,
;; $b and $y, $c and $z are tag and payload. Every copy is a loop, which fuel pays for.
;; A failure stores its details and traps, and the host then reads them and the backtrace.
(module $runtime
  (type $entry (func (param i32) (result i32 i64)))
  (import "host" "request" (func $request))
  (memory (export "memory") 1)
  (table (export "table") 2 funcref)
  (elem (i32.const 0) $applyPartial $guard)
  (global $end (mut i64) (i64.const 0)) ;; the memory's size, when last seen
  (global $names (export "names") (mut i64) (i64.const 0))

  ;; Failure and requests

  (func $fail (export "fail") (param $fault i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i64)
    (i32.store offset=#fault (i32.const 0) (local.get $fault))
    (call $pass (local.get $a) (local.get $x) (local.get $b) (local.get $y))
    unreachable)

  (func $pass (param $a i32) (param $x i64) (param $b i32) (param $y i64)
    (i64.store offset=0 (i32.const #arguments) (local.get $x))
    (i32.store offset=8 (i32.const #arguments) (local.get $a))
    (i64.store offset=12 (i32.const #arguments) (local.get $y))
    (i32.store offset=20 (i32.const #arguments) (local.get $b)))

  ;; The host answers in the first argument's slot, or sets the fault. It never traps.
  (func $host (export "host") (param $request i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i32 i64)
    (i32.store offset=#request (i32.const 0) (local.get $request))
    (call $pass (local.get $a) (local.get $x) (local.get $b) (local.get $y))
    (call $request)
    (if (i32.load offset=#fault (i32.const 0)) (then unreachable))
    (i32.load offset=8 (i32.const #arguments))
    (i64.load (i32.const #arguments)))

  ;; Returns the address in a value that must have a tag.
  (func $need (param $tag i32) (param $fault i32) (param $a i32) (param $x i64) (result i32)
    (if (i32.ne (local.get $a) (local.get $tag))
      (then (call $fail (local.get $fault) (local.get $a) (local.get $x) (i32.const 0) (i64.const 0)) unreachable))
    (i32.wrap_i64 (local.get $x)))

  ;; Memory

  ;; Memory is new, and so zero. Eight bytes past the last object can always be read.
  (func $alloc (export "alloc") (param $size i32) (result i32) (local $p i32) (local $next i64)
    (local.set $next (i64.add
      (i64.extend_i32_u (local.tee $p (i32.load offset=#heap (i32.const 0))))
      (i64.and (i64.add (i64.extend_i32_u (local.get $size)) (i64.const 3)) (i64.const -4))))
    (if (i64.gt_u (i64.add (local.get $next) (i64.const 8)) (global.get $end))
      (then (call $grow (local.get $next))))
    (i64.store32 offset=#heap (i32.const 0) (local.get $next))
    (local.get $p))

  (func $grow (param $next i64) (local $more i32)
    (local.set $more (i32.sub (i32.wrap_i64 (i64.shr_u (i64.add (local.get $next) (i64.const 65543)) (i64.const 16))) (memory.size)))
    (if (i32.gt_s (local.get $more) (i32.const 0))
      (then (if (i32.lt_s (memory.grow (local.get $more)) (i32.const 0))
        (then (i32.store offset=#fault (i32.const 0) (i32.const #outOfMemory)) unreachable))))
    (global.set $end (i64.shl (i64.extend_i32_u (memory.size)) (i64.const 16))))

  ;; Copies whole words, the last first: $to may overlap the end of $from.
  (func $copy (param $to i32) (param $from i32) (param $size i32)
    (local.set $size (i32.and (i32.add (local.get $size) (i32.const 3)) (i32.const -4)))
    (loop $next (if (local.get $size) (then
      (local.set $size (i32.sub (local.get $size) (i32.const 4)))
      (i32.store (i32.add (local.get $to) (local.get $size)) (i32.load (i32.add (local.get $from) (local.get $size))))
      (br $next)))))

  ;; Application. The site is kept for the host, as the caller may have been replaced by a
  ;; tail call; the host knows these functions by the start of their names.

  ;; The host's only way in: applies the value in the second slot to that in the first.
  (func (export "enter")
    (call $apply (i32.load offset=#site (i32.const 0)) (i32.load offset=20 (i32.const #arguments)) (i64.load offset=12 (i32.const #arguments)) (i32.const 1))
    (call $pass (i32.const 0) (i64.const 0)))

  (func $apply1 (export "apply1") (param $site i32) (param $f i32) (param $p i64) (param i32 i64) (result i32 i64)
    (i32.store offset=8 (i32.const #arguments) (local.get 3)) (i64.store offset=0 (i32.const #arguments) (local.get 4))
    (return_call $apply (local.get $site) (local.get $f) (local.get $p) (i32.const 1)))

  (func $apply2 (export "apply2") (param $site i32) (param $f i32) (param $p i64) (param i32 i64 i32 i64) (result i32 i64)
    (i32.store offset=8 (i32.const #arguments) (local.get 3)) (i64.store offset=0 (i32.const #arguments) (local.get 4))
    (i32.store offset=20 (i32.const #arguments) (local.get 5)) (i64.store offset=12 (i32.const #arguments) (local.get 6))
    (return_call $apply (local.get $site) (local.get $f) (local.get $p) (i32.const 2)))

  (func $apply3 (export "apply3") (param $site i32) (param $f i32) (param $p i64) (param i32 i64 i32 i64 i32 i64) (result i32 i64)
    (i32.store offset=8 (i32.const #arguments) (local.get 3)) (i64.store offset=0 (i32.const #arguments) (local.get 4))
    (i32.store offset=20 (i32.const #arguments) (local.get 5)) (i64.store offset=12 (i32.const #arguments) (local.get 6))
    (i32.store offset=32 (i32.const #arguments) (local.get 7)) (i64.store offset=24 (i32.const #arguments) (local.get 8))
    (return_call $apply (local.get $site) (local.get $f) (local.get $p) (i32.const 3)))

  (func $apply4 (export "apply4") (param $site i32) (param $f i32) (param $p i64) (param i32 i64 i32 i64 i32 i64 i32 i64) (result i32 i64)
    (i32.store offset=8 (i32.const #arguments) (local.get 3)) (i64.store offset=0 (i32.const #arguments) (local.get 4))
    (i32.store offset=20 (i32.const #arguments) (local.get 5)) (i64.store offset=12 (i32.const #arguments) (local.get 6))
    (i32.store offset=32 (i32.const #arguments) (local.get 7)) (i64.store offset=24 (i32.const #arguments) (local.get 8))
    (i32.store offset=44 (i32.const #arguments) (local.get 9)) (i64.store offset=36 (i32.const #arguments) (local.get 10))
    (return_call $apply (local.get $site) (local.get $f) (local.get $p) (i32.const 4)))

  ;; Applies a value to the $n arguments in memory.
  (func $apply (param $site i32) (param $a i32) (param $x i64) (param $n i32) (result i32 i64) (local $f i32)
    (i32.store offset=#site (i32.const 0) (local.get $site))
    (if (i32.ne (local.get $a) (i32.const #function))
      (then (call $fail (i32.const #notFunction) (local.get $a) (local.get $x) (i32.const 0) (i64.const 0)) unreachable))
    (if (i32.eq (i32.load offset=4 (local.tee $f (i32.wrap_i64 (local.get $x)))) (local.get $n))
      (then (return_call_indirect (type $entry) (local.get $f) (i32.load (local.get $f)))))
    (return_call $applyUnevenly (local.get $site) (local.get $f) (local.get $n)))

  ;; A partial application is a closure of entry 0, followed by the function, the size of
  ;; the arguments so far, and their slots. Of too many arguments, at most three are left over.
  (func $applyUnevenly (param $site i32) (param $f i32) (param $n i32) (result i32 i64)
    (local $arity i32) (local $p i32) (local $size i32) (local $a i32) (local $x i64)
    (local $w0 i64) (local $w1 i64) (local $w2 i64) (local $w3 i64) (local $w4 i32)
    (if (i32.gt_u (local.tee $arity (i32.load offset=4 (local.get $f))) (local.get $n)) (then
      (local.set $p (call $alloc (i32.add (local.tee $size (i32.mul (local.get $n) (i32.const 12))) (i32.const 16))))
      (i32.store offset=4 (local.get $p) (i32.sub (local.get $arity) (local.get $n)))
      (i32.store offset=8 (local.get $p) (local.get $f))
      (i32.store offset=12 (local.get $p) (local.get $size))
      (call $copy (i32.add (local.get $p) (i32.const 16)) (i32.const #arguments) (local.get $size))
      (return (i32.const #function) (i64.extend_i32_u (local.get $p)))))
    (local.set $p (i32.add (i32.const #arguments) (i32.mul (local.get $arity) (i32.const 12))))
    (local.set $w0 (i64.load offset=0 (local.get $p))) (local.set $w1 (i64.load offset=8 (local.get $p)))
    (local.set $w2 (i64.load offset=16 (local.get $p))) (local.set $w3 (i64.load offset=24 (local.get $p)))
    (local.set $w4 (i32.load offset=32 (local.get $p)))
    (call_indirect (type $entry) (local.get $f) (i32.load (local.get $f)))
    (local.set $x) (local.set $a)
    (i64.store offset=0 (i32.const #arguments) (local.get $w0)) (i64.store offset=8 (i32.const #arguments) (local.get $w1))
    (i64.store offset=16 (i32.const #arguments) (local.get $w2)) (i64.store offset=24 (i32.const #arguments) (local.get $w3))
    (i32.store offset=32 (i32.const #arguments) (local.get $w4))
    (return_call $apply (local.get $site) (local.get $a) (local.get $x) (i32.sub (local.get $n) (local.get $arity))))

  (func $applyPartial (type $entry) (local $size i32) (local $f i32)
    (local.set $size (i32.load offset=12 (local.get 0)))
    (call $copy (i32.add (i32.const #arguments) (local.get $size)) (i32.const #arguments) (i32.mul (i32.load offset=4 (local.get 0)) (i32.const 12)))
    (call $copy (i32.const #arguments) (i32.add (local.get 0) (i32.const 16)) (local.get $size))
    (return_call_indirect (type $entry) (local.tee $f (i32.load offset=8 (local.get 0))) (i32.load (local.get $f))))

  ;; Sigs. $c is a contract, and $site the latest use of its declaration from outside.

  (func $check (export "check") (param $site i32) (param $c i32) (param $q i64) (param $a i32) (param $x i64) (result i32 i64)
    (local $kind i32) (local $p i32)
    (if (i32.eqz (i32.and (i32.shr_u (i32.load16_u (local.tee $c (i32.wrap_i64 (local.get $q)))) (local.get $a)) (i32.const 1)))
      (then (call $broken (local.get $site) (local.get $c) (local.get $a) (local.get $x))))
    (block $same
      (br_if $same (i32.lt_u (local.tee $kind (i32.load8_u offset=4 (local.get $c))) (i32.const #codeKind)))
      (if (i32.or (i32.eq (local.get $a) (i32.const #list)) (i32.eq (local.get $a) (i32.const #record)))
        (then (return (local.get $a) (call $checkItems (local.get $site) (local.get $c) (local.get $kind) (local.get $a) (local.get $x)))))
      (br_if $same (i32.eq (local.get $kind) (i32.const #codeKind)))
      ;; A fragment that keeps one promise keeps any other of the same kind and type.
      (if (i32.eq (local.get $a) (i32.const #code)) (then
        (if (i32.eq (i32.load (local.tee $p (i32.wrap_i64 (local.get $x)))) (i32.const #promise))
          (then (br_if $same (i32.eq (i32.load offset=4 (i32.load offset=16 (local.get $p))) (i32.load offset=4 (local.get $c))))))))
      (i32.store offset=16 (local.tee $p (call $alloc (i32.const 24))) (local.get $c))
      (i32.store offset=20 (local.get $p) (local.get $site))
      (if (i32.eq (local.get $a) (i32.const #function))
        (then
          (i64.store (local.get $p) (i64.const 0x100000001))
          (i64.store offset=8 (local.get $p) (local.get $x)))
        (else
          (i32.store (local.get $p) (i32.const #promise))
          (i64.store offset=4 (local.get $p) (local.get $x))
          (i32.store offset=12 (local.get $p) (local.get $a))
          (local.set $a (i32.const #code))))
      (local.set $x (i64.extend_i32_u (local.get $p))))
    (local.get $a) (local.get $x))

  (func $broken (param $site i32) (param $c i32) (param $a i32) (param $x i64)
    (call $fail (i32.const #broken) (local.get $a) (local.get $x)
      (i32.const 0) (i64.or (i64.shl (i64.extend_i32_u (local.get $site)) (i64.const 32)) (i64.extend_i32_u (local.get $c))))
    unreachable)

  ;; Cells are copied only as far as the last item that gets wrapped. A contract remembers the latest
  ;; list that it passed, so checking one that grows or shrinks at its head takes constant time.
  (func $checkItems (param $site i32) (param $c i32) (param $kind i32) (param $a i32) (param $x i64) (result i64)
    (local $kids i32) (local $state i32) (local $known i32) (local $names i32) (local $item i32) (local $fixed i32)
    (local $p i32) (local $first i32) (local $uncopied i32) (local $last i32) (local $b i32) (local $y i64)
    (local.set $kids (i32.load (local.tee $state (i32.load offset=12 (local.get $c)))))
    (local.set $state (i32.load offset=12 (local.get $state)))
    (local.set $names (i32.wrap_i64 (i64.shr_u (local.get $x) (i64.const 32))))
    (local.set $uncopied (local.tee $first (local.tee $p (i32.wrap_i64 (local.get $x)))))
    (if (i32.eqz (local.tee $fixed (i32.or (i32.eq (local.get $kind) (i32.const #tupleKind)) (i32.eq (local.get $a) (i32.const #record))))) (then
      (local.set $item (select (i32.load (local.get $kids)) (local.get $c) (local.get $kids)))
      (if (i32.eq (local.get $p) (i32.load offset=12 (local.tee $known (i32.load (local.get $state)))))
        (then (local.set $known (local.get $p))))))
    (loop $next (if (i32.and (i32.ne (local.get $p) (i32.const 0)) (i32.ne (local.get $p) (local.get $known))) (then
      (block $checked
        (if (local.get $names) (then
          (local.set $item (i32.load (local.get $names)))
          (local.set $names (i32.load offset=12 (local.get $names)))
          (br_if $checked (i32.ne (local.get $item) (i32.load (local.get $kids))))
          (local.set $kids (i32.load offset=12 (local.get $kids)))))
        (if (local.get $fixed) (then
          (if (i32.eqz (local.get $kids)) (then (call $broken (local.get $site) (local.get $c) (local.get $a) (local.get $x))))
          (local.set $item (i32.load (local.get $kids)))
          (local.set $kids (i32.load offset=12 (local.get $kids)))))
        (call $check (local.get $site) (i32.const #list) (i64.extend_i32_u (local.get $item)) (i32.load offset=8 (local.get $p)) (i64.load (local.get $p)))
        (local.set $y) (local.set $b)
        (br_if $checked (i32.and (i32.eq (local.get $b) (i32.load offset=8 (local.get $p))) (i64.eq (local.get $y) (i64.load (local.get $p)))))
        (loop $copy
          (if (local.get $last)
            (then (i32.store offset=12 (local.get $last) (local.tee $last (call $alloc (i32.const 16)))))
            (else (local.set $first (local.tee $last (call $alloc (i32.const 16))))))
          (i64.store (local.get $last) (i64.load (local.get $uncopied)))
          (i64.store offset=8 (local.get $last) (i64.load offset=8 (local.get $uncopied)))
          (br_if $copy (i32.ne (local.tee $uncopied (i32.load offset=12 (local.get $last))) (i32.load offset=12 (local.get $p)))))
        (i64.store (local.get $last) (local.get $y))
        (i32.store offset=8 (local.get $last) (local.get $b)))
      (local.set $p (i32.load offset=12 (local.get $p)))
      (br $next))))
    (if (i32.and (local.get $fixed) (i32.ne (local.get $kids) (i32.const 0)))
      (then (call $broken (local.get $site) (local.get $c) (local.get $a) (local.get $x))))
    (i32.store (local.get $state) (local.get $first))
    (i64.or (i64.and (local.get $x) (i64.const -0x100000000)) (i64.extend_i32_u (local.get $first))))

  ;; A guarded function is a closure of entry 1 and arity 1, followed by the function's payload,
  ;; the contract and the site. Whoever calls a function of the author's becomes its user.
  (func $guard (type $entry) (local $c i32) (local $site i32) (local $caller i32) (local $result i64)
    (local.set $site (select (i32.load offset=20 (local.get 0)) (local.tee $caller (i32.load offset=#site (i32.const 0)))
      (i32.load8_u offset=2 (local.tee $c (i32.load offset=16 (local.get 0))))))
    (local.set $result (i64.load (i32.load offset=12 (local.tee $c (i32.load (i32.load offset=12 (local.get $c)))))))
    (call $pass
      (call $check (local.get $site) (i32.const #list) (i64.load (local.get $c)) (i32.load offset=8 (i32.const #arguments)) (i64.load (i32.const #arguments)))
      (i32.const 0) (i64.const 0))
    (if (i32.eq (i32.load16_u (i32.wrap_i64 (local.get $result))) (i32.const #anyTags))
      (then (return_call $apply (local.get $caller) (i32.const #function) (i64.load offset=8 (local.get 0)) (i32.const 1))))
    (return_call $check (local.get $site) (i32.const #list) (local.get $result)
      (call $apply (local.get $caller) (i32.const #function) (i64.load offset=8 (local.get 0)) (i32.const 1))))

  ;; Numbers and comparison

  ;; Compiled code adds, subtracts and multiplies ints itself.
  (func (export "arithmetic") (param $op i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i64)
    (local $r f64) (local $s f64)
    (if (i32.or (i32.ne (local.get $a) (local.get $b)) (i32.gt_u (local.get $a) (i32.const #real)))
      (then (call $fail (local.get $op) (local.get $a) (local.get $x) (local.get $b) (local.get $y)) unreachable))
    (if (i32.eqz (local.get $a)) (then
      (if (i32.eq (local.get $op) (i32.const #negate)) (then (return (i64.sub (i64.const 0) (local.get $x)))))
      (if (i64.eqz (local.get $y))
        (then (call $fail (i32.const #dividedByZero) (i32.const 0) (i64.const 0) (i32.const 0) (i64.const 0)) unreachable))
      (if (i32.eq (local.get $op) (i32.const #remainder)) (then (return (i64.rem_s (local.get $x) (local.get $y)))))
      (if (i64.eq (local.get $y) (i64.const -1)) (then (return (i64.sub (i64.const 0) (local.get $x)))))
      (return (i64.div_s (local.get $x) (local.get $y)))))
    (local.set $r (f64.reinterpret_i64 (local.get $x)))
    (local.set $s (f64.reinterpret_i64 (local.get $y)))
    (block $negate (block $remainder (block $divide (block $multiply (block $subtract (block $add
      (br_table $add $subtract $multiply $divide $remainder $negate (i32.sub (local.get $op) (i32.const #add))))
      (return (i64.reinterpret_f64 (f64.add (local.get $r) (local.get $s)))))
      (return (i64.reinterpret_f64 (f64.sub (local.get $r) (local.get $s)))))
      (return (i64.reinterpret_f64 (f64.mul (local.get $r) (local.get $s)))))
      (return (i64.reinterpret_f64 (f64.div (local.get $r) (local.get $s)))))
      (return (call $host (i32.const #modulo) (local.get $a) (local.get $x) (local.get $b) (local.get $y))))
    (i64.reinterpret_f64 (f64.neg (local.get $r))))

  ;; The digits of 0x6431 are the outcomes that <, <=, > and >= accept.
  (func (export "order") (param $op i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i64)
    (i64.extend_i32_u (i32.ne (i32.const 0) (i32.and
      (call $compare (local.get $op) (local.get $a) (local.get $x) (local.get $b) (local.get $y))
      (i32.shr_u (i32.const 0x6431) (i32.shl (i32.sub (local.get $op) (i32.const #less)) (i32.const 2)))))))

  (func (export "equal") (param i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i64)
    (i64.extend_i32_u (i32.eq (i32.const 2) (call $compare (i32.const 0) (local.get $a) (local.get $x) (local.get $b) (local.get $y)))))

  ;; Returns 1 for less, 2 for equal, 4 for greater, and 0 for none of them. With an $op
  ;; of 0 only equality is asked, of which more values are capable.
  (func $compare (param $op i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i32)
    (local $p i32) (local $q i32) (local $end i32) (local $outcome i32)
    (local.set $p (i32.wrap_i64 (local.get $x)))
    (local.set $q (i32.wrap_i64 (local.get $y)))
    (block $integers (block $wrong
      (if (i32.ne (local.get $a) (local.get $b)) (then (br_if $wrong (local.get $op)) (return (i32.const 0))))
      (block $opaque (block $list (block $record (block $string (block $real (block $identity
        (br_table $integers $real $identity $string $list $record $opaque $identity $opaque (local.get $a)))
        (br_if $wrong (local.get $op))
        (br $integers))
        (return (i32.or
          (i32.shl (f64.eq (f64.reinterpret_i64 (local.get $x)) (f64.reinterpret_i64 (local.get $y))) (i32.const 1))
          (i32.or (f64.lt (f64.reinterpret_i64 (local.get $x)) (f64.reinterpret_i64 (local.get $y)))
            (i32.shl (f64.gt (f64.reinterpret_i64 (local.get $x)) (f64.reinterpret_i64 (local.get $y))) (i32.const 2))))))
        (local.set $x (i64.load32_u offset=4 (local.get $p)))
        (local.set $y (i64.load32_u offset=4 (local.get $q)))
        (local.set $end (i32.add (local.tee $p (i32.load (local.get $p)))
          (i32.wrap_i64 (select (local.get $x) (local.get $y) (i64.lt_u (local.get $x) (local.get $y))))))
        (local.set $q (i32.load (local.get $q)))
        (loop $byte
          (br_if $integers (i32.eq (local.get $p) (local.get $end)))
          (if (i32.eq (i32.load8_u (local.get $p)) (i32.load8_u (local.get $q))) (then
            (local.set $p (i32.add (local.get $p) (i32.const 1)))
            (local.set $q (i32.add (local.get $q) (i32.const 1)))
            (br $byte))))
        (local.set $x (i64.load8_u (local.get $p)))
        (local.set $y (i64.load8_u (local.get $q)))
        (br $integers))
        (br_if $wrong (local.get $op))
        (br_if $list (i32.eq (i32.const 2) (call $compare (i32.const 0)
          (i32.const #list) (i64.shr_u (local.get $x) (i64.const 32)) (i32.const #list) (i64.shr_u (local.get $y) (i64.const 32)))))
        (return (i32.const 0)))
        (loop $item
          (local.set $x (i64.extend_i32_u (local.get $p)))
          (local.set $y (i64.extend_i32_u (local.get $q)))
          (br_if $integers (i32.or (i32.eqz (local.get $p)) (i32.eqz (local.get $q))))
          (local.set $outcome (call $compare (local.get $op)
            (i32.load offset=8 (local.get $p)) (i64.load (local.get $p)) (i32.load offset=8 (local.get $q)) (i64.load (local.get $q))))
          (local.set $p (i32.load offset=12 (local.get $p)))
          (local.set $q (i32.load offset=12 (local.get $q)))
          (br_if $item (i32.eq (local.get $outcome) (i32.const 2))))
        (return (local.get $outcome)))
      (local.set $op (i32.const #incomparable)))
      (call $fail (local.get $op) (local.get $a) (local.get $x) (local.get $b) (local.get $y))
      unreachable)
    (i32.shl (i32.const 1) (i32.add (i64.ge_s (local.get $x) (local.get $y)) (i64.gt_s (local.get $x) (local.get $y)))))

  ;; Lists and records

  (func (export "cells") (param $n i32) (result i32) (local $first i32) (local $p i32)
    (local.set $p (local.tee $first (call $alloc (i32.shl (local.get $n) (i32.const 4)))))
    (loop $next (if (local.tee $n (i32.sub (local.get $n) (i32.const 1))) (then
      (i32.store offset=12 (local.get $p) (local.tee $p (i32.add (local.get $p) (i32.const 16))))
      (br $next))))
    (local.get $first))

  (func $cons (export "cons") (param $p i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i32 i64)
    (if (i32.ne (local.get $b) (i32.const #list))
      (then (call $fail (i32.const #prepend) (local.get $a) (local.get $x) (local.get $b) (local.get $y)) unreachable))
    (i64.store (local.tee $p (call $alloc (i32.const 16))) (local.get $x))
    (i32.store offset=8 (local.get $p) (local.get $a))
    (i64.store32 offset=12 (local.get $p) (local.get $y))
    (i32.const #list) (i64.extend_i32_u (local.get $p)))

  ;; $last starts as a cell whose only use is to hold the first.
  (func (export "append") (param $p i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i32 i64) (local $last i32)
    (if (i32.or (i32.ne (local.get $a) (i32.const #list)) (i32.ne (local.get $b) (i32.const #list)))
      (then (call $fail (i32.const #appendLists) (local.get $a) (local.get $x) (local.get $b) (local.get $y)) unreachable))
    (local.set $p (i32.wrap_i64 (local.get $x)))
    (i64.store32 offset=12 (local.tee $last (i32.const #arguments)) (local.get $y))
    (loop $next (if (local.get $p) (then
      (call $cons (i32.const 0) (i32.load offset=8 (local.get $p)) (i64.load (local.get $p)) (i32.const #list) (local.get $y))
      (local.set $x) (drop)
      (i32.store offset=12 (local.get $last) (local.tee $last (i32.wrap_i64 (local.get $x))))
      (local.set $p (i32.load offset=12 (local.get $p)))
      (br $next))))
    (i32.const #list) (i64.load32_u offset=12 (i32.const #arguments)))

  ;; The host gives equal constant strings one address.
  (func (export "field") (param $name i32) (param $a i32) (param $x i64) (param $value i32) (param $y i64) (result i64)
    (if (i32.eq (local.get $a) (i32.const #record)) (then
      (local.set $name (i32.wrap_i64 (i64.shr_u (local.get $x) (i64.const 32))))
      (local.set $value (i32.wrap_i64 (local.get $x)))
      (loop $next (if (local.get $name) (then
        (if (i64.eq (i64.load (local.get $name)) (local.get $y)) (then (return (i64.extend_i32_u (local.get $value)))))
        (local.set $name (i32.load offset=12 (local.get $name)))
        (local.set $value (i32.load offset=12 (local.get $value)))
        (br $next))))))
    (i64.const 0))

  ;; Strings

  (func $string (param $data i32) (param $bytes i32) (param $chars i32) (param $spare i32) (result i32 i64) (local $p i32)
    (i32.store (local.tee $p (call $alloc (i32.const 16))) (local.get $data))
    (i32.store offset=4 (local.get $p) (local.get $bytes))
    (i32.store offset=8 (local.get $p) (local.get $chars))
    (i32.store offset=12 (local.get $p) (local.get $spare))
    (i32.const #string) (i64.extend_i32_u (local.get $p)))

  ;; The result takes over the left string's spare bytes, so building a string by appending is linear.
  (func $concat (export "concat") (param $p i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i32 i64)
    (local $q i32) (local $data i32) (local $left i32) (local $right i32) (local $spare i32) (local $room i64)
    (if (i32.or (i32.ne (local.get $a) (i32.const #string)) (i32.ne (local.get $b) (i32.const #string)))
      (then (call $fail (i32.const #concatStrings) (local.get $a) (local.get $x) (local.get $b) (local.get $y)) unreachable))
    (local.set $left (i32.load offset=4 (local.tee $p (i32.wrap_i64 (local.get $x)))))
    (local.set $right (i32.load offset=4 (local.tee $q (i32.wrap_i64 (local.get $y)))))
    (if (i32.eqz (local.get $right)) (then (return (local.get $a) (local.get $x))))
    (local.set $data (i32.load (local.get $p)))
    (if (i32.ge_u (local.tee $spare (i32.load offset=12 (local.get $p))) (local.get $right))
      (then
        (local.set $spare (i32.sub (local.get $spare) (local.get $right)))
        (i32.store offset=12 (local.get $p) (i32.const 0)))
      (else
        (local.set $spare (i32.shr_u (local.get $left) (i32.const 1)))
        (local.set $room (i64.add (i64.add (i64.extend_i32_u (local.get $left)) (i64.extend_i32_u (local.get $right)))
          (i64.extend_i32_u (i32.add (local.get $spare) (i32.const 3)))))
        (local.set $data (call $alloc
          (select (i32.const -1) (i32.wrap_i64 (local.get $room)) (i64.gt_u (local.get $room) (i64.const 0xffffffff)))))
        (call $copy (local.get $data) (i32.load (local.get $p)) (local.get $left))))
    (call $copy (i32.add (local.get $data) (local.get $left)) (i32.load (local.get $q)) (local.get $right))
    (call $string (local.get $data) (i32.add (local.get $left) (local.get $right))
      (i32.add (i32.load offset=8 (local.get $p)) (i32.load offset=8 (local.get $q))) (local.get $spare)))

  (func $size (export "size") (param i32) (param $a i32) (param $x i64) (result i32 i64)
    (i32.const 0) (i64.load32_u offset=8 (call $need (i32.const #string) (i32.const #notString) (local.get $a) (local.get $x))))

  ;; The host deals with strings that are not ASCII, and with errors.
  (func $substring (export "substring") (param $p i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (param $c i32) (param $z i64) (result i32 i64)
    (local $size i64)
    (local.set $size (i64.load32_u offset=8 (local.tee $p (call $need (i32.const #string) (i32.const #notString) (local.get $a) (local.get $x)))))
    (if (i32.or (i32.or (i32.or (local.get $b) (local.get $c)) (i64.ne (local.get $size) (i64.load32_u offset=4 (local.get $p))))
          (i32.or (i64.gt_u (local.get $y) (local.get $size)) (i64.gt_u (local.get $z) (i64.sub (local.get $size) (local.get $y)))))
      (then
        (i64.store offset=24 (i32.const #arguments) (local.get $z))
        (i32.store offset=32 (i32.const #arguments) (local.get $c))
        (return (call $host (i32.const #slice) (local.get $a) (local.get $x) (local.get $b) (local.get $y)))))
    (call $string (i32.add (i32.load (local.get $p)) (i32.wrap_i64 (local.get $y)))
      (i32.wrap_i64 (local.get $z)) (i32.wrap_i64 (local.get $z)) (i32.const 0)))

  ;; The host deals with all but strings and ints that are not negative.
  (func $tostring (export "tostring") (param $p i32) (param $a i32) (param $x i64) (result i32 i64) (local $n i32)
    (if (i32.eq (local.get $a) (i32.const #string)) (then (return (local.get $a) (local.get $x))))
    (if (i32.or (local.get $a) (i64.lt_s (local.get $x) (i64.const 0)))
      (then (return (call $host (i32.const #show) (local.get $a) (local.get $x) (i32.const 0) (i64.const 0)))))
    (local.set $p (i32.add (call $alloc (i32.const 20)) (i32.const 20)))
    (loop $digit
      (i64.store8 (local.tee $p (i32.sub (local.get $p) (i32.const 1))) (i64.add (i64.rem_u (local.get $x) (i64.const 10)) (i64.const 48)))
      (local.set $n (i32.add (local.get $n) (i32.const 1)))
      (br_if $digit (i64.ne (local.tee $x (i64.div_u (local.get $x) (i64.const 10))) (i64.const 0))))
    (call $string (local.get $p) (local.get $n) (local.get $n) (i32.const 0)))

  ;; The stem, a dollar sign and a count.
  (func $newname (export "newname") (param $p i32) (param $a i32) (param $x i64) (result i32 i64)
    (drop (call $need (i32.const #string) (i32.const #notString) (local.get $a) (local.get $x)))
    (global.set $names (i64.add (global.get $names) (i64.const 1)))
    (i32.store (local.tee $p (call $alloc (i32.const 1))) (i32.const 0x24))
    (call $concat (i32.const 0)
      (call $concat (i32.const 0) (local.get $a) (local.get $x) (call $string (local.get $p) (i32.const 1) (i32.const 1) (i32.const 0)))
      (call $tostring (i32.const 0) (i32.const 0) (global.get $names))))

  ;; Tables
  ;;
  ;;   table  buckets, mask, count, newest entry: i32
  ;;   entry  the key's cell, whose next is the entry before; the value's cell; hash, next in the bucket: i32

  (func $hash (param $a i32) (param $x i64) (result i32) (local $p i32) (local $end i32)
    (local.set $p (i32.wrap_i64 (local.get $x)))
    (block $mix (block $opaque (block $list (block $string (block $real
      (br_table $mix $real $mix $string $list $list $opaque $mix $opaque (local.get $a)))
      (local.set $x (i64.reinterpret_f64 (f64.add (f64.reinterpret_i64 (local.get $x)) (f64.const 0)))) ;; -0.0 is 0.0
      (br $mix))
      (local.set $end (i32.add (i32.load offset=4 (local.get $p)) (local.tee $p (i32.load (local.get $p)))))
      (local.set $x (i64.const 1))
      (loop $byte
        (br_if $mix (i32.eq (local.get $p) (local.get $end)))
        (local.set $x (i64.add (i64.mul (local.get $x) (i64.const 1000003)) (i64.load8_u (local.get $p))))
        (local.set $p (i32.add (local.get $p) (i32.const 1)))
        (br $byte)))
      (local.set $x (i64.const 1))
      (loop $item
        (br_if $mix (i32.eqz (local.get $p)))
        (local.set $x (i64.add (i64.mul (local.get $x) (i64.const 1000003))
          (i64.extend_i32_u (call $hash (i32.load offset=8 (local.get $p)) (i64.load (local.get $p))))))
        (local.set $p (i32.load offset=12 (local.get $p)))
        (br $item)))
      (call $fail (i32.const #incomparable) (local.get $a) (local.get $x) (i32.const 0) (i64.const 0))
      unreachable)
    (local.set $x (i64.mul (i64.xor (local.get $x) (i64.shr_u (local.get $x) (i64.const 32))) (i64.const 0x9e3779b97f4a7c15)))
    (i32.wrap_i64 (i64.shr_u (local.get $x) (i64.const 32))))

  (func (export "newtable") (param $t i32) (param i32 i64) (result i32 i64)
    (call $rehash (local.tee $t (call $alloc (i32.const 16))) (i32.const 8))
    (i32.const #table) (i64.extend_i32_u (local.get $t)))

  (func $bucket (param $t i32) (param $hash i32) (result i32)
    (i32.add (i32.load (local.get $t)) (i32.shl (i32.and (local.get $hash) (i32.load offset=4 (local.get $t))) (i32.const 2))))

  (func $link (param $t i32) (param $e i32) (local $bucket i32)
    (i32.store offset=36 (local.get $e) (i32.load (local.tee $bucket (call $bucket (local.get $t) (i32.load offset=32 (local.get $e))))))
    (i32.store (local.get $bucket) (local.get $e)))

  (func $rehash (param $t i32) (param $buckets i32) (local $e i32)
    (i32.store (local.get $t) (call $alloc (i32.shl (local.get $buckets) (i32.const 2))))
    (i32.store offset=4 (local.get $t) (i32.sub (local.get $buckets) (i32.const 1)))
    (local.set $e (local.get $t))
    (loop $next (if (local.tee $e (i32.load offset=12 (local.get $e))) (then (call $link (local.get $t) (local.get $e)) (br $next)))))

  ;; Returns the cell of a key's value, or 0.
  (func $lookup (param $t i32) (param $hash i32) (param $b i32) (param $y i64) (result i32) (local $e i32)
    (local.set $e (i32.load (call $bucket (local.get $t) (local.get $hash))))
    (loop $next (if (local.get $e) (then
      (if (i32.eq (i32.load offset=32 (local.get $e)) (local.get $hash)) (then
        (if (i32.eq (i32.const 2) (call $compare (i32.const 0) (i32.load offset=8 (local.get $e)) (i64.load (local.get $e)) (local.get $b) (local.get $y)))
          (then (return (i32.add (local.get $e) (i32.const 16)))))))
      (local.set $e (i32.load offset=36 (local.get $e)))
      (br $next))))
    (i32.const 0))

  (func (export "find") (param i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (result i32 i64)
    (i32.const #list)
    (i64.extend_i32_u (call $lookup (call $need (i32.const #table) (i32.const #notTable) (local.get $a) (local.get $x))
      (call $hash (local.get $b) (local.get $y)) (local.get $b) (local.get $y))))

  (func $put (export "put") (param $t i32) (param $a i32) (param $x i64) (param $b i32) (param $y i64) (param $c i32) (param $z i64) (result i32 i64)
    (local $hash i32) (local $e i32) (local $cell i32) (local $count i32)
    (local.set $t (call $need (i32.const #table) (i32.const #notTable) (local.get $a) (local.get $x)))
    (local.set $hash (call $hash (local.get $b) (local.get $y)))
    (if (i32.eqz (local.tee $cell (call $lookup (local.get $t) (local.get $hash) (local.get $b) (local.get $y)))) (then
      (i32.store offset=8 (local.get $t) (local.tee $count (i32.add (i32.load offset=8 (local.get $t)) (i32.const 1))))
      (if (i32.gt_u (local.get $count) (i32.load offset=4 (local.get $t)))
        (then (call $rehash (local.get $t) (i32.shl (local.get $count) (i32.const 1)))))
      (i64.store (local.tee $e (call $alloc (i32.const 40))) (local.get $y))
      (i32.store offset=8 (local.get $e) (local.get $b))
      (i32.store offset=12 (local.get $e) (i32.load offset=12 (local.get $t)))
      (i32.store offset=32 (local.get $e) (local.get $hash))
      (i32.store offset=12 (local.get $t) (local.get $e))
      (call $link (local.get $t) (local.get $e))
      (local.set $cell (i32.add (local.get $e) (i32.const 16)))))
    (i64.store (local.get $cell) (local.get $z))
    (i32.store offset=8 (local.get $cell) (local.get $c))
    (i32.const #list) (i64.const 0))

  (func (export "keys") (param i32) (param $a i32) (param $x i64) (result i32 i64)
    (i32.const #list) (i64.load32_u offset=12 (call $need (i32.const #table) (i32.const #notTable) (local.get $a) (local.get $x)))))
