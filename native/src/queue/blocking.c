/* The calls that wait: each repeats its non-blocking twin under a waiter. */
#include "../wait/waiter.h"
#include "transfer.h"

/* Whether any one sleeper of a side can use what a move leaves: a value, or room in a ring that all senders share. */
static bool shares(const fl_side *side, const fl_queue *root) {
    return side == &root->receivers
               ? root->operations->many_receivers
               : root->operations->many_senders && root->options.capacity != 0 && !root->options.fan_in;
}

static void count_sharer(fl_side *side, const fl_queue *root, int32_t change) {
    if (shares(side, root)) {
        atomic_fetch_add(&side->events.sharers, (uint32_t)change);
    }
}

static fl_waiter waiter_on(fl_side *side, const fl_queue *queue, int64_t timeout) {
    bool sends = side == &queue->root->senders;
    return (fl_waiter){.events = &side->events,
                       .wait = queue->options.wait,
                       .timeout = timeout,
                       .naps = sends && !shares(side, queue->root),
                       .summon = sends ? fl_summon_receivers : fl_summon_senders,
                       .queue = queue->root};
}

static fl_status await_room(fl_sender *sender, const int64_t *values, size_t count, int64_t timeout, size_t *sent) {
    fl_waiter waiter = waiter_on(&sender->queue->root->senders, sender->queue, timeout);
    while (*sent < count && fl_waiter_pause(&waiter)) {
        ptrdiff_t pushed = fl_push_checked(sender, &values[*sent], count - *sent);
        if (pushed < 0) {
            return (fl_status)pushed;
        }
        *sent += (size_t)pushed;
        if (pushed > 0) {
            fl_waiter_progressed(&waiter);
        }
    }
    return *sent < count ? FL_TIMED_OUT : FL_OK;
}

fl_status fl_put_batch(fl_sender *sender, const int64_t *values, size_t count, int64_t timeout, size_t *sent) {
    size_t unwanted;
    sent = sent == NULL ? &unwanted : sent;
    *sent = 0;
    fl_status status = fl_check_batch(sender, values, count);
    if (status != FL_OK || fl_contains_empty(values, count)) {
        return status != FL_OK ? status : FL_BAD_VALUE;
    }
    fl_queue *root = sender->queue->root;
    ptrdiff_t pushed = count == 0 ? 0 : fl_push_checked(sender, values, count);
    *sent = pushed < 0 ? 0 : (size_t)pushed;
    if (pushed < 0 || *sent == count) {
        return pushed < 0 ? (fl_status)pushed : FL_OK;
    }
    count_sharer(&root->senders, root, 1);
    status = await_room(sender, values, count, timeout, sent);
    count_sharer(&root->senders, root, -1);
    return status;
}

fl_status fl_put(fl_sender *sender, int64_t value, int64_t timeout) {
    fl_status status = fl_push(sender, value);
    return status == FL_FULL ? fl_put_batch(sender, &value, 1, timeout, NULL) : status;
}

static ptrdiff_t await_values(fl_receiver *receiver, int64_t *into, size_t count, int64_t timeout) {
    fl_queue *queue = receiver->queue;
    fl_waiter waiter = waiter_on(&queue->receivers, queue, timeout);
    do {
        /* Read first: a queue found empty after the senders have ended stays empty. */
        bool ended = fl_side_has_ended(&queue->senders);
        ptrdiff_t popped = fl_pop_batch(receiver, into, count);
        if (popped != 0) {
            return popped;
        }
        if (ended) {
            atomic_store_explicit(&queue->drained, true, memory_order_relaxed);
            return FL_END;
        }
    } while (fl_waiter_pause(&waiter));
    return FL_TIMED_OUT;
}

ptrdiff_t fl_take_batch(fl_receiver *receiver, int64_t *into, size_t count, int64_t timeout) {
    ptrdiff_t popped = fl_pop_batch(receiver, into, count);
    if (popped != 0) {
        return popped;
    }
    if (count == 0) {
        int32_t finished = fl_is_finished(receiver);
        return finished == 1 ? FL_END : finished;
    }
    count_sharer(&receiver->queue->receivers, receiver->queue, 1);
    popped = await_values(receiver, into, count, timeout);
    count_sharer(&receiver->queue->receivers, receiver->queue, -1);
    return popped;
}

fl_status fl_take(fl_receiver *receiver, int64_t *value, int64_t timeout) {
    if (value != NULL && (*value = fl_pop(receiver)) != FL_EMPTY) {
        return FL_OK;
    }
    ptrdiff_t popped = fl_take_batch(receiver, value, 1, timeout);
    return popped == 1 ? FL_OK : (fl_status)popped;
}
