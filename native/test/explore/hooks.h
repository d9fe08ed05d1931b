/*
 * Forced into the library's sources and the scenarios. It hands every atomic step, sleep, clock reading and allocation
 * to the explorer; the code between them is the library's own.
 */
#ifndef HOOKS_H
#define HOOKS_H

#include "memory_model.h"
#include "scheduler.h"

#include <malloc.h>
#include <sched.h>
#include <stdalign.h>
#include <stdlib.h>
#include <time.h>

#define HERE(object) ((struct place){(void *)(object), sizeof *(object), __FILE__, __LINE__})

/* The comma drops _Atomic and const from the type. The model keeps pointers as integers. */
/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
#define AS_VALUE_OF(object, word) ((__typeof__((void)0, *(object)))(word))

#undef atomic_load_explicit
#undef atomic_store_explicit
#undef atomic_exchange_explicit
#undef atomic_compare_exchange_strong_explicit
#undef atomic_compare_exchange_weak_explicit
#undef atomic_fetch_add_explicit
#undef atomic_thread_fence
#define atomic_load_explicit(object, order) AS_VALUE_OF(object, model_load(HERE(object), order))
#define atomic_store_explicit(object, value, order) model_store(HERE(object), (uint64_t)(value), order)
#define atomic_exchange_explicit(object, value, order) UPDATE(object, EXCHANGE, value, order)
#define atomic_compare_exchange_strong_explicit(object, expected, value, success, failure) \
    model_swap(HERE(object), expected, (uint64_t)(value), success, failure)
#define atomic_compare_exchange_weak_explicit atomic_compare_exchange_strong_explicit
#define atomic_fetch_add_explicit(object, amount, order) UPDATE(object, ADD, amount, order)
#define atomic_thread_fence(order) model_fence(order)
#define UPDATE(object, how, operand, order) \
    __extension__({ AS_VALUE_OF(object, model_update(HERE(object), how, (uint64_t)(operand), order)); })

#undef atomic_load
#undef atomic_store
#undef atomic_exchange
#undef atomic_compare_exchange_strong
#undef atomic_compare_exchange_weak
#undef atomic_fetch_add
#undef atomic_fetch_sub
#undef atomic_fetch_or
#define atomic_load(object) atomic_load_explicit(object, memory_order_seq_cst)
#define atomic_store(object, value) atomic_store_explicit(object, value, memory_order_seq_cst)
#define atomic_exchange(object, value) UPDATE(object, EXCHANGE, value, memory_order_seq_cst)
#define atomic_compare_exchange_strong(object, expected, value) \
    atomic_compare_exchange_strong_explicit(object, expected, value, memory_order_seq_cst, memory_order_seq_cst)
#define atomic_compare_exchange_weak atomic_compare_exchange_strong
#define atomic_fetch_add(object, amount) UPDATE(object, ADD, amount, memory_order_seq_cst)
#define atomic_fetch_sub(object, amount) UPDATE(object, ADD, -(uint64_t)(amount), memory_order_seq_cst)
#define atomic_fetch_or(object, bits) UPDATE(object, OR, bits, memory_order_seq_cst)

/* In place of wide_cas.h, which is assembly. */
#define FL_WIDE_CAS_H
typedef struct fl_wide {
    alignas(16) _Atomic uint64_t low;
    _Atomic uint64_t high;
} fl_wide;
#define fl_has_wide_cas() true
#define fl_wide_cas(wide, ...) model_wide_swap(HERE(&(wide)->low), (const uint64_t[]){__VA_ARGS__})

/* In place of wide_copy.h, which is x86's alone. */
#define FL_WIDE_COPY_H
#define fl_wide_fill(slots, values, run) 0
#define fl_wide_take(slots, into, run) 0

/* In place of futex.h. */
#define FL_FUTEX_H
#define fl_futex_wake(word, scope) wake_sleepers(word)
#define fl_futex_wake_some(word, scope, most) ((void)(most), wake_sleepers(word))
#define fl_futex_wait(word, scope, value, nanos) model_sleep_if(HERE(word), value, nanos)

#define clock_gettime(clock, time) read_clock(time)
#define nanosleep(time, left) model_nap(time)
#define sched_yield() give_way()
#define malloc(bytes) model_allocate(bytes)
#define aligned_alloc(alignment, bytes) model_allocate(bytes)
#define free(memory) model_free(memory)

#endif
