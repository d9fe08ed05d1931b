/*
 * Where LCRQ's rings come from and go to: hazard pointers (Michael, 2004) decide when a retired ring is out of
 * everyone's reach, and a bounded cache keeps some for reuse. All of it is lock-free, apart from the allocator.
 *
 * Each endpoint has one hazard, which it leaves published between calls, so it pays for a fence only when the ring
 * changes. A stalled or idle endpoint therefore holds back one ring. One that stalls while sweeping also holds the
 * retired rings of that moment, of which there is about one for each endpoint.
 */
#ifndef FL_RING_POOL_H
#define FL_RING_POOL_H

#include "crq.h"

typedef struct fl_hazard {
    _Atomic(fl_crq *) ring;
    struct fl_hazard *next; /* hazards are never removed, so the list can be walked at any time */
} fl_hazard;

typedef struct fl_ring_pool {
    fl_queue *queue;
    _Atomic(fl_hazard *) hazards;
    _Atomic(fl_crq *) retired;
    _Atomic(fl_crq *) cached;
    _Atomic uint64_t cached_count;
} fl_ring_pool;

/* The ring that `source` points to, safe to use until the hazard is next used. */
static inline fl_crq *fl_protect(fl_hazard *hazard, _Atomic(fl_crq *) *source) {
    fl_crq *ring = atomic_load(source);
    while (FL_UNLIKELY(ring != atomic_load_explicit(&hazard->ring, memory_order_relaxed))) {
        /* A ring still at its source after this store was not retired before it. Pairs with the loads in is_in_use. */
        atomic_store(&hazard->ring, ring);
        ring = atomic_load(source);
    }
    return ring;
}

void fl_ring_pool_add_hazard(fl_ring_pool *pool, fl_hazard *hazard);

/* fl_allocate for something no larger than a ring. At max_bytes it gives up a cached ring to make room. */
void *fl_ring_pool_allocate(fl_ring_pool *pool, size_t bytes, fl_status *status);

/* An open, empty ring; or NULL, with *status set as by fl_allocate. */
fl_crq *fl_ring_pool_take(fl_ring_pool *pool, fl_status *status);

/* For a drained ring that no other thread can reach. */
void fl_ring_pool_give(fl_ring_pool *pool, fl_crq *ring);

/* For a ring that has left the list, but that others may still be using. Sweeps. */
void fl_ring_pool_retire(fl_ring_pool *pool, fl_crq *ring);

/* Gives back the retired rings that no hazard names. */
void fl_ring_pool_sweep(fl_ring_pool *pool);

/* Frees every ring that is retired or cached, and those of the list that starts at `head`. */
void fl_ring_pool_destroy(fl_ring_pool *pool, fl_crq *head);

#endif
