/*
 * A holder locks two bytes of the file: the role's, which keeps others out, and one that belongs to its own generation,
 * which others test. A role is dead if its state says that it is held and that second byte is not locked. The two are
 * apart because Java can test a lock only by taking it, which must not get in a successor's way.
 *
 * Locks belong to an open file, which a fork shares. So each endpoint opens the file afresh for its own, and a parent
 * and its children compete for a role as any processes do. An endpoint that was open at the fork goes to the process
 * that first uses it, which starts a new generation to tell the others.
 *
 * No step waits for another process, which may be stopped or dead.
 */
#include "message_roles.h"
#include "file_lock.h"
#include "message_peers.h"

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

static int64_t life_byte(const fl_message_end *end, uint32_t state) {
    return fl_life_byte(&end->queue->layout, end->role, state);
}

/* Pairs with the load in fl_message_state. */
static void announce(const fl_message_end *end, uint32_t state) {
    atomic_store(fl_state_word(&end->queue->layout, end->role), state);
}

static void wake_the_other_side(const fl_message_end *end) {
    if (end->kind == FL_SENDS) {
        fl_message_wake(&end->queue->layout, FL_READERS_SLEEP_AT);
    } else {
        fl_message_wake_senders(&end->queue->layout);
    }
}

/* The lane is already marked as held, so a closing sender either sees that or fails to swap the word. */
static fl_status join_stream(const fl_message_layout *layout) {
    _Atomic uint32_t *word = fl_word_at(layout, FL_STREAM_AT);
    for (uint32_t stream = atomic_load(word); (stream & FL_STATUS_MASK) != FL_ENDED;) {
        if (atomic_compare_exchange_strong(word, &stream, stream + FL_ONE_GENERATION)) {
            return FL_OK;
        }
    }
    return FL_CLOSED;
}

/* A dead sender counts as open, since the stream is not whole without it. */
static void end_stream_if_last(const fl_message_layout *layout) {
    _Atomic uint32_t *word = fl_word_at(layout, FL_STREAM_AT);
    uint32_t stream = atomic_load(word);
    do {
        for (uint32_t lane = 0; lane < layout->lanes; lane++) {
            if (fl_message_status(layout, lane) == FL_HELD) {
                return;
            }
        }
    } while (!atomic_compare_exchange_strong(word, &stream, stream | FL_ENDED));
}

/* While the place is in passing, senders take no new room. ring_sending.c has the other half. */
static void move_to_the_present(const fl_message_end *end, uint32_t state) {
    const fl_message_layout *layout = &end->queue->layout;
    announce(end, state | FL_IN_PASSING);
    for (uint32_t lane = 0; lane < layout->lanes; lane++) {
        atomic_store(fl_received(layout, lane, end->role - layout->lanes), atomic_load(fl_sent(layout, lane)));
    }
}

/* The caller has the role's byte. */
static fl_status succeed(fl_message_end *end) {
    const fl_message_layout *layout = &end->queue->layout;
    uint32_t last = fl_message_state(layout, end->role);
    uint32_t state = (last / FL_ONE_GENERATION + 1) * FL_ONE_GENERATION | FL_WAKES | FL_HELD;
    fl_status status =
        end->kind == FL_SENDS && fl_message_has_ended(layout) ? FL_CLOSED : lock(end, life_byte(end, state));
    if (status != FL_OK) {
        return status;
    }
    if (end->kind == FL_RECEIVES && !layout->is_version_1 && (last & FL_ENDED) != 0) {
        move_to_the_present(end, state);
    }
    if ((status = fl_message_cursor_init(&end->cursor, layout, end->role, FL_ON_FUTEX, NULL)) == FL_OK) {
        announce(end, state);
        status = end->kind == FL_SENDS && !layout->is_version_1 ? join_stream(layout) : FL_OK;
    }
    if (status == FL_OK) {
        end->queue->held[end->role] = state;
        end->holds_role = true;
    } else {
        announce(end, last);
        unlock(end, life_byte(end, state));
    }
    wake_the_other_side(end);
    return status;
}

static void forget_role(fl_message_end *end) {
    end->queue->held[end->role] = 0;
    end->holds_role = false;
    fl_message_end_let_go(end);
}

/* An endpoint that came through a fork, and that the other process has used since, holds nothing here any more. */
static void forget_lost_roles(fl_message_queue *queue) {
    for (fl_message_end *end = queue->ends; end != NULL; end = end->next) {
        if (end->holds_role && end->forks != fl_forks() &&
            queue->held[end->role] != fl_message_state(&queue->layout, end->role)) {
            end->refusal = FL_ROLE_TAKEN;
            forget_role(end);
        }
    }
}

static fl_status try_role(fl_message_end *end, uint32_t role) {
    end->role = role;
    fl_status status = end->queue->held[role] != 0 ? FL_ROLE_TAKEN : lock(end, role);
    if (status == FL_OK && (status = succeed(end)) != FL_OK) {
        unlock(end, role);
    }
    return status;
}

/* A sender that restarts should find its own lane: first come those that may be dead, then those that were left. */
static int rank_of_lane(uint32_t state) {
    return fl_is_held(state) ? 0 : state != 0 && (state & FL_STATUS_MASK) == FL_VACANT ? 1 : 2;
}

static fl_status take(fl_message_end *end, uint32_t first, uint32_t count, int first_rank) {
    forget_lost_roles(end->queue);
    if (open_for_locking(end) != FL_OK) {
        return FL_SYSTEM_ERROR;
    }
    fl_status status = FL_ROLE_TAKEN;
    for (int rank = first_rank; rank <= 2; rank++) {
        for (uint32_t role = first; role < first + count && status == FL_ROLE_TAKEN; role++) {
            if (rank == 2 || rank_of_lane(fl_message_state(&end->queue->layout, role)) == rank) {
                status = try_role(end, role);
            }
        }
    }
    if (status != FL_OK) {
        fl_message_end_let_go(end);
    }
    return status;
}

fl_status fl_message_take_lane(fl_message_end *end) {
    return take(end, 0, end->queue->layout.lanes, 0);
}

fl_status fl_message_take_role(fl_message_end *end, uint32_t first, uint32_t count) {
    return take(end, first, count, 2);
}

void fl_message_give_up_role(fl_message_end *end, fl_parting parting) {
    const fl_message_layout *layout = &end->queue->layout;
    uint32_t state = end->queue->held[end->role];
    if (parting == FL_CLOSING && end->kind == FL_SENDS && !layout->is_version_1) {
        /* A death from here until the last store is reported, so no reader waits for an end that never comes. */
        announce(end, state | FL_IN_PASSING);
        end_stream_if_last(layout);
    }
    if (parting != FL_ABANDONING) {
        announce(end, parting == FL_CLOSING ? state - FL_HELD + FL_ENDED : state & -(uint32_t)FL_ONE_GENERATION);
    }
    unlock(end, life_byte(end, state));
    unlock(end, end->role);
    forget_role(end);
    wake_the_other_side(end);
}

void fl_message_end_contest(fl_message_end *end) {
    fl_message_queue *queue = end->queue;
    fl_take_lock(&fl_fork_lock);
    end->forks = fl_forks();
    /* Each process has its own copy of plain memory. The contestants share their locks, so the loser unlocks none. */
    if (queue->file != FL_NO_FILE && end->holds_role) {
        uint32_t state = queue->held[end->role];
        uint32_t next = state + FL_ONE_GENERATION;
        fl_status status = FL_ROLE_TAKEN;
        if (fl_message_state(&queue->layout, end->role) == state) {
            status = lock(end, life_byte(end, next));
        }
        uint32_t expected = state;
        if (status == FL_OK &&
            atomic_compare_exchange_strong(fl_state_word(&queue->layout, end->role), &expected, next)) {
            queue->held[end->role] = next;
            unlock(end, life_byte(end, state));
        } else {
            end->refusal = status == FL_OK ? FL_ROLE_TAKEN : status;
            forget_role(end);
        }
    }
    fl_unlock(&fl_fork_lock);
}
