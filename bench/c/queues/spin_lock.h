/* Waiting for another thread inside a queue. That thread may have lost its CPU, so no wait only spins. */
#ifndef SPIN_LOCK_H
#define SPIN_LOCK_H

#include "harness/basics.h"

#include <stdatomic.h>

/* Several microseconds, which a running holder or combiner seldom needs. */
#define SPINS_BEFORE_YIELD 256

/* One step of a wait. *spins starts at 0. */
static inline void spin_or_yield(unsigned *spins) {
    bool tired = *spins == SPINS_BEFORE_YIELD;
    *spins += !tired;
    retry(tired);
}

/* Zeroed memory is an open lock. */
typedef atomic_bool spin_lock;

/* Looks first, so that waiters leave the line shared. Pairs with the release in spin_lock_release. */
static inline bool spin_lock_try(spin_lock *lock) {
    return !atomic_load_explicit(lock, memory_order_relaxed) &&
           !atomic_exchange_explicit(lock, true, memory_order_acquire);
}

static inline void spin_lock_take(spin_lock *lock) {
    for (unsigned spins = 0; !spin_lock_try(lock);) {
        spin_or_yield(&spins);
    }
}

static inline void spin_lock_release(spin_lock *lock) {
    atomic_store_explicit(lock, false, memory_order_release);
}

#endif
