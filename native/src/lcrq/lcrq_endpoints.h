/*
 * The endpoints of an LCRQ. A closed one stays in the list, with its count, and is reused by the next to open. So there
 * is no limit on endpoints, they take memory only for the most that were open at once, and the list needs no lock.
 */
#ifndef FL_LCRQ_ENDPOINTS_H
#define FL_LCRQ_ENDPOINTS_H

#include "clusters.h"
#include "ring_pool.h"

typedef struct fl_lcrq_end {
    union {
        fl_sender sender;
        fl_receiver receiver;
    } handle;
    fl_whereabouts whereabouts;
    bool careful;    /* a sender that may have no new ring to go to */
    uint32_t streak; /* a receiver's calls in a row that found a value */
    alignas(FL_LINE) fl_hazard hazard;
    bool sends;
    atomic_bool open;
} fl_lcrq_end;

/* NULL on failure, with *status set as by fl_allocate. */
fl_lcrq_end *fl_lcrq_end_open(fl_ring_pool *pool, bool sends, fl_status *status);
void fl_lcrq_end_close(fl_ring_pool *pool, fl_lcrq_end *end);

/* What the senders have sent, less what the receivers have received. Wasted tickets make tail - head useless for this.
 */
uint64_t fl_lcrq_ends_size(fl_ring_pool *pool);

void fl_lcrq_ends_destroy(fl_ring_pool *pool);

#endif
