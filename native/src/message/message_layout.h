/* Version 1 of a message queue's bytes, which docs/message-format.md specifies. Another process may write any of them.
 */
#ifndef FL_MESSAGE_LAYOUT_H
#define FL_MESSAGE_LAYOUT_H

#include "../base/platform.h"
#include "fenceline.h"

#include <assert.h>

#define FL_MESSAGE_VERSION 1
#define FL_MESSAGE_MIN_CAPACITY 64
#define FL_MESSAGE_MAX_CAPACITY (1ULL << 34)

/* A record's header, and what its size is a multiple of. */
#define FL_RECORD_UNIT 8

/* As a record's length: the rest of the ring is unused. */
#define FL_PADDING UINT32_MAX

typedef enum fl_role { FL_SENDER = 0, FL_RECEIVER = 1 } fl_role;

/* A role's state: its status, whether its holder wakes futexes, and how often it has been taken. */
enum { FL_VACANT = 0, FL_HELD = 1, FL_ENDED = 2, FL_STATUS_MASK = 3, FL_WAKES = 4, FL_ONE_GENERATION = 8 };

/* A role's sleep word. A Java end that is parked writes 2, which C leaves unanswered. */
enum { FL_AWAKE = 0, FL_ON_FUTEX = 1 };

typedef struct fl_message_header {
    char magic[8];
    uint32_t version;
    uint32_t reserved;
    _Atomic uint64_t capacity;
    struct {
        alignas(FL_LINE) _Atomic uint64_t bytes;
    } positions[2];
    _Atomic uint32_t states[2];
    _Atomic uint32_t sleeps[2];
} fl_message_header;

static_assert(offsetof(fl_message_header, states) == 384 && sizeof(fl_message_header) == 512, "the format is fixed");
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the format is little-endian");

static inline fl_role fl_peer_of(fl_role role) {
    return role == FL_SENDER ? FL_RECEIVER : FL_SENDER;
}

/* Pairs with the release stores in message_roles.c, which follow all that the holder did to the ring. */
static inline uint32_t fl_message_state(const fl_message_header *header, fl_role role) {
    return atomic_load_explicit(&header->states[role], memory_order_acquire);
}

static inline bool fl_message_has_ended(const fl_message_header *header, fl_role role) {
    return (fl_message_state(header, role) & FL_STATUS_MASK) == FL_ENDED;
}

/* A record of half the ring fits wherever an empty ring's position stands. */
static inline uint64_t fl_message_longest(uint64_t capacity) {
    return fl_least(capacity / 2 - FL_RECORD_UNIT, 1U << 30);
}

static inline uint64_t fl_record_size(uint64_t length) {
    return FL_RECORD_UNIT + ((length + FL_RECORD_UNIT - 1) & ~(uint64_t)(FL_RECORD_UNIT - 1));
}

/* The upper half comes from the position, so that zeroes, a payload or an earlier lap do not pass for a record. */
static inline uint64_t fl_record_header(uint64_t position, uint64_t length) {
    return ~(position / FL_RECORD_UNIT) << 32 | length;
}

/* The size of a new queue with its header, or 0 if the capacity is out of range. */
uint64_t fl_message_size_for(uint64_t capacity);

/* Makes a new queue of zeroed memory. */
void fl_message_format(fl_message_header *header, uint64_t size);

/* Whether so many bytes are a queue. It reads none beyond them. */
fl_status fl_message_check(const fl_message_header *header, uint64_t size);

#endif
