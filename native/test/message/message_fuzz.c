/* libFuzzer's entry: any bytes are refused, or read and written within bounds and in a bounded number of steps. */
#include "../../src/message/message_ring.h"
#include "../check.h"

#include <string.h>

static void read_all(fl_message_cursor *cursor) {
    const fl_message_layout *layout = &cursor->layout;
    int64_t record;
    for (uint64_t steps = 0; (record = fl_message_ring_peek(cursor)) >= 0 || record == FL_OVERTAKEN; steps++) {
        CHECK(steps <= layout->size / FL_RECORD_UNIT * 2);
        if (record >= 0) {
            unsigned char *payload = fl_message_payload(layout, record);
            CHECK(payload > cursor->ring && payload + (uint32_t)record <= cursor->ring + layout->capacity);
            if (cursor->seen == NULL) {
                fl_message_ring_release(cursor);
            } else if (fl_message_ring_confirm(cursor) == FL_DAMAGED_FILE) {
                return;
            }
        }
    }
}

static void receive_all(const fl_message_layout *layout) {
    fl_message_cursor cursor;
    for (uint32_t place = 0; place < layout->places; place++) {
        if (fl_message_cursor_init(&cursor, layout, layout->lanes + place, 0, NULL) == FL_OK) {
            read_all(&cursor);
        }
    }
}

/* Until the lane is full or, if nobody holds it back, for a few laps. */
static void fill(const fl_message_layout *layout, uint32_t lane) {
    fl_message_cursor cursor;
    if (fl_message_cursor_init(&cursor, layout, lane, 0, NULL) != FL_OK) {
        return;
    }
    for (uint32_t length = 0, steps = 0; steps < 40; length = (length + 7) % (cursor.longest + 1), steps++) {
        int64_t offset = fl_message_ring_claim(&cursor, length);
        if (offset < 0) {
            return;
        }
        CHECK((uint64_t)offset + length <= layout->capacity);
        memset(cursor.ring + offset, 1, length);
        fl_message_ring_commit(&cursor, length);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fl_message_header header = {0};
    fl_message_layout layout;
    memcpy(&header, bytes, fl_least(size, sizeof header));
    if (fl_message_check(&layout, &header, size) != FL_OK) {
        return 0;
    }
    /* Of exactly that size, so that the address sanitizer sees a step beyond it. */
    void *queue;
    CHECK_EQUAL(posix_memalign(&queue, FL_LINE, size), 0);
    layout.base = memcpy(queue, bytes, size);
    static fl_checkpoint seen[FL_MAX_MESSAGE_SENDERS];
    fl_message_cursor observer;
    bool observes = layout.observable && fl_message_cursor_init(&observer, &layout, FL_OBSERVER, 0, seen) == FL_OK;
    receive_all(&layout);
    for (uint32_t lane = 0; lane < layout.lanes; lane++) {
        fill(&layout, lane);
    }
    receive_all(&layout);
    if (observes) {
        read_all(&observer);
    }
    free(queue);
    return 0;
}
