/* Opening and closing the endpoints of a message queue, and closing and freeing its handle. */
#include "message_peers.h"
#include "message_roles.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* In place of a receiver's place. */
#define ANY_PLACE (-1)

/* A closed endpoint of that kind, or else a new one. */
static fl_message_end *spare_end(fl_message_queue *queue, fl_end_kind kind) {
    fl_message_end *end = queue->ends;
    while (end != NULL && (end->kind != kind || end->is_open)) {
        end = end->next;
    }
    if (end != NULL) {
        return end;
    }
    end = aligned_alloc(alignof(fl_message_end), sizeof *end);
    fl_checkpoint *seen = kind == FL_OBSERVES ? calloc(queue->layout.lanes, sizeof *seen) : NULL;
    if (end == NULL || (kind == FL_OBSERVES && seen == NULL)) {
        free(end);
        free(seen);
        return NULL;
    }
    *end = (fl_message_end){.queue = queue, .kind = kind, .seen = seen, .next = queue->ends};
    queue->ends = end;
    return end;
}

static fl_status why_not(const fl_message_queue *queue, fl_end_kind kind, int64_t place, fl_wait wait) {
    const fl_message_layout *layout = &queue->layout;
    if (wait != FL_PARK && wait != FL_SPIN && wait != FL_YIELD) {
        return FL_BAD_WAIT;
    }
    if (kind == FL_OBSERVES && !layout->observable) {
        return FL_NOT_OBSERVABLE;
    }
    if (kind == FL_RECEIVES && (place >= layout->places || layout->places == 0)) {
        return FL_BAD_PLACE;
    }
    bool is_over = kind == FL_SENDS ? fl_message_has_ended(layout) : kind == FL_RECEIVES && queue->receiver_is_over;
    return is_over || atomic_load(&queue->closed) ? FL_CLOSED : FL_OK;
}

static fl_status start(fl_message_end *end, int64_t place, fl_wait wait) {
    const fl_message_layout *layout = &end->queue->layout;
    *end = (fl_message_end){.queue = end->queue,
                            .kind = end->kind,
                            .seen = end->seen,
                            .next = end->next,
                            .wait = wait,
                            .in_hand = FL_NOTHING,
                            .forks = fl_forks()};
    fl_status status = end->kind == FL_SENDS ? fl_message_take_lane(end)
                       : end->kind == FL_OBSERVES
                           ? fl_message_cursor_init(&end->cursor, layout, FL_OBSERVER, 0, end->seen)
                       : place == ANY_PLACE ? fl_message_take_role(end, layout->lanes, layout->places)
                                            : fl_message_take_role(end, layout->lanes + (uint32_t)place, 1);
    end->is_open = status == FL_OK;
    end->refusal = end->is_open ? FL_OK : FL_CLOSED;
    return status;
}

/* Each public type of endpoint begins with its fl_message_end. */
static void *open_end(fl_message_queue *queue, fl_end_kind kind, int64_t place, fl_wait wait, fl_status *status) {
    fl_message_end *end = NULL;
    *status = FL_NULL_ARGUMENT;
    if (queue != NULL) {
        fl_take_lock(&fl_fork_lock);
        if ((*status = why_not(queue, kind, place, wait)) == FL_OK) {
            end = spare_end(queue, kind);
            *status = end == NULL ? FL_NO_MEMORY : start(end, place, wait);
        }
        fl_unlock(&fl_fork_lock);
    }
    return *status == FL_OK ? end : NULL;
}

fl_status fl_message_sender_open(fl_message_queue *queue, fl_wait wait, fl_message_sender **sender) {
    fl_status status = FL_NULL_ARGUMENT;
    if (sender != NULL) {
        *sender = open_end(queue, FL_SENDS, ANY_PLACE, wait, &status);
    }
    return status;
}

fl_status fl_message_receiver_open(fl_message_queue *queue, fl_wait wait, fl_message_receiver **receiver) {
    fl_status status = FL_NULL_ARGUMENT;
    if (receiver != NULL) {
        *receiver = open_end(queue, FL_RECEIVES, ANY_PLACE, wait, &status);
    }
    return status;
}

fl_status fl_message_receiver_open_at(fl_message_queue *queue, uint32_t place, fl_wait wait,
                                      fl_message_receiver **receiver) {
    fl_status status = FL_NULL_ARGUMENT;
    if (receiver != NULL) {
        *receiver = open_end(queue, FL_RECEIVES, place, wait, &status);
    }
    return status;
}

fl_status fl_message_observer_open(fl_message_queue *queue, fl_wait wait, fl_message_observer **observer) {
    fl_status status = FL_NULL_ARGUMENT;
    if (observer != NULL) {
        *observer = open_end(queue, FL_OBSERVES, ANY_PLACE, wait, &status);
    }
    return status;
}

/* An abort is not an end of stream: after one, the role is left as if its holder had died. */
static void close_end(void *endpoint, fl_parting parting) {
    fl_message_end *end = endpoint;
    if (end == NULL) {
        return;
    }
    fl_message_queue *queue = end->queue;
    (void)fl_message_end_standing(end);
    fl_take_lock(&fl_fork_lock);
    end->refusal = FL_CLOSED;
    end->in_hand = FL_NOTHING;
    end->is_open = false;
    if (end->holds_role) {
        queue->receiver_is_over |= queue->layout.is_version_1 && end->kind == FL_RECEIVES && parting == FL_CLOSING;
        fl_message_give_up_role(end, atomic_load(&queue->closed) ? FL_ABANDONING : parting);
    }
    fl_unlock(&fl_fork_lock);
}

void fl_message_sender_close(fl_message_sender *sender) {
    close_end(sender, FL_CLOSING);
}

void fl_message_sender_leave(fl_message_sender *sender) {
    close_end(sender, FL_LEAVING);
}

void fl_message_receiver_close(fl_message_receiver *receiver) {
    close_end(receiver, FL_CLOSING);
}

void fl_message_receiver_leave(fl_message_receiver *receiver) {
    close_end(receiver, FL_LEAVING);
}

void fl_message_observer_close(fl_message_observer *observer) {
    close_end(observer, FL_CLOSING);
}

void fl_message_queue_close(fl_message_queue *queue) {
    if (queue != NULL) {
        atomic_store(&queue->closed, true);
        fl_message_wake_senders(&queue->layout);
        fl_message_wake(&queue->layout, FL_READERS_SLEEP_AT);
    }
}

void fl_message_queue_destroy(fl_message_queue *queue) {
    if (queue == NULL) {
        return;
    }
    /* The locks go with the last descriptor, not by an unlock, which in a forked child would take the parent's too. */
    for (fl_message_end *end = queue->ends, *next; end != NULL; end = next) {
        next = end->next;
        if (end->holds_role) {
            fl_message_end_let_go(end);
        }
        free(end->seen);
        free(end);
    }
    munmap(queue->layout.base, queue->layout.size);
    if (queue->file != FL_NO_FILE) {
        close(queue->file);
    }
    free(queue);
}
