/*
 * Many senders to one receiver, over one SPSC queue (a lane) for each sender. A sender's handle is its lane's own, so
 * sending is exactly as in SPSC, and neither side makes a read-modify-write for a value.
 *
 * The receiver goes round the lanes and takes at most a quantum from each, so a busy sender starves no other. It
 * reports "empty" only after a whole lap, begun during the call, on which it found nothing.
 *
 * Joining senders add lanes at the front of the list, and only the receiver removes them while it is open, so it can
 * walk the list with no lock. The lock orders those changes and keeps lanes alive while another thread adds up their
 * sizes. The receiver only ever tries it.
 *
 * A summons walks the list with no lock too, since a signal handler may close the queue. It counts itself in first, and
 * a lane that has been unlinked is freed only once no summons is under way. Only during a close can the receiver wait
 * for one.
 */
#include "../base/lock.h"
#include "../queue/options.h"
#include "spsc.h"

/* Long enough to spread the cost of changing lanes, short enough that a lap over many lanes takes microseconds. */
#define QUANTUM 128

/* Keeps a quick call short however many lanes there are. */
#define MAX_QUICK_VISITS 256

typedef struct fan_in {
    fl_queue queue;
    const fl_operations *lane_operations;
    _Atomic(fl_spsc *) first;
    alignas(FL_LINE) fl_lock lock;
    _Atomic uint32_t summonses;
    fl_receiver receiver;
    fl_spsc *current; /* the receiver's; NULL between laps */
    size_t quota;     /* what it may still take from the current lane */
} fan_in;

static fl_status create(fl_queue *queue) {
    fan_in *self = (fan_in *)queue;
    fl_receiver_init(&self->receiver, queue);
    fl_status status = fl_options_check(&queue->options, &self->lane_operations);
    if (status == FL_OK && queue->options.max_bytes != 0) {
        /* The limit must leave room for one sender at least. */
        fl_queue *trial = NULL;
        status = fl_queue_make(self->lane_operations, &queue->options, queue->first_count, queue, &trial);
        fl_queue_destroy(trial);
    }
    return status;
}

static fl_spsc *first_lane(fan_in *self) {
    /* Pairs with the stores in open_sender and reclaim. */
    return atomic_load(&self->first);
}

static fl_spsc *lane_after(fl_spsc *lane) {
    return atomic_load(&lane->next_lane);
}

static void summon_senders(fl_queue *queue) {
    fan_in *self = (fan_in *)queue;
    atomic_fetch_add(&self->summonses, 1);
    for (fl_spsc *lane = first_lane(self); lane != NULL; lane = lane_after(lane)) {
        fl_spsc_summon_sender(&lane->queue);
    }
    atomic_fetch_sub(&self->summonses, 1);
}

static void destroy(fl_queue *queue) {
    for (fl_spsc *lane = first_lane((fan_in *)queue), *next; lane != NULL; lane = next) {
        next = lane_after(lane);
        fl_queue_destroy(&lane->queue);
    }
}

static fl_status open_sender(fl_queue *queue, fl_sender **sender) {
    fan_in *self = (fan_in *)queue;
    fl_queue *made;
    fl_status status = fl_queue_make(self->lane_operations, &queue->options, queue->first_count, queue, &made);
    if (status != FL_OK) {
        return status;
    }
    fl_spsc *lane = (fl_spsc *)made;
    fl_take_lock(&self->lock);
    fl_spsc *second = first_lane(self);
    atomic_init(&lane->next_lane, second);
    if (second != NULL) {
        second->previous_lane = lane;
    }
    /* The lane must be whole before the receiver can reach it. Pairs with first_lane. */
    atomic_store(&self->first, lane);
    fl_unlock(&self->lock);
    *sender = &lane->sender;
    return FL_OK;
}

static fl_status open_receiver(fl_queue *queue, fl_receiver **receiver) {
    *receiver = &((fan_in *)queue)->receiver;
    return FL_OK;
}

static uint64_t size(fl_queue *queue) {
    fan_in *self = (fan_in *)queue;
    uint64_t total = 0;
    fl_take_lock(&self->lock);
    for (fl_spsc *lane = first_lane(self); lane != NULL; lane = lane_after(lane)) {
        total += fl_spsc_size(&lane->queue);
    }
    fl_unlock(&self->lock);
    return total;
}

/* The sender may have sent more between the receiver's miss and its close, so the size is read after the flag. */
static bool is_spent(fl_spsc *lane) {
    /* Pairs with the release store in close_sender. */
    return atomic_load_explicit(&lane->abandoned, memory_order_acquire) && fl_spsc_size(&lane->queue) == 0;
}

/* Takes the lock held, and releases it. */
static void reclaim(fan_in *self, fl_spsc *lane) {
    fl_spsc *next = lane_after(lane);
    if (next != NULL) {
        next->previous_lane = lane->previous_lane;
    }
    atomic_store(lane->previous_lane != NULL ? &lane->previous_lane->next_lane : &self->first, next);
    fl_unlock(&self->lock);
    /* A summons that is not counted yet will not find the lane. */
    while (atomic_load(&self->summonses) != 0) {
        sched_yield();
    }
    fl_queue_destroy(&lane->queue);
}

static void close_sender(fl_sender *sender) {
    fl_spsc *lane = (fl_spsc *)sender->queue;
    fan_in *self = (fan_in *)lane->queue.root;
    if (fl_side_has_ended(&self->queue.receivers)) {
        fl_take_lock(&self->lock);
        reclaim(self, lane);
    } else {
        /* The sender's last touch of its lane, which the receiver may free at once. Pairs with is_spent. */
        atomic_store_explicit(&lane->abandoned, true, memory_order_release);
    }
}

static void turn_to(fan_in *self, fl_spsc *lane) {
    self->current = lane;
    self->quota = QUANTUM;
}

static FL_NOINLINE fl_moved go_round(fan_in *self, int64_t *into, size_t count, fl_mode mode) {
    size_t done = 0;
    size_t visits = 0;
    /* Another lap is worth making only if a lane had more than its quantum on this one. */
    for (bool last_lap = false; done < count;) {
        fl_spsc *lane = self->current;
        if (lane == NULL) {
            if (last_lap) {
                break;
            }
            last_lap = true;
            turn_to(self, first_lane(self));
            continue;
        }
        if (mode == FL_QUICK && ++visits > MAX_QUICK_VISITS) {
            return (fl_moved){done, FL_SLOW};
        }
        size_t wanted = fl_least(count - done, self->quota);
        lane->receiver.ring.may_slip = self->receiver.ring.may_slip;
        fl_moved moved = self->lane_operations->pop(&lane->receiver, &into[done], wanted, mode);
        self->receiver.ring.may_slip = lane->receiver.ring.may_slip;
        done += moved.count;
        self->quota -= moved.count;
        last_lap = last_lap && self->quota != 0;
        bool spent = moved.count < wanted && is_spent(lane);
        if (moved.status == FL_SLOW || (spent && mode == FL_QUICK)) {
            return (fl_moved){done, FL_SLOW};
        }
        if (moved.count < wanted || self->quota == 0) {
            turn_to(self, lane_after(lane));
        }
        /* If the lock is taken, the lane waits for a later lap. */
        if (spent && fl_try_lock(&self->lock)) {
            reclaim(self, lane);
        }
    }
    return (fl_moved){done, FL_OK};
}

static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    fan_in *self = (fan_in *)receiver->queue;
    if (count == 1 && self->current != NULL && self->quota > 1 &&
        fl_window_pop(&self->current->receiver.ring.window, into)) {
        self->quota--;
        return (fl_moved){1, FL_OK};
    }
    return go_round(self, into, count, mode);
}

/* There is no push: a sender's queue is its lane. */
const fl_operations fl_fan_in_operations = {.bytes = sizeof(fan_in),
                                            .many_senders = true,
                                            .create = create,
                                            .destroy = destroy,
                                            .open_sender = open_sender,
                                            .close_sender = close_sender,
                                            .open_receiver = open_receiver,
                                            .summon_senders = summon_senders,
                                            .size = size,
                                            .pop = pop};
