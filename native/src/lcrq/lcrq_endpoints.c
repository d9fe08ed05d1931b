#include "lcrq_endpoints.h"

/* The pool's list of hazards is the list of endpoints too. */
static fl_lcrq_end *end_of(fl_hazard *hazard) {
    return hazard == NULL ? NULL : (fl_lcrq_end *)((char *)hazard - offsetof(fl_lcrq_end, hazard));
}

static fl_lcrq_end *first_end(fl_ring_pool *pool) {
    return end_of(atomic_load(&pool->hazards));
}

fl_lcrq_end *fl_lcrq_end_open(fl_ring_pool *pool, bool sends, fl_status *status) {
    for (fl_lcrq_end *end = first_end(pool); end != NULL; end = end_of(end->hazard.next)) {
        /* Acquires what the last user left. Pairs with the store in fl_lcrq_end_close. */
        if (end->sends == sends && !atomic_load(&end->open) && !atomic_exchange(&end->open, true)) {
            return end;
        }
    }
    fl_lcrq_end *end = fl_ring_pool_allocate(pool, sizeof *end, status);
    if (end == NULL) {
        return NULL;
    }
    if (sends) {
        fl_sender_init(&end->handle.sender, pool->queue);
    } else {
        fl_receiver_init(&end->handle.receiver, pool->queue);
    }
    end->sends = sends;
    atomic_init(&end->open, true);
    fl_ring_pool_add_hazard(pool, &end->hazard);
    return end;
}

void fl_lcrq_end_close(fl_ring_pool *pool, fl_lcrq_end *end) {
    end->whereabouts.calls_left = 0;
    end->streak = 0;
    if (!end->sends) {
        end->handle.receiver.pop_deferred = false;
    }
    /* These pair with the loads in is_in_use, and with the exchange in fl_lcrq_end_open. */
    atomic_store(&end->hazard.ring, NULL);
    atomic_store(&end->open, false);
    fl_ring_pool_sweep(pool);
}

uint64_t fl_lcrq_ends_size(fl_ring_pool *pool) {
    uint64_t first_count = pool->queue->first_count;
    uint64_t size = 0;
    for (fl_lcrq_end *end = first_end(pool); end != NULL; end = end_of(end->hazard.next)) {
        size += end->sends ? fl_ring_position(&end->handle.sender.ring) - first_count
                           : first_count - fl_ring_position(&end->handle.receiver.ring);
    }
    return (int64_t)size < 0 ? 0 : size;
}

void fl_lcrq_ends_destroy(fl_ring_pool *pool) {
    for (fl_lcrq_end *end = first_end(pool), *next; end != NULL; end = next) {
        next = end_of(end->hazard.next);
        fl_free(pool->queue->budget, end, sizeof *end);
    }
}
