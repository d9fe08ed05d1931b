/* The records in a ring of messages, and the positions between them. */
#ifndef FL_RECORDS_H
#define FL_RECORDS_H

#include "../base/platform.h"

/* A record's header, and what its size is a multiple of. */
#define FL_RECORD_UNIT 8

/* As a record's length: the rest of the ring is unused. */
#define FL_PADDING UINT32_MAX

/* No queue gets to 2^62, and below it no sum of positions overflows. */
static inline bool fl_is_position(uint64_t position) {
    return position < 1ULL << 62 && position % FL_RECORD_UNIT == 0;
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

static inline _Atomic uint64_t *fl_record_at(unsigned char *ring, uint64_t offset) {
    return (_Atomic uint64_t *)(void *)(ring + offset);
}

/* A header is loaded once, so that what is checked is what is used. */
static inline uint64_t fl_load_header(unsigned char *ring, uint64_t offset) {
    return atomic_load_explicit(fl_record_at(ring, offset), memory_order_relaxed);
}

#endif
