/* The sender's side of message_ring.h. */
#include "ring_cursor.h"

/* A sender reaches a sixteenth of its ring ahead, and at most this far. Observers cannot use that part. */
#define LONGEST_REACH 16384

/*
 * A receiver that takes a closed place says so and then reads the sender's position. This does the reverse, so either
 * the sender sees it, or it starts at or after the position from which the sender has reckoned its room.
 */
static uint32_t status_of_place(fl_message_cursor *cursor, uint32_t place) {
    const fl_message_layout *layout = &cursor->layout;
    if (layout->is_version_1) {
        return FL_HELD;
    }
    uint32_t status = fl_message_status(layout, layout->lanes + place);
    if (status != FL_ENDED) {
        return status;
    }
    atomic_fetch_add(cursor->own, 0);
    return fl_message_status(layout, layout->lanes + place);
}

static bool look(fl_message_cursor *cursor) {
    const fl_message_layout *layout = &cursor->layout;
    uint64_t position = fl_position_of(cursor);
    uint64_t limit = position + layout->capacity;
    for (uint32_t place = 0; place < layout->places; place++) {
        uint32_t status = status_of_place(cursor, place);
        if (status == FL_IN_PASSING) {
            return true;
        }
        if (status != FL_ENDED) {
            /* Pairs with the fence before that receiver's store of its position. */
            uint64_t received = atomic_load_explicit(fl_received(layout, cursor->lane, place), memory_order_acquire);
            if (!fl_is_position(received) || position - received > layout->capacity) {
                return false;
            }
            limit = fl_least(limit, received + layout->capacity);
        }
    }
    cursor->limit = limit;
    return true;
}

bool fl_cursor_start_sending(fl_message_cursor *cursor, uint32_t lane) {
    const fl_message_layout *layout = &cursor->layout;
    cursor->own = fl_sent(layout, lane);
    cursor->peers_sleep_at = FL_READERS_SLEEP_AT;
    cursor->peers_sleep = fl_word_at(layout, FL_READERS_SLEEP_AT);
    cursor->sole_receiver = layout->is_version_1 ? fl_state_word(layout, 1) : &cursor->never_closed;
    /* Pairs with the fence before a predecessor's last store. */
    fl_checkpoint present = {.position = atomic_load_explicit(cursor->own, memory_order_acquire)};
    if (layout->observable) {
        cursor->bound = atomic_load(fl_reach(layout, lane));
        if (!fl_checkpoint_of_the_present(layout, lane, &present) ||
            cursor->bound - present.position > layout->capacity || !fl_is_position(cursor->bound)) {
            return false;
        }
        cursor->count = present.count;
    }
    return fl_cursor_enter(cursor, lane, present.position) && look(cursor);
}

/* Tells the observers of a stretch that takes in this end. It stops with its lap, so a first lap costs them nothing. */
static void reach_past(fl_message_cursor *cursor, uint64_t end) {
    uint64_t capacity = cursor->layout.capacity;
    uint64_t lap_end = cursor->lap + (end <= cursor->lap + capacity ? capacity : 2 * capacity);
    uint64_t ahead = fl_least(capacity / 16 / FL_RECORD_UNIT * FL_RECORD_UNIT, LONGEST_REACH);
    cursor->bound = fl_least(fl_least(end + ahead, lap_end), cursor->limit);
    fl_checkpoint point = {fl_position_of(cursor), cursor->count + cursor->messages};
    fl_checkpoint_publish(&cursor->layout, cursor->lane, point, cursor->bound);
}

static FL_NOINLINE int64_t claim_slowly(fl_message_cursor *cursor, uint64_t size) {
    fl_cursor_skip(cursor, 0);
    uint64_t rest = cursor->layout.capacity - (uint64_t)cursor->offset;
    uint64_t padding = size > rest ? rest : 0;
    uint64_t end = fl_position_of(cursor) + padding + size;
    if (end > cursor->limit && !fl_cursor_refresh(cursor, look, true)) {
        return FL_DAMAGED_FILE;
    }
    if (end > cursor->limit) {
        return FL_FULL;
    }
    if (end > cursor->bound) {
        reach_past(cursor, end);
    }
    fl_cursor_skip(cursor, 0);
    if (padding == 0) {
        return cursor->offset + FL_RECORD_UNIT;
    }
    /* If this claim is aborted, the next comes here too and forgets the padding. */
    cursor->pending = padding;
    cursor->stop = 0;
    return FL_RECORD_UNIT;
}

int64_t fl_message_ring_claim(fl_message_cursor *cursor, uint32_t length) {
    /* A flag with no data behind it, so the load is relaxed. */
    if (FL_UNLIKELY((atomic_load_explicit(cursor->sole_receiver, memory_order_relaxed) & FL_STATUS_MASK) == FL_ENDED)) {
        return FL_CLOSED;
    }
    int64_t at = cursor->offset + FL_RECORD_UNIT;
    /* Both ends of the room are multiples of the unit, so the length needs no rounding. */
    if (FL_UNLIKELY(at + length > cursor->stop)) {
        return claim_slowly(cursor, fl_record_size(length));
    }
    if (at < cursor->warm) {
        fl_prefetch_for_write(cursor->ring + at + FL_PREFETCH_BYTES);
    }
    return at;
}

static inline void write_header(fl_message_cursor *cursor, uint32_t length) {
    atomic_store_explicit(fl_record_at(cursor->ring, (uint64_t)cursor->offset),
                          fl_record_header(fl_position_of(cursor), length), memory_order_relaxed);
}

static inline uint32_t publish(fl_message_cursor *cursor, uint32_t length) {
    write_header(cursor, length);
    cursor->offset += (int64_t)fl_record_size(length);
    return fl_publish_position(cursor);
}

static FL_NOINLINE uint32_t publish_after_padding(fl_message_cursor *cursor, uint32_t length) {
    write_header(cursor, FL_PADDING);
    fl_cursor_skip(cursor, cursor->pending);
    return publish(cursor, length);
}

uint32_t fl_message_ring_commit(fl_message_cursor *cursor, uint32_t length) {
    return FL_UNLIKELY(cursor->pending != 0) ? publish_after_padding(cursor, length) : publish(cursor, length);
}
