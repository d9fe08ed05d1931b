#include "message_layout.h"

#include <string.h>

/* Not text, so that no text file begins with it. */
static const char MAGIC[8] = {'\x89', 'F', 'L', 'M', 'S', 'G', 'Q', '\n'};

#define NEWEST_VERSION 2
#define MIN_CAPACITY 64
#define CAPACITY_STEP 16

/* Of all the lanes together, since a record's offset among them must fit in 31 bits of units. */
#define MAX_CAPACITY (1ULL << 34)

static uint64_t round_up(uint64_t bytes, uint64_t step) {
    return (bytes + step - 1) / step * step;
}

fl_status fl_message_plan(fl_message_layout *layout, const fl_message_options *options) {
    for (size_t i = 0; i < sizeof options->reserved / sizeof options->reserved[0]; i++) {
        if (options->reserved[i] != 0) {
            return FL_BAD_OPTIONS;
        }
    }
    if (options->observable > 1) {
        return FL_BAD_OPTIONS;
    }
    if (options->senders < 1 || options->senders > FL_MAX_MESSAGE_SENDERS) {
        return FL_BAD_SENDERS;
    }
    if (options->receivers > FL_MAX_MESSAGE_RECEIVERS || (options->receivers == 0 && !options->observable)) {
        return FL_BAD_RECEIVERS;
    }
    if (options->capacity < MIN_CAPACITY || options->capacity > MAX_CAPACITY / options->senders / FL_LINE * FL_LINE) {
        return FL_BAD_RING_SIZE;
    }
    bool is_version_1 = options->senders == 1 && options->receivers == 1 && !options->observable;
    *layout = (fl_message_layout){.capacity = round_up(options->capacity, CAPACITY_STEP),
                                  .lanes = options->senders,
                                  .places = options->receivers,
                                  .observable = options->observable,
                                  .is_version_1 = is_version_1};
    uint64_t states = round_up(8ULL * (layout->lanes + layout->places), FL_LINE);
    layout->lanes_at = is_version_1 ? FL_LINE : sizeof(fl_message_header) + states;
    layout->lane_bytes = (2ULL + layout->places) * FL_LINE;
    layout->rings_at = layout->lanes_at + layout->lanes * layout->lane_bytes;
    layout->ring_bytes = is_version_1 ? layout->capacity : round_up(layout->capacity, FL_LINE);
    layout->size = layout->rings_at + layout->lanes * layout->ring_bytes;
    return FL_OK;
}

void fl_message_format(const fl_message_layout *layout) {
    fl_message_header header = {.version = layout->is_version_1 ? 1 : 2, .capacity = layout->capacity};
    memcpy(header.magic, MAGIC, sizeof MAGIC);
    if (!layout->is_version_1) {
        header.observable = layout->observable;
        header.lanes = layout->lanes;
        header.places = layout->places;
    }
    memcpy(layout->base, &header, sizeof header);
}

static bool has_possible_states(const fl_message_header *header) {
    return header->version == 1 ? (header->stream & FL_STATUS_MASK) != FL_IN_PASSING &&
                                      (header->receiver_of_version_1 & FL_STATUS_MASK) != FL_IN_PASSING
                                : !fl_is_held(header->stream);
}

fl_status fl_message_check(fl_message_layout *layout, const fl_message_header *header, uint64_t size) {
    if (size > 0 && memcmp(header, MAGIC, fl_least(size, sizeof MAGIC)) != 0) {
        return FL_FOREIGN_FILE;
    }
    if (size >= offsetof(fl_message_header, observable) && header->version > NEWEST_VERSION) {
        return FL_NEWER_FILE;
    }
    if (size < sizeof *header) {
        return FL_TRUNCATED_FILE;
    }
    fl_message_options options = {.capacity = header->capacity, .senders = 1, .receivers = 1};
    if (header->version == 2) {
        options.senders = header->lanes;
        options.receivers = header->places;
        options.observable = header->observable;
    }
    if (fl_message_plan(layout, &options) != FL_OK || header->version != (layout->is_version_1 ? 1 : 2) ||
        layout->capacity != header->capacity || size > layout->size || !has_possible_states(header)) {
        return FL_DAMAGED_FILE;
    }
    return size < layout->size ? FL_TRUNCATED_FILE : FL_OK;
}
