/*
 * The side of message_ring.h that receivers and observers share. A reader visits only the live lanes, which are those
 * that have a sender or may have messages left, so lanes that nobody uses cost it nothing.
 */
#include "ring_cursor.h"

/* How much a reader takes from one lane before it turns to the next. Changing lanes costs a cache miss. */
#define TURN_BYTES 8192

static uint64_t own_position(const fl_message_cursor *cursor, uint32_t lane) {
    /* Pairs with the fence before a predecessor's last store. */
    return cursor->seen != NULL
               ? cursor->seen[lane].position
               : atomic_load_explicit(fl_received(&cursor->layout, lane, cursor->place), memory_order_acquire);
}

static bool enter(fl_message_cursor *cursor, uint32_t lane) {
    const fl_message_layout *layout = &cursor->layout;
    if (!fl_cursor_enter(cursor, lane, own_position(cursor, lane))) {
        return false;
    }
    cursor->own = cursor->seen != NULL ? fl_reach(layout, lane) : fl_received(layout, lane, cursor->place);
    cursor->peers_sleep_at = fl_sender_sleep_at(layout, lane);
    cursor->peers_sleep = fl_word_at(layout, cursor->peers_sleep_at);
    cursor->ring_units = lane * layout->ring_bytes / FL_RECORD_UNIT;
    return true;
}

static bool look(fl_message_cursor *cursor) {
    /* Pairs with the fence before the sender's store of its position. */
    uint64_t sent = atomic_load_explicit(fl_sent(&cursor->layout, cursor->lane), memory_order_acquire);
    if (sent - fl_position_of(cursor) > cursor->layout.capacity || sent % FL_RECORD_UNIT != 0) {
        return false;
    }
    cursor->limit = sent;
    return true;
}

/* A sender changes its lane's state, then the stream's word, and only then sends. */
static void list_live_lanes(fl_message_cursor *cursor) {
    cursor->stream = atomic_load(fl_word_at(&cursor->layout, FL_STREAM_AT));
    for (uint32_t lane = 0; lane < cursor->layout.lanes; lane++) {
        uint64_t bit = 1ULL << lane % 64;
        if ((cursor->live[lane / 64] & bit) == 0 && fl_message_state(&cursor->layout, lane) != 0) {
            cursor->live[lane / 64] |= bit;
            cursor->live_count++;
        }
    }
}

/* There must be one. */
static uint32_t live_lane_after(const fl_message_cursor *cursor, uint32_t lane) {
    for (uint32_t next = lane + 1;; next = (next / 64 + 1) * 64) {
        next = next < cursor->layout.lanes ? next : 0;
        uint64_t from_here = cursor->live[next / 64] >> next % 64;
        if (from_here != 0) {
            return next + (uint32_t)__builtin_ctzll(from_here);
        }
    }
}

/* Whether a lane has messages for this reader. One that has none, and no sender to add any, is no longer live. */
static bool has_backlog(fl_message_cursor *cursor, uint32_t lane) {
    bool has_sender = fl_is_held(fl_message_state(&cursor->layout, lane));
    if (atomic_load_explicit(fl_sent(&cursor->layout, lane), memory_order_relaxed) != own_position(cursor, lane)) {
        return true;
    }
    if (!has_sender) {
        cursor->live[lane / 64] &= ~(1ULL << lane % 64);
        cursor->live_count--;
    }
    return false;
}

/* It slips only after a whole round in which no lane was far ahead. */
static bool refresh_in_turn(fl_message_cursor *cursor) {
    bool may_slip = cursor->calm >= cursor->live_count;
    bool sound = fl_cursor_refresh(cursor, look, may_slip);
    if (may_slip || cursor->limit - fl_position_of(cursor) >= FL_CLOSE_BYTES) {
        cursor->calm = 0;
    }
    return sound;
}

/* Turns to the next lane that has messages, if any has. False if it is damaged, or an observer has been overtaken. */
static bool turn(fl_message_cursor *cursor) {
    if (cursor->layout.lanes == 1) {
        return fl_cursor_refresh(cursor, look, true);
    }
    if (atomic_load(fl_word_at(&cursor->layout, FL_STREAM_AT)) != cursor->stream) {
        list_live_lanes(cursor);
    }
    uint32_t lane = cursor->lane;
    for (uint32_t left = cursor->live_count; left > 0; left--) {
        lane = live_lane_after(cursor, lane);
        cursor->calm += cursor->calm < FL_MAX_MESSAGE_SENDERS;
        bool goes_on = lane == cursor->lane && fl_position_of(cursor) < cursor->limit;
        if (goes_on || has_backlog(cursor, lane)) {
            if (!goes_on && !((lane == cursor->lane || enter(cursor, lane)) && refresh_in_turn(cursor))) {
                return false;
            }
            cursor->bound = fl_position_of(cursor) + TURN_BYTES;
            break;
        }
    }
    return true;
}

bool fl_cursor_start_reading(fl_message_cursor *cursor) {
    list_live_lanes(cursor);
    for (uint32_t lane = 0; lane < cursor->layout.lanes; lane++) {
        bool observes = cursor->seen != NULL;
        if ((observes && !fl_checkpoint_of_the_present(&cursor->layout, lane, &cursor->seen[lane])) ||
            !enter(cursor, lane) || (!observes && !look(cursor))) {
            return false;
        }
    }
    cursor->bound = cursor->layout.lanes == 1 ? FL_UNBOUNDED : 0;
    return true;
}

/* What a reader makes of bytes that cannot be right. An observer that has been overtaken jumps to the checkpoint. */
static int32_t recover(fl_message_cursor *cursor) {
    if (cursor->seen == NULL || fl_message_ring_was_whole(cursor)) {
        return FL_DAMAGED_FILE;
    }
    fl_checkpoint *seen = &cursor->seen[cursor->lane];
    fl_checkpoint newest;
    if (fl_checkpoint_read(&cursor->layout, cursor->lane, &newest)) {
        if (!fl_is_position(newest.position) || newest.position <= seen->position ||
            (int64_t)(newest.count - seen->count) <= 0) {
            return FL_DAMAGED_FILE;
        }
        cursor->lost += newest.count - seen->count;
        *seen = newest;
    }
    return enter(cursor, cursor->lane) ? FL_OVERTAKEN : FL_DAMAGED_FILE;
}

/* A lane that has overtaken an observer before its turn keeps that turn, or a slow observer would never get to it. */
static int32_t recover_and_stay(fl_message_cursor *cursor) {
    int32_t status = recover(cursor);
    if (status == FL_OVERTAKEN && cursor->layout.lanes > 1 && look(cursor)) {
        cursor->bound = fl_position_of(cursor) + TURN_BYTES;
    }
    return status;
}

/* Gives the record at the cursor if its header is sound and it ends by that offset, and otherwise FL_FULL. */
static inline int64_t hold(fl_message_cursor *cursor, uint64_t header, int64_t end) {
    uint64_t length = header ^ fl_record_header(fl_position_of(cursor), 0);
    if (FL_UNLIKELY(length > cursor->longest || cursor->offset + FL_RECORD_UNIT + (int64_t)length > end)) {
        return FL_FULL;
    }
    cursor->pending = fl_record_size(length);
    return (int64_t)((cursor->ring_units + (uint64_t)cursor->offset / FL_RECORD_UNIT) << 32 | length);
}

static FL_NOINLINE int64_t peek_slowly(fl_message_cursor *cursor) {
    uint64_t capacity = cursor->layout.capacity;
    fl_cursor_skip(cursor, 0);
    if (fl_position_of(cursor) >= fl_least(cursor->limit, cursor->bound) && !turn(cursor)) {
        return recover_and_stay(cursor);
    }
    if (fl_position_of(cursor) == cursor->limit) {
        return FL_FULL;
    }
    fl_cursor_skip(cursor, 0);
    uint64_t header = fl_load_header(cursor->ring, (uint64_t)cursor->offset);
    if (header == fl_record_header(fl_position_of(cursor), FL_PADDING) && cursor->lap + capacity < cursor->limit) {
        /* The turn goes on past the padding, or a second peek would give another lane's record. */
        cursor->bound = cursor->bound > cursor->lap + capacity ? cursor->bound : cursor->lap + capacity + 1;
        fl_cursor_skip(cursor, capacity - (uint64_t)cursor->offset);
        header = fl_load_header(cursor->ring, 0);
    }
    int64_t record = hold(cursor, header, (int64_t)fl_least(cursor->limit - cursor->lap, capacity));
    return record >= 0 ? record : recover(cursor);
}

int64_t fl_message_ring_peek(fl_message_cursor *cursor) {
    if (FL_LIKELY(cursor->offset < cursor->stop)) {
        int64_t record = hold(cursor, fl_load_header(cursor->ring, (uint64_t)cursor->offset), cursor->stop);
        if (cursor->offset < cursor->warm) {
            __builtin_prefetch(cursor->ring + cursor->offset + FL_PREFETCH_BYTES);
        }
        if (FL_LIKELY(record >= 0)) {
            return record;
        }
    }
    return peek_slowly(cursor);
}

uint32_t fl_message_ring_release(fl_message_cursor *cursor) {
    cursor->offset += (int64_t)cursor->pending;
    return fl_publish_position(cursor);
}

int32_t fl_message_ring_confirm(fl_message_cursor *cursor) {
    if (FL_UNLIKELY(!fl_message_ring_was_whole(cursor))) {
        return recover(cursor);
    }
    fl_checkpoint *seen = &cursor->seen[cursor->lane];
    cursor->offset += (int64_t)cursor->pending;
    cursor->messages++;
    seen->position = fl_position_of(cursor);
    seen->count++;
    return FL_OK;
}
