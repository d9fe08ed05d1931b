/* A lock for bookkeeping that is off the path of every value. Zeroed memory is an open lock. */
#ifndef FL_LOCK_H
#define FL_LOCK_H

#include "platform.h"

#include <sched.h>

typedef atomic_bool fl_lock;

/* Pairs with the release in fl_unlock. */
static inline bool fl_try_lock(fl_lock *lock) {
    return !atomic_exchange_explicit(lock, true, memory_order_acquire);
}

static inline void fl_take_lock(fl_lock *lock) {
    while (!fl_try_lock(lock)) {
        sched_yield();
    }
}

/* Pairs with the acquire in fl_try_lock. */
static inline void fl_unlock(fl_lock *lock) {
    atomic_store_explicit(lock, false, memory_order_release);
}

#endif
