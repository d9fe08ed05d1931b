#include "ring_cursor.h"

/* A message costs about as much as this many longs, whose rate is what slip.h judges. */
#define VALUES_PER_MESSAGE 4

fl_status fl_message_cursor_init(fl_message_cursor *cursor, const fl_message_layout *layout, uint32_t role,
                                 uint32_t answers, fl_checkpoint *seen) {
    *cursor = (fl_message_cursor){.layout = *layout,
                                  .longest = fl_message_longest(layout->capacity),
                                  .answers = layout->is_version_1 ? UINT32_MAX : answers,
                                  .bound = FL_UNBOUNDED,
                                  .place = role - layout->lanes,
                                  .seen = role == FL_OBSERVER ? seen : NULL};
    bool sound = role < layout->lanes ? fl_cursor_start_sending(cursor, role) : fl_cursor_start_reading(cursor);
    return sound ? FL_OK : FL_DAMAGED_FILE;
}

bool fl_cursor_enter(fl_message_cursor *cursor, uint32_t lane, uint64_t position) {
    if (!fl_is_position(position)) {
        return false;
    }
    cursor->lane = lane;
    cursor->ring = fl_ring_of(&cursor->layout, lane);
    cursor->offset = (int64_t)(position % cursor->layout.capacity);
    cursor->lap = position - (uint64_t)cursor->offset;
    cursor->limit = position;
    fl_cursor_skip(cursor, 0);
    return true;
}

void fl_cursor_skip(fl_message_cursor *cursor, uint64_t bytes) {
    uint64_t capacity = cursor->layout.capacity;
    cursor->pending = 0;
    cursor->offset += (int64_t)bytes;
    if ((uint64_t)cursor->offset == capacity) {
        cursor->lap += capacity;
        cursor->offset = 0;
    }
    uint64_t end = fl_least(cursor->limit, cursor->lap + capacity);
    cursor->stop = (int64_t)fl_least(end, cursor->bound) - (int64_t)cursor->lap;
    cursor->warm = (int64_t)(end - cursor->lap) - FL_PREFETCH_BYTES;
}

bool fl_cursor_refresh(fl_message_cursor *cursor, fl_look *look, bool may_slip) {
    if (!look(cursor)) {
        return false;
    }
    uint64_t before = cursor->limit;
    uint64_t ahead = before - fl_position_of(cursor);
    if (ahead == 0) {
        return true;
    }
    /* Messages that come one at a time count for so little that they are never a stream. */
    cursor->slip_count += cursor->messages > 1 ? cursor->messages * VALUES_PER_MESSAGE : cursor->messages;
    cursor->count += cursor->messages;
    cursor->messages = 0;
    if (!may_slip || ahead >= FL_CLOSE_BYTES || cursor->layout.capacity < 4ULL * FL_CLOSE_BYTES ||
        !fl_slip_in_stream(&cursor->slip, cursor->slip_count) || !fl_slip_is_due(&cursor->slip)) {
        return true;
    }
    while (fl_slip_hold_back(&cursor->slip)) {
    }
    bool sound = look(cursor);
    fl_slip_record(&cursor->slip, cursor->limit > before);
    return sound;
}
