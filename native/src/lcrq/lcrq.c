/*
 * LCRQ (Morrison and Afek, PPoPP 2013): a Michael-Scott list of CRQ rings, for many senders and many receivers.
 *
 * A sender whose ring is full, or who is starving, closes it and appends a new ring that already holds its value. Some
 * sender's append succeeds, which is what makes the queue lock-free. A ring gets a successor only once it is closed, so
 * every value in it is older than any in the next.
 *
 * A receiver that finds the head ring empty and then sees a successor tries the ring a second time, because values may
 * have gone in between the two. Only what is empty after it has closed stays empty.
 *
 * A sender closes a ring only with the next one in hand. At max_bytes, or out of memory, the last ring therefore stays
 * open and goes on serving as a bounded queue.
 */
#include "lcrq_endpoints.h"

/* After this many fruitful calls in a row a receiver stops checking for emptiness before it takes a ticket. */
#define CONFIDENT_STREAK 64

typedef struct lcrq {
    fl_queue queue;
    alignas(FL_LINE) _Atomic(fl_crq *) head; /* these two change once a ring, so they can share a line */
    _Atomic(fl_crq *) tail;
    fl_clusters clusters;
    alignas(FL_LINE) fl_ring_pool pool;
} lcrq;

/* One end of each kind is made now, so that a queue which has reached max_bytes can still be drained. */
static fl_status create(fl_queue *queue) {
    lcrq *self = (lcrq *)queue;
    self->pool.queue = queue;
    if (!fl_has_wide_cas()) {
        return FL_UNSUPPORTED;
    }
    fl_status status = queue->options.algorithm == FL_LCRQ_H ? fl_clusters_init(&self->clusters, queue) : FL_OK;
    for (int sends = 0; sends < 2 && status == FL_OK; sends++) {
        fl_lcrq_end *end = fl_lcrq_end_open(&self->pool, sends, &status);
        if (end != NULL) {
            fl_lcrq_end_close(&self->pool, end);
        }
    }
    fl_crq *ring = status == FL_OK ? fl_ring_pool_take(&self->pool, &status) : NULL;
    atomic_init(&self->head, ring);
    atomic_init(&self->tail, ring);
    return status;
}

static void destroy(fl_queue *queue) {
    lcrq *self = (lcrq *)queue;
    fl_ring_pool_destroy(&self->pool, atomic_load(&self->head));
    fl_lcrq_ends_destroy(&self->pool);
    fl_clusters_destroy(&self->clusters, queue);
}

static void advance(_Atomic(fl_crq *) *pointer, fl_crq *from, fl_crq *to) {
    atomic_compare_exchange_strong(pointer, &from, to);
}

/* Closes `ring` and tries to put `fresh` after it, with the value inside. The loser's ring goes back to the pool. */
static bool append(lcrq *self, fl_crq *ring, fl_crq *fresh, int64_t value) {
    fl_crq_close(ring);
    atomic_store_explicit(&fresh->cluster, atomic_load(&ring->cluster), memory_order_relaxed);
    fl_crq_enqueue(fresh, &value, 1, false);
    fl_crq *none = NULL;
    /* Publishes the ring and its value. Pairs with the loads of `next` in push and pop. */
    if (atomic_compare_exchange_strong(&ring->next, &none, fresh)) {
        advance(&self->tail, ring, fresh);
        return true;
    }
    fl_crq_dequeue(fresh, &value, 1, false, FL_ORDINARY);
    fl_ring_pool_give(&self->pool, fresh);
    return false;
}

static fl_moved push(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    lcrq *self = (lcrq *)sender->queue;
    fl_lcrq_end *end = (fl_lcrq_end *)sender;
    fl_status status = FL_OK;
    size_t done = 0;
    while (done < count && status == FL_OK) {
        fl_crq *ring = fl_protect(&end->hazard, &self->tail);
        fl_crq *next = atomic_load(&ring->next);
        if (next != NULL) {
            advance(&self->tail, ring, next);
            status = mode == FL_QUICK ? FL_SLOW : FL_OK;
            continue;
        }
        if (self->clusters.cpus != 0 &&
            fl_take_turn(&self->clusters, &end->whereabouts, &ring->cluster, mode) != FL_OK) {
            status = FL_SLOW;
            break;
        }
        done += fl_crq_enqueue(ring, &values[done], count - done, end->careful);
        end->careful = done < count || (end->careful && fl_crq_is_crowded(ring));
        if (done == count || atomic_load(&ring->next) != NULL) {
            continue;
        }
        fl_status refusal = FL_SLOW;
        fl_crq *fresh = mode == FL_QUICK ? NULL : fl_ring_pool_take(&self->pool, &refusal);
        if (fresh != NULL) {
            done += append(self, ring, fresh, values[done]);
            end->careful = false;
            fl_protect(&end->hazard, &self->tail);
        } else if (refusal == FL_SLOW || (fl_crq_is_blocked(ring) && atomic_load(&ring->next) == NULL)) {
            /* "Full" is said only of a ring with a value in the way, whose receiver will wake this sender. */
            status = refusal;
        }
    }
    fl_ring_count(&sender->ring, done, memory_order_relaxed);
    return fl_stopped(done, status);
}

/* The list's tail must leave a ring before it is retired, or a sender could still find it there. */
static void retire_head(lcrq *self, fl_lcrq_end *end, fl_crq *ring, fl_crq *next) {
    advance(&self->tail, ring, next);
    fl_crq *expected = ring;
    if (atomic_compare_exchange_strong(&self->head, &expected, next)) {
        fl_protect(&end->hazard, &self->head);
        fl_ring_pool_retire(&self->pool, ring);
    }
}

static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    lcrq *self = (lcrq *)receiver->queue;
    fl_lcrq_end *end = (fl_lcrq_end *)receiver;
    fl_moved total = {0, FL_OK};
    /* Once `next` is known, the next time round is the second try. */
    for (fl_crq *ring = fl_protect(&end->hazard, &self->head), *next = NULL;;) {
        /* An idle poller must not take the turn from those who have work. */
        if (self->clusters.cpus != 0 && !fl_crq_is_empty(ring) &&
            (total.status = fl_take_turn(&self->clusters, &end->whereabouts, &ring->cluster, mode)) != FL_OK) {
            break;
        }
        fl_moved moved =
            fl_crq_dequeue(ring, &into[total.count], count - total.count, end->streak < CONFIDENT_STREAK, mode);
        total = (fl_moved){total.count + moved.count, moved.status};
        if (total.count == count || total.status != FL_OK) {
            break;
        }
        if (next == NULL) {
            if ((next = atomic_load(&ring->next)) == NULL) {
                break;
            }
        } else if (mode == FL_QUICK) {
            total.status = FL_SLOW;
            break;
        } else {
            retire_head(self, end, ring, next);
            ring = fl_protect(&end->hazard, &self->head);
            next = NULL;
        }
    }
    end->streak = total.count == 0 ? 0 : end->streak + (end->streak < CONFIDENT_STREAK);
    fl_ring_count(&receiver->ring, total.count, memory_order_relaxed);
    return total;
}

static fl_status open_sender(fl_queue *queue, fl_sender **sender) {
    fl_status status = FL_OK;
    *sender = (fl_sender *)fl_lcrq_end_open(&((lcrq *)queue)->pool, true, &status);
    return status;
}

static fl_status open_receiver(fl_queue *queue, fl_receiver **receiver) {
    fl_status status = FL_OK;
    *receiver = (fl_receiver *)fl_lcrq_end_open(&((lcrq *)queue)->pool, false, &status);
    return status;
}

static void close_sender(fl_sender *sender) {
    fl_lcrq_end_close(&((lcrq *)sender->queue)->pool, (fl_lcrq_end *)sender);
}

static void close_receiver(fl_receiver *receiver) {
    fl_lcrq_end_close(&((lcrq *)receiver->queue)->pool, (fl_lcrq_end *)receiver);
}

static uint64_t size(fl_queue *queue) {
    return fl_lcrq_ends_size(&((lcrq *)queue)->pool);
}

const fl_operations fl_lcrq_operations = {.bytes = sizeof(lcrq),
                                          .many_senders = true,
                                          .many_receivers = true,
                                          .create = create,
                                          .destroy = destroy,
                                          .open_sender = open_sender,
                                          .open_receiver = open_receiver,
                                          .close_sender = close_sender,
                                          .close_receiver = close_receiver,
                                          .size = size,
                                          .push = push,
                                          .pop = pop};
