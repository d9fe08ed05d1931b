/*
 * Where everything lies in a message queue's bytes, which docs/message-format.md specifies. Another process may write
 * any of them, so the layout is worked out once, from a copy of the header.
 *
 * Version 1 is the case of one lane and one place, at other offsets. Roles are numbered with the senders' lanes first
 * and the receivers' places after them.
 */
#ifndef FL_MESSAGE_LAYOUT_H
#define FL_MESSAGE_LAYOUT_H

#include "../base/platform.h"
#include "fenceline.h"

#include <assert.h>

/* A role's state: its status, whether its holder wakes futexes, and how often it has been taken. */
enum {
    FL_VACANT = 0,
    FL_HELD = 1,
    FL_ENDED = 2,
    FL_IN_PASSING = 3, /* held by a sender that is closing, or by a receiver that is joining at the present */
    FL_STATUS_MASK = 3,
    FL_WAKES = 4,
    FL_ONE_GENERATION = 8
};

/* A sleep word: its two marks, and in version 2 a count of wake-ups. C leaves a parked Java thread's mark alone. */
enum { FL_AWAKE = 0, FL_ON_FUTEX = 1, FL_PARKED = 2, FL_ONE_WAKE_UP = 4 };

/* The stream's word changes whenever a sender joins, and has the status FL_ENDED at the end. */
enum { FL_STREAM_AT = 384, FL_READERS_SLEEP_AT = 396 };

typedef struct fl_message_header {
    char magic[8];
    uint32_t version;
    uint32_t observable;
    uint64_t capacity;
    uint32_t lanes;
    uint32_t places;
    char unused[FL_STREAM_AT - 32];
    uint32_t stream;
    uint32_t receiver_of_version_1;
    char rest[120];
} fl_message_header;

static_assert(offsetof(fl_message_header, stream) == FL_STREAM_AT && sizeof(fl_message_header) == 512, "it is fixed");
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the format is little-endian");

typedef struct fl_message_layout {
    unsigned char *base; /* NULL until the queue is mapped */
    uint64_t capacity;   /* of one lane's ring */
    uint32_t lanes;
    uint32_t places;
    bool observable;
    bool is_version_1;
    uint64_t lanes_at;
    uint64_t lane_bytes;
    uint64_t rings_at;
    uint64_t ring_bytes; /* from one ring's start to the next */
    uint64_t size;
} fl_message_layout;

/* Works out a new queue's layout. An option out of range gives the FL_BAD_ status for it. */
fl_status fl_message_plan(fl_message_layout *layout, const fl_message_options *options);

/* Makes a new queue of zeroed memory. */
void fl_message_format(const fl_message_layout *layout);

/* Works out the layout of a file of so many bytes from a copy of its first ones, filled up with zeroes. */
fl_status fl_message_check(fl_message_layout *layout, const fl_message_header *header, uint64_t size);

static inline _Atomic uint32_t *fl_word_at(const fl_message_layout *layout, uint64_t at) {
    return (_Atomic uint32_t *)(void *)(layout->base + at);
}

static inline _Atomic uint32_t *fl_state_word(const fl_message_layout *layout, uint32_t role) {
    return fl_word_at(layout, layout->is_version_1 ? FL_STREAM_AT + 4ULL * role : 512 + 8ULL * role);
}

static inline uint32_t fl_sender_sleep_at(const fl_message_layout *layout, uint32_t lane) {
    return layout->is_version_1 ? 392 : 516 + 8 * lane;
}

/* The cache lines of a lane hold the sender's position, then its checkpoints, and then each place's position. */
static inline _Atomic uint64_t *fl_lane_line(const fl_message_layout *layout, uint32_t lane, uint64_t line) {
    return (_Atomic uint64_t *)(void *)(layout->base + layout->lanes_at + lane * layout->lane_bytes + line * FL_LINE);
}

static inline _Atomic uint64_t *fl_sent(const fl_message_layout *layout, uint32_t lane) {
    return fl_lane_line(layout, lane, 0);
}

static inline _Atomic uint64_t *fl_received(const fl_message_layout *layout, uint32_t lane, uint32_t place) {
    return fl_lane_line(layout, lane, layout->is_version_1 ? 1 : 2 + place);
}

static inline unsigned char *fl_ring_of(const fl_message_layout *layout, uint32_t lane) {
    return layout->base + layout->rings_at + lane * layout->ring_bytes;
}

/* Pairs with the stores in message_roles.c, which follow all that the holder did to the ring. */
static inline uint32_t fl_message_state(const fl_message_layout *layout, uint32_t role) {
    return atomic_load(fl_state_word(layout, role));
}

static inline uint32_t fl_message_status(const fl_message_layout *layout, uint32_t role) {
    return fl_message_state(layout, role) & FL_STATUS_MASK;
}

/* FL_IN_PASSING counts too. In version 1 that status is impossible, and so damage cannot hide a death. */
static inline bool fl_is_held(uint32_t state) {
    return (state & FL_HELD) != 0;
}

static inline bool fl_message_has_ended(const fl_message_layout *layout) {
    return (atomic_load(fl_word_at(layout, FL_STREAM_AT)) & FL_STATUS_MASK) == FL_ENDED;
}

#endif
