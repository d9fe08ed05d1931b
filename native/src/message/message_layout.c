#include "message_layout.h"

#include <string.h>

/* Not text, so that no text file begins with it. */
static const char MAGIC[8] = {'\x89', 'F', 'L', 'M', 'S', 'G', 'Q', '\n'};

#define CAPACITY_STEP 16

uint64_t fl_message_size_for(uint64_t capacity) {
    if (capacity < FL_MESSAGE_MIN_CAPACITY || capacity > FL_MESSAGE_MAX_CAPACITY) {
        return 0;
    }
    return sizeof(fl_message_header) + (capacity + CAPACITY_STEP - 1) / CAPACITY_STEP * CAPACITY_STEP;
}

void fl_message_format(fl_message_header *header, uint64_t size) {
    memcpy(header->magic, MAGIC, sizeof MAGIC);
    header->version = FL_MESSAGE_VERSION;
    atomic_init(&header->capacity, size - sizeof *header);
}

fl_status fl_message_check(const fl_message_header *header, uint64_t size) {
    if (size > 0 && memcmp(header, MAGIC, fl_least(size, sizeof MAGIC)) != 0) {
        return FL_FOREIGN_FILE;
    }
    if (size >= offsetof(fl_message_header, reserved) && header->version > FL_MESSAGE_VERSION) {
        return FL_NEWER_FILE;
    }
    if (size < sizeof *header) {
        return FL_TRUNCATED_FILE;
    }
    uint64_t capacity = atomic_load_explicit(&header->capacity, memory_order_relaxed);
    uint64_t whole = fl_message_size_for(capacity);
    if (header->version != FL_MESSAGE_VERSION || whole == 0 || whole - sizeof *header != capacity || size > whole) {
        return FL_DAMAGED_FILE;
    }
    if ((fl_message_state(header, FL_SENDER) & FL_STATUS_MASK) > FL_ENDED ||
        (fl_message_state(header, FL_RECEIVER) & FL_STATUS_MASK) > FL_ENDED) {
        return FL_DAMAGED_FILE;
    }
    return size < whole ? FL_TRUNCATED_FILE : FL_OK;
}
