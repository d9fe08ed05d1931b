/*
 * The two stacks are only ever pushed on or taken whole. Popping one ring would read the link of a ring that another
 * thread may have freed. Each push releases its ring, and pairs with the exchange that takes the stack.
 */
#include "ring_pool.h"

static void push(_Atomic(fl_crq *) *stack, fl_crq *ring) {
    fl_crq *top = atomic_load(stack);
    do {
        ring->link = top;
    } while (!atomic_compare_exchange_weak(stack, &top, ring));
}

/* Takes the whole stack, keeps its top, and puts the rest back beneath whatever was pushed meanwhile. */
static fl_crq *pop(_Atomic(fl_crq *) *stack) {
    fl_crq *top = atomic_load(stack) == NULL ? NULL : atomic_exchange(stack, NULL);
    fl_crq *rest = top == NULL ? NULL : top->link;
    for (fl_crq *none = NULL; rest != NULL && !atomic_compare_exchange_strong(stack, &none, rest); none = NULL) {
        for (fl_crq *newer = atomic_exchange(stack, NULL), *below; newer != NULL; newer = below) {
            below = newer->link;
            newer->link = rest;
            rest = newer;
        }
    }
    return top;
}

static size_t ring_bytes(const fl_ring_pool *pool) {
    return fl_crq_bytes(pool->queue->options.segment_size);
}

/* Publishes the endpoint. Pairs with the loads of `hazards` in is_in_use and lcrq_endpoints.c. */
void fl_ring_pool_add_hazard(fl_ring_pool *pool, fl_hazard *hazard) {
    fl_hazard *first = atomic_load(&pool->hazards);
    do {
        hazard->next = first;
    } while (!atomic_compare_exchange_weak(&pool->hazards, &first, hazard));
}

/* Hazards may have moved on since the last retirement, and at max_bytes there will be no next one. */
static fl_crq *take_cached(fl_ring_pool *pool) {
    if (atomic_load(&pool->cached) == NULL && atomic_load(&pool->retired) != NULL) {
        fl_ring_pool_sweep(pool);
    }
    fl_crq *ring = pop(&pool->cached);
    if (ring != NULL) {
        atomic_fetch_sub(&pool->cached_count, 1);
    }
    return ring;
}

void *fl_ring_pool_allocate(fl_ring_pool *pool, size_t bytes, fl_status *status) {
    fl_status refusal = FL_OK;
    void *memory = fl_allocate(pool->queue->budget, bytes, &refusal);
    if (refusal == FL_FULL) {
        fl_free(pool->queue->budget, take_cached(pool), ring_bytes(pool));
        return fl_allocate(pool->queue->budget, bytes, status);
    }
    *status = memory == NULL ? refusal : *status;
    return memory;
}

fl_crq *fl_ring_pool_take(fl_ring_pool *pool, fl_status *status) {
    const fl_options *options = &pool->queue->options;
    fl_crq *ring = take_cached(pool);
    if (ring == NULL && (ring = fl_allocate(pool->queue->budget, ring_bytes(pool), status)) == NULL) {
        return NULL;
    }
    fl_crq_reset(ring, options->segment_size, (uint32_t)pool->queue->first_count);
    return ring;
}

void fl_ring_pool_give(fl_ring_pool *pool, fl_crq *ring) {
    if (atomic_fetch_add(&pool->cached_count, 1) < pool->queue->options.cache_size) {
        push(&pool->cached, ring);
    } else {
        atomic_fetch_sub(&pool->cached_count, 1);
        fl_free(pool->queue->budget, ring, ring_bytes(pool));
    }
}

/* Pairs with the store in fl_protect. Seeing a hazard move on also acquires what its owner did to the ring. */
static bool is_in_use(fl_ring_pool *pool, fl_crq *ring) {
    /* Asking the last holder first keeps a sweep linear when many idle ends each hold a ring. */
    if (ring->holder != NULL && atomic_load(&ring->holder->ring) == ring) {
        return true;
    }
    ring->holder = atomic_load(&pool->hazards);
    while (ring->holder != NULL && atomic_load(&ring->holder->ring) != ring) {
        ring->holder = ring->holder->next;
    }
    return ring->holder != NULL;
}

void fl_ring_pool_sweep(fl_ring_pool *pool) {
    for (fl_crq *ring = atomic_exchange(&pool->retired, NULL), *below; ring != NULL; ring = below) {
        below = ring->link;
        if (is_in_use(pool, ring)) {
            push(&pool->retired, ring);
        } else {
            fl_ring_pool_give(pool, ring);
        }
    }
}

void fl_ring_pool_retire(fl_ring_pool *pool, fl_crq *ring) {
    push(&pool->retired, ring);
    fl_ring_pool_sweep(pool);
}

void fl_ring_pool_destroy(fl_ring_pool *pool, fl_crq *head) {
    for (fl_crq *ring = head, *next; ring != NULL; ring = next) {
        next = atomic_load(&ring->next);
        fl_free(pool->queue->budget, ring, ring_bytes(pool));
    }
    for (fl_crq *ring; (ring = pop(&pool->retired)) != NULL || (ring = pop(&pool->cached)) != NULL;) {
        fl_free(pool->queue->budget, ring, ring_bytes(pool));
    }
}
