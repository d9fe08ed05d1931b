/*
 * Who holds each role of a message queue, and whether they live.
 *
 * A holder locks two bytes of the file: the role's, which keeps others out, and one that belongs to its own generation,
 * which others test. A role is dead if its state says that it is held and that second byte is not locked. The two are
 * apart because Java can test a lock only by taking it, which must not get in a successor's way.
 *
 * Locks belong to an open file, which a fork shares. So each end opens the file afresh for its own, and a parent and
 * its children compete for a role as any processes do. An end that was open at the fork goes to the process that
 * first uses it, which starts a new generation to tell the others.
 */
#include "../base/futex.h"
#include "file_lock.h"
#include "message_queue.h"

static int64_t life_byte(fl_role role, uint32_t state) {
    return 2 + 2 * (int64_t)(state / FL_ONE_GENERATION) + role;
}

/* The one impossible status counts too, so that damage cannot hide a death. */
static bool is_held(uint32_t state) {
    return (state & FL_HELD) != 0;
}

/* Where the file cannot be opened again, the handle's own will do for the process that opened that. */
static fl_status open_for_locking(fl_message_end *end) {
    const fl_message_queue *queue = end->queue;
    end->file = queue->file == FL_NO_FILE ? FL_NO_FILE : fl_file_open(fl_alias_of(queue->file).path);
    if (end->file == FL_NO_FILE && queue->opener == getpid()) {
        end->file = queue->file;
    }
    return end->file == FL_NO_FILE && queue->file != FL_NO_FILE ? FL_SYSTEM_ERROR : FL_OK;
}

void fl_message_end_let_go(fl_message_end *end) {
    if (end->file != end->queue->file) {
        int cause = errno;
        close(end->file);
        errno = cause;
    }
}

static fl_status lock(const fl_message_end *end, int64_t byte) {
    return end->file == FL_NO_FILE ? FL_OK : fl_file_lock(end->file, byte);
}

static void unlock(const fl_message_end *end, int64_t byte) {
    if (end->file != FL_NO_FILE) {
        fl_file_unlock(end->file, byte);
    }
}

void fl_message_wake(fl_message_header *header, fl_role role) {
    /* Pairs with the exchange in message_waiter.c: it either follows that and sees it, or precedes it and is seen. */
    if (atomic_exchange(&header->sleeps[role], FL_AWAKE) == FL_ON_FUTEX) {
        fl_futex_wake(&header->sleeps[role], FL_FUTEX_SHARED);
    }
}

static void announce(fl_message_queue *queue, fl_role role, uint32_t state) {
    queue->states[role] = state;
    /* Pairs with the acquire load in fl_message_state. */
    atomic_store_explicit(&queue->header->states[role], state, memory_order_release);
    fl_message_wake(queue->header, fl_peer_of(role));
}

/* The caller has the role's byte. */
static fl_status succeed(fl_message_queue *queue, fl_message_end *end, fl_role role) {
    uint32_t last = fl_message_state(queue->header, role);
    if (role == FL_SENDER && (last & FL_STATUS_MASK) == FL_ENDED) {
        return FL_CLOSED;
    }
    uint32_t state = (last / FL_ONE_GENERATION + 1) * FL_ONE_GENERATION | FL_WAKES | FL_HELD;
    fl_status status = fl_message_cursor_init(&end->cursor, queue->header, queue->size, role);
    if (status == FL_OK && (status = lock(end, life_byte(role, state))) == FL_OK) {
        announce(queue, role, state);
    }
    return status;
}

static fl_status open_end(fl_message_queue *queue, fl_message_end *end, fl_role role, fl_wait wait) {
    if (wait != FL_PARK && wait != FL_SPIN && wait != FL_YIELD) {
        return FL_BAD_WAIT;
    }
    fl_take_lock(&fl_fork_lock);
    fl_status status = is_held(queue->states[role]) ? FL_ROLE_TAKEN : FL_CLOSED;
    if (queue->states[role] == FL_VACANT && !atomic_load(&queue->closed)) {
        *end = (fl_message_end){.queue = queue, .role = role, .wait = wait, .in_hand = FL_NOTHING, .forks = fl_forks()};
        if ((status = open_for_locking(end)) == FL_OK) {
            if ((status = lock(end, role)) == FL_OK && (status = succeed(queue, end, role)) != FL_OK) {
                unlock(end, role);
            }
            if (status != FL_OK) {
                fl_message_end_let_go(end);
            }
        }
    }
    fl_unlock(&fl_fork_lock);
    return status;
}

fl_status fl_message_sender_open(fl_message_queue *queue, fl_wait wait, fl_message_sender **sender) {
    fl_status status =
        queue == NULL || sender == NULL ? FL_NULL_ARGUMENT : open_end(queue, &queue->sender.end, FL_SENDER, wait);
    if (sender != NULL) {
        *sender = status == FL_OK ? &queue->sender : NULL;
    }
    return status;
}

fl_status fl_message_receiver_open(fl_message_queue *queue, fl_wait wait, fl_message_receiver **receiver) {
    fl_status status =
        queue == NULL || receiver == NULL ? FL_NULL_ARGUMENT : open_end(queue, &queue->receiver.end, FL_RECEIVER, wait);
    if (receiver != NULL) {
        *receiver = status == FL_OK ? &queue->receiver : NULL;
    }
    return status;
}

void fl_message_end_contest(fl_message_end *end) {
    fl_message_queue *queue = end->queue;
    fl_take_lock(&fl_fork_lock);
    end->forks = fl_forks();
    uint32_t state = queue->states[end->role];
    /* Each process has its own copy of plain memory. The contestants share their locks, so the loser unlocks nothing.
     */
    if (queue->file != FL_NO_FILE && is_held(state)) {
        uint32_t next = state + FL_ONE_GENERATION;
        fl_status status = FL_ROLE_TAKEN;
        if (fl_message_state(queue->header, end->role) == state) {
            status = lock(end, life_byte(end->role, next));
        }
        uint32_t expected = state;
        if (status == FL_OK && atomic_compare_exchange_strong(&queue->header->states[end->role], &expected, next)) {
            queue->states[end->role] = next;
            unlock(end, life_byte(end->role, state));
        } else {
            end->refusal = status == FL_OK ? FL_ROLE_TAKEN : status;
            queue->states[end->role] = state - FL_HELD + FL_ENDED;
            fl_message_end_let_go(end);
        }
    }
    fl_unlock(&fl_fork_lock);
}

/* An abort is not an end of stream: after one, the role is left as if its holder had died. */
static void close_end(fl_message_end *end) {
    fl_message_queue *queue = end->queue;
    (void)fl_message_end_standing(end);
    fl_take_lock(&fl_fork_lock);
    uint32_t state = queue->states[end->role];
    end->refusal = FL_CLOSED;
    end->in_hand = FL_NOTHING;
    if (is_held(state)) {
        queue->states[end->role] = state - FL_HELD + FL_ENDED;
        if (!atomic_load(&queue->closed)) {
            announce(queue, end->role, queue->states[end->role]);
        }
        unlock(end, life_byte(end->role, state));
        unlock(end, end->role);
        fl_message_end_let_go(end);
    }
    fl_unlock(&fl_fork_lock);
}

void fl_message_sender_close(fl_message_sender *sender) {
    if (sender != NULL) {
        close_end(&sender->end);
    }
}

void fl_message_receiver_close(fl_message_receiver *receiver) {
    if (receiver != NULL) {
        close_end(&receiver->end);
    }
}

void fl_message_queue_close(fl_message_queue *queue) {
    if (queue != NULL) {
        atomic_store(&queue->closed, true);
        fl_message_wake(queue->header, FL_SENDER);
        fl_message_wake(queue->header, FL_RECEIVER);
    }
}

bool fl_message_role_died(fl_message_queue *queue, fl_role role) {
    fl_take_lock(&fl_fork_lock);
    uint32_t state = fl_message_state(queue->header, role);
    /* A holder changes the state before it unlocks, so the second look tells a close from a death. */
    bool died = queue->file != FL_NO_FILE && !is_held(queue->states[role]) && is_held(state) &&
                !fl_file_is_locked(queue->file, life_byte(role, state)) &&
                fl_message_state(queue->header, role) == state;
    fl_unlock(&fl_fork_lock);
    return died;
}

int32_t fl_message_queue_sender_died(fl_message_queue *queue) {
    return queue != NULL && fl_message_role_died(queue, FL_SENDER);
}

int32_t fl_message_queue_receiver_died(fl_message_queue *queue) {
    return queue != NULL && fl_message_role_died(queue, FL_RECEIVER);
}
