/* libFuzzer's entry: any bytes are refused, or read and written within bounds and in a bounded number of steps. */
#include "../../src/message/message_ring.h"
#include "../check.h"

#include <string.h>

static void receive_all(fl_message_header *queue, size_t size) {
    fl_message_cursor cursor;
    if (fl_message_cursor_init(&cursor, queue, size, FL_RECEIVER) != FL_OK) {
        return;
    }
    uint64_t steps = 0;
    for (int64_t record; (record = fl_message_ring_peek(&cursor)) >= 0; fl_message_ring_release(&cursor)) {
        CHECK(((uint64_t)(record >> 32) + 1) * FL_RECORD_UNIT + (uint32_t)record <= cursor.capacity);
        CHECK(++steps <= cursor.capacity / FL_RECORD_UNIT);
    }
}

static void fill(fl_message_header *queue, size_t size) {
    fl_message_cursor cursor;
    if (fl_message_cursor_init(&cursor, queue, size, FL_SENDER) != FL_OK) {
        return;
    }
    for (uint32_t length = 0, steps = 0;; length = (length + 7) % (fl_message_longest(cursor.capacity) + 1)) {
        int64_t offset = fl_message_ring_claim(&cursor, length);
        if (offset < 0) {
            return;
        }
        memset(fl_message_data(&cursor) + offset, 1, length);
        fl_message_ring_commit(&cursor, length);
        CHECK(++steps <= cursor.capacity / FL_RECORD_UNIT);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* Of exactly that size, so that the address sanitizer sees a step beyond it. */
    void *queue;
    CHECK_EQUAL(posix_memalign(&queue, FL_LINE, size), 0);
    memcpy(queue, bytes, size);
    if (fl_message_check(queue, size) == FL_OK) {
        receive_all(queue, size);
        fill(queue, size);
        receive_all(queue, size);
    }
    free(queue);
    return 0;
}
