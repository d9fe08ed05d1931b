#include "message_peers.h"
#include "../base/futex.h"
#include "file_lock.h"

static bool has_died(fl_message_queue *queue, uint32_t role) {
    uint32_t state = fl_message_state(&queue->layout, role);
    if (queue->file == FL_NO_FILE || !fl_is_held(state)) {
        return false;
    }
    fl_take_lock(&fl_fork_lock);
    /* A holder changes the state before it unlocks, so the second look tells a close from a death. */
    bool died = queue->held[role] != state &&
                !fl_file_is_locked(queue->file, fl_life_byte(&queue->layout, role, state)) &&
                fl_message_state(&queue->layout, role) == state;
    fl_unlock(&fl_fork_lock);
    return died;
}

static bool any_has_died(fl_message_queue *queue, uint32_t first, uint32_t count) {
    for (uint32_t role = first; role < first + count; role++) {
        if (has_died(queue, role)) {
            return true;
        }
    }
    return false;
}

int32_t fl_message_queue_sender_died(fl_message_queue *queue) {
    return queue != NULL && any_has_died(queue, 0, queue->layout.lanes);
}

int32_t fl_message_queue_receiver_died(fl_message_queue *queue) {
    return queue != NULL && any_has_died(queue, queue->layout.lanes, queue->layout.places);
}

int64_t fl_message_queue_backlog(fl_message_queue *queue, uint32_t place) {
    if (queue == NULL || place >= queue->layout.places) {
        return queue == NULL ? FL_NULL_ARGUMENT : FL_BAD_PLACE;
    }
    const fl_message_layout *layout = &queue->layout;
    if (!layout->is_version_1 && (fl_message_state(layout, layout->lanes + place) & FL_ENDED) != 0) {
        return 0;
    }
    uint64_t bytes = 0;
    for (uint32_t lane = 0; lane < layout->lanes; lane++) {
        uint64_t received = atomic_load(fl_received(layout, lane, place));
        bytes += fl_least(atomic_load(fl_sent(layout, lane)) - received, layout->capacity);
    }
    return (int64_t)bytes;
}

static fl_prospect prospect_of_reader(fl_message_queue *queue) {
    const fl_message_layout *layout = &queue->layout;
    uint32_t stream = atomic_load(fl_word_at(layout, FL_STREAM_AT));
    fl_prospect prospect = FL_NOBODY_HAS_COME;
    for (uint32_t lane = 0; lane < layout->lanes; lane++) {
        if (fl_is_held(fl_message_state(layout, lane))) {
            if (!has_died(queue, lane)) {
                return FL_SOMEONE_LIVES;
            }
            prospect = FL_SOMEONE_DIED;
        }
    }
    /* One may have joined a lane that this had passed, before the last of the others went. */
    return atomic_load(fl_word_at(layout, FL_STREAM_AT)) == stream ? prospect : FL_SOMEONE_LIVES;
}

/* The position by which a place holds a lane's sender back. One in passing does so most, and a closed one not at all.
 */
static uint64_t hold_of(const fl_message_layout *layout, uint32_t lane, uint32_t place) {
    uint32_t status = fl_message_status(layout, layout->lanes + place);
    return status == FL_ENDED        ? UINT64_MAX
           : status == FL_IN_PASSING ? 0
                                     : atomic_load(fl_received(layout, lane, place));
}

static fl_prospect prospect_of_sender(fl_message_queue *queue, uint32_t lane) {
    const fl_message_layout *layout = &queue->layout;
    uint64_t slowest = UINT64_MAX - 1;
    for (uint32_t place = 0; place < layout->places; place++) {
        slowest = fl_least(slowest, hold_of(layout, lane, place));
    }
    fl_prospect prospect = FL_SOMEONE_LIVES;
    for (uint32_t place = 0; place < layout->places; place++) {
        if (hold_of(layout, lane, place) <= slowest) {
            if (has_died(queue, layout->lanes + place)) {
                return FL_SOMEONE_DIED;
            }
            prospect = fl_message_status(layout, layout->lanes + place) == FL_VACANT ? FL_NOBODY_HAS_COME : prospect;
        }
    }
    return prospect;
}

fl_prospect fl_message_prospect(const fl_message_end *end) {
    return end->kind == FL_SENDS ? prospect_of_sender(end->queue, end->role) : prospect_of_reader(end->queue);
}

bool fl_message_will_be_woken(const fl_message_end *end) {
    const fl_message_layout *layout = &end->queue->layout;
    bool sends = end->kind == FL_SENDS;
    bool any = false;
    for (uint32_t role = sends ? layout->lanes : 0; role < layout->lanes + (sends ? layout->places : 0); role++) {
        uint32_t state = fl_message_state(layout, role);
        /* A vacant place holds a sender back, but a vacant lane may stay so for good. */
        if (sends ? (state & FL_STATUS_MASK) != FL_ENDED : fl_is_held(state)) {
            if ((state & FL_WAKES) == 0) {
                return false;
            }
            any = true;
        }
    }
    return any;
}

void fl_message_wake(const fl_message_layout *layout, uint32_t sleep_at) {
    _Atomic uint32_t *word = fl_word_at(layout, sleep_at);
    /* Each pairs with the announcement in message_waiter.c: it follows that and sees it, or precedes it and is seen. */
    uint32_t last = layout->is_version_1 ? atomic_exchange(word, FL_AWAKE) : atomic_fetch_add(word, 0);
    /* The count keeps one sleeper's new mark from hiding this wake-up from another. */
    while (!layout->is_version_1 && (last & FL_ON_FUTEX) != 0 &&
           !atomic_compare_exchange_weak(word, &last, last - FL_ON_FUTEX + FL_ONE_WAKE_UP)) {
    }
    if ((last & FL_ON_FUTEX) != 0) {
        fl_futex_wake(word, FL_FUTEX_SHARED);
    }
}

void fl_message_wake_senders(const fl_message_layout *layout) {
    for (uint32_t lane = 0; lane < layout->lanes; lane++) {
        fl_message_wake(layout, fl_sender_sleep_at(layout, lane));
    }
}
