/* What all queues with one sender and one receiver share: the two ends and the size. */
#ifndef FL_SPSC_H
#define FL_SPSC_H

#include "../queue/queue.h"

typedef struct fl_spsc {
    fl_queue queue;
    fl_sender sender;
    fl_receiver receiver;

    /* For a lane of a fan-in; see fan_in.c. */
    _Atomic(struct fl_spsc *) next_lane;
    struct fl_spsc *previous_lane;
    atomic_bool abandoned;
} fl_spsc;

fl_spsc *fl_spsc_init(fl_queue *queue);

fl_status fl_spsc_open_sender(fl_queue *queue, fl_sender **sender);
fl_status fl_spsc_open_receiver(fl_queue *queue, fl_receiver **receiver);
void fl_spsc_summon_sender(fl_queue *queue);
void fl_spsc_summon_receiver(fl_queue *queue);
uint64_t fl_spsc_size(fl_queue *queue);

/* The entries of fl_operations that are the same for all of them. */
#define FL_SPSC_OPERATIONS                                                      \
    .open_sender = fl_spsc_open_sender, .open_receiver = fl_spsc_open_receiver, \
    .summon_senders = fl_spsc_summon_sender, .summon_receivers = fl_spsc_summon_receiver, .size = fl_spsc_size

#endif
