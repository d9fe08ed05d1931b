/* What the public handles point to, and what an algorithm must provide. */
#ifndef FL_QUEUE_H
#define FL_QUEUE_H

#include "../jvm/for_java.h"
#include "../spsc/ring.h"
#include "../wait/event_count.h"

/* A quick call may not allocate, free or make a system call; it stops with FL_SLOW instead. */
typedef enum fl_mode { FL_ORDINARY, FL_QUICK } fl_mode;

/* How many values a call moved, and what stopped it if that was a lack of memory or of permission to get some. */
typedef struct fl_moved {
    size_t count;
    fl_status status;
} fl_moved;

typedef struct fl_operations {
    size_t bytes; /* of the algorithm's own struct, which starts with an fl_queue */
    bool many_senders;
    bool many_receivers;

    /* The struct comes zeroed, with its fl_queue filled in. After a failure `destroy` is still called. */
    fl_status (*create)(fl_queue *queue);
    void (*destroy)(fl_queue *queue);

    fl_status (*open_sender)(fl_queue *queue, fl_sender **sender);
    fl_status (*open_receiver)(fl_queue *queue, fl_receiver **receiver);
    void (*close_sender)(fl_sender *sender); /* these two may be NULL */
    void (*close_receiver)(fl_receiver *receiver);
    /* Any thread, even in a signal handler: fl_ring_shut on every such end. NULL where no window is ever open. */
    void (*summon_senders)(fl_queue *queue);
    void (*summon_receivers)(fl_queue *queue);
    uint64_t (*size)(fl_queue *queue);

    /* Batches, and single values that the ring's fast path did not serve. A full queue is a short count and FL_OK. */
    fl_moved (*push)(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode);
    fl_moved (*pop)(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode);
} fl_operations;

/* The senders of a queue, or its receivers. */
typedef struct fl_side {
    _Atomic uint64_t open; /* how many, or FL_SIDE_ENDED once there has been one and all are closed */
    fl_event_count events; /* where they sleep; it is shut when the other side must stop */
} fl_side;

#define FL_SIDE_ENDED UINT64_MAX

struct fl_queue {
    const fl_operations *operations;
    fl_queue *root;    /* the queue that the caller knows: this one, or the fan-in that this is a lane of */
    fl_budget *budget; /* the root's */
    fl_options options;
    uint64_t first_count; /* where the counters start */
    fl_side senders;      /* the rest is used in a root alone */
    fl_side receivers;
    atomic_bool drained; /* a receiver has seen the end, though others may not have counted their last values yet */
    fl_budget own_budget;
};

/* An algorithm with no ring of slots uses only the position, and keeps the window shut: see fl_ring_count. */
struct fl_sender {
    alignas(FL_LINE) fl_ring ring;
    fl_queue *queue;
};

struct fl_receiver {
    alignas(FL_LINE) fl_ring ring;
    fl_queue *queue;
    const struct fl_node_list *later_buffers; /* where a uSPSC's values may be when its window has none */
    uint64_t dry_at;                          /* the position of the last poll that found nothing */
    bool pop_deferred;                        /* the last FL_RESUME stood for a pop still to be made, not for itself */
};

/* Makes a queue from checked options; a lane if `root` is not NULL. fl_queue_destroy undoes it. */
fl_status fl_queue_make(const fl_operations *operations, const fl_options *options, uint64_t first_count,
                        fl_queue *root, fl_queue **queue);

/* Set up zeroed ends, with an empty window at the first count. */
void fl_sender_init(fl_sender *sender, fl_queue *queue);
void fl_receiver_init(fl_receiver *receiver, fl_queue *queue);

/* Pairs with the exchange that closes a side's last end, so all that its ends did is visible. */
static inline bool fl_side_has_ended(fl_side *side) {
    return atomic_load_explicit(&side->open, memory_order_acquire) == FL_SIDE_ENDED;
}

static inline bool fl_is_aborted(fl_queue *queue) {
    return fl_event_count_is_shut(&queue->root->senders.events);
}

/* These follow a change to the eventcount that the ends signal. */
static inline void fl_summon_senders(fl_queue *queue) {
    if (queue->operations->summon_senders != NULL) {
        queue->operations->summon_senders(queue);
    }
}

static inline void fl_summon_receivers(fl_queue *queue) {
    if (queue->operations->summon_receivers != NULL) {
        queue->operations->summon_receivers(queue);
    }
}

/* The result of a push that stopped for the given reason. */
static inline fl_moved fl_stopped(size_t count, fl_status reason) {
    return (fl_moved){count, reason == FL_FULL ? FL_OK : reason};
}

extern const fl_operations fl_fan_in_operations;

#endif
