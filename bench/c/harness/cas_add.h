/* Fetch-and-add as a machine without the instruction would do it. */
#ifndef CAS_ADD_H
#define CAS_ADD_H

#include <stdatomic.h>
#include <stdint.h>

/* Returns the value before, and counts each CAS in *attempts. */
static inline uint64_t cas_add(_Atomic uint64_t *counter, uint64_t amount, uint64_t *attempts) {
    uint64_t before = atomic_load_explicit(counter, memory_order_relaxed);
    do {
        ++*attempts;
    } while (!atomic_compare_exchange_strong(counter, &before, before + amount));
    return before;
}

#endif
