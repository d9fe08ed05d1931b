/* Opening and closing a queue's ends, and the end of the stream that follows from it. */
#include "queue.h"

static void start(fl_ring *ring, uint64_t count, fl_side *other_side) {
    atomic_init(&ring->window.position, count);
    ring->end = count;
    ring->window.events = &other_side->events.word;
    ring->slip.position = count;
}

void fl_sender_init(fl_sender *sender, fl_queue *queue) {
    sender->queue = queue;
    start(&sender->ring, queue->first_count, &queue->root->receivers);
}

void fl_receiver_init(fl_receiver *receiver, fl_queue *queue) {
    receiver->queue = queue;
    start(&receiver->ring, queue->first_count, &queue->root->senders);
}

static fl_status join(fl_side *side, bool many) {
    uint64_t open = atomic_load(&side->open);
    do {
        if (open == FL_SIDE_ENDED || (open != 0 && !many)) {
            return open == FL_SIDE_ENDED ? FL_CLOSED : FL_ROLE_TAKEN;
        }
    } while (!atomic_compare_exchange_weak(&side->open, &open, open + 1));
    return FL_OK;
}

/* Returns whether this was the last end. The exchange releases what it did; pairs with fl_side_has_ended. */
static bool leave(fl_side *side) {
    uint64_t open = atomic_load(&side->open);
    while (open != FL_SIDE_ENDED &&
           !atomic_compare_exchange_weak(&side->open, &open, open == 1 ? FL_SIDE_ENDED : open - 1)) {
    }
    return open == 1;
}

static void release_sender(fl_sender *sender) {
    const fl_operations *operations = sender->queue->root->operations;
    if (operations->close_sender != NULL) {
        operations->close_sender(sender);
    }
}

static void release_receiver(fl_receiver *receiver) {
    const fl_operations *operations = receiver->queue->operations;
    if (operations->close_receiver != NULL) {
        operations->close_receiver(receiver);
    }
}

static fl_status check_open(fl_queue *queue, fl_side *side) {
    return fl_is_aborted(queue) || fl_side_has_ended(side) ? FL_CLOSED : FL_OK;
}

/* An end is counted only once it exists, so that failing to make one never ends the stream. */
fl_status fl_sender_open(fl_queue *queue, fl_sender **sender) {
    if (sender == NULL) {
        return FL_NULL_ARGUMENT;
    }
    *sender = NULL;
    fl_status status = queue == NULL ? FL_NULL_ARGUMENT : check_open(queue, &queue->senders);
    if (status == FL_OK && (status = queue->operations->open_sender(queue, sender)) == FL_OK &&
        (status = join(&queue->senders, queue->operations->many_senders)) != FL_OK) {
        release_sender(*sender);
        *sender = NULL;
    }
    return status;
}

fl_status fl_receiver_open(fl_queue *queue, fl_receiver **receiver) {
    if (receiver == NULL) {
        return FL_NULL_ARGUMENT;
    }
    *receiver = NULL;
    fl_status status = queue == NULL ? FL_NULL_ARGUMENT : check_open(queue, &queue->receivers);
    if (status == FL_OK && (status = queue->operations->open_receiver(queue, receiver)) == FL_OK &&
        (status = join(&queue->receivers, queue->operations->many_receivers)) != FL_OK) {
        release_receiver(*receiver);
        *receiver = NULL;
    }
    return status;
}

/* Every close wakes the receivers, because it may leave them a lane to reclaim. */
void fl_sender_close(fl_sender *sender) {
    if (sender != NULL) {
        fl_queue *queue = sender->queue->root;
        release_sender(sender);
        leave(&queue->senders);
        fl_event_count_wake(&queue->receivers.events);
    }
}

void fl_receiver_close(fl_receiver *receiver) {
    if (receiver != NULL) {
        fl_queue *queue = receiver->queue;
        release_receiver(receiver);
        if (leave(&queue->receivers)) {
            fl_event_count_shut(&queue->receivers.events);
            fl_summon_senders(queue);
        }
        fl_event_count_wake(&queue->senders.events);
    }
}

int32_t fl_is_finished(fl_receiver *receiver) {
    if (receiver == NULL) {
        return FL_NULL_ARGUMENT;
    }
    fl_queue *queue = receiver->queue;
    bool finished = atomic_load_explicit(&queue->drained, memory_order_relaxed) ||
                    (fl_side_has_ended(&queue->senders) && queue->operations->size(queue) == 0);
    return fl_is_aborted(queue) ? FL_CLOSED : finished;
}
