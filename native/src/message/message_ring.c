#include "message_ring.h"

/* No queue gets this far, and below it no sum of positions overflows. */
#define MAX_POSITION (1ULL << 62)

/* Far enough ahead to cover a miss in another core's cache. */
#define PREFETCH_BYTES 1024

/* Closer than this, an end reads the other's position so often that it slows the other's stores to it. */
#define CLOSE_BYTES 16384

/* A message costs about as much as this many longs, whose rate is what slip.h judges. */
#define VALUES_PER_MESSAGE 4

static _Atomic uint64_t *record_at(const fl_message_cursor *cursor) {
    return (_Atomic uint64_t *)(void *)(fl_message_data(cursor) + cursor->offset);
}

static void advance(fl_message_cursor *cursor, uint64_t bytes) {
    cursor->position += bytes;
    cursor->offset = cursor->offset + bytes == cursor->capacity ? 0 : cursor->offset + bytes;
}

/*
 * Returns the sleep word of the other end. The compiler barrier keeps that load after the store. It pairs with the
 * exchange in message_waiter.c as event_count.h describes.
 */
static inline uint32_t publish(fl_message_cursor *cursor, fl_role role) {
    cursor->messages++;
    /* This end must be done with the record first. Pairs with the acquire load in look. */
    fl_store_fence();
    atomic_store_explicit(FL_FENCED(&cursor->header->positions[role].bytes), cursor->position, memory_order_relaxed);
    atomic_signal_fence(memory_order_seq_cst);
    return atomic_load_explicit(&cursor->header->sleeps[fl_peer_of(role)], memory_order_relaxed);
}

/* Moves the limit up to where the other end allows. False if its position is impossible. */
static bool look(fl_message_cursor *cursor, fl_role role) {
    /* Pairs with the fence in publish. */
    uint64_t other = atomic_load_explicit(&cursor->header->positions[fl_peer_of(role)].bytes, memory_order_acquire);
    uint64_t limit = role == FL_SENDER ? other + cursor->capacity : other;
    if (limit - cursor->position > cursor->capacity || limit % FL_RECORD_UNIT != 0) {
        return false;
    }
    cursor->limit = limit;
    return true;
}

/* The same, but inside a stream it lets the other end get away. It does not look meanwhile: looking is the harm. */
static bool refresh(fl_message_cursor *cursor, fl_role role) {
    if (!look(cursor, role)) {
        return false;
    }
    uint64_t before = cursor->limit;
    if (before == cursor->position) {
        return true;
    }
    /* Messages that come one at a time count for so little that they are never a stream. */
    cursor->count += cursor->messages > 1 ? cursor->messages * VALUES_PER_MESSAGE : cursor->messages;
    cursor->messages = 0;
    if (before - cursor->position >= CLOSE_BYTES || cursor->capacity < 4ULL * CLOSE_BYTES ||
        !fl_slip_in_stream(&cursor->slip, cursor->count) || !fl_slip_is_due(&cursor->slip)) {
        return true;
    }
    while (fl_slip_hold_back(&cursor->slip)) {
    }
    bool sound = look(cursor, role);
    fl_slip_record(&cursor->slip, cursor->limit > before);
    return sound;
}

fl_status fl_message_cursor_init(fl_message_cursor *cursor, fl_message_header *header, uint64_t size, fl_role role) {
    /* Pairs with the fence in a predecessor's publish. */
    uint64_t position = atomic_load_explicit(&header->positions[role].bytes, memory_order_acquire);
    uint64_t capacity = size - sizeof *header;
    *cursor = (fl_message_cursor){
        .header = header, .capacity = capacity, .position = position, .offset = position % capacity};
    return position < MAX_POSITION && position % FL_RECORD_UNIT == 0 && look(cursor, role) ? FL_OK : FL_DAMAGED_FILE;
}

static FL_NOINLINE int64_t claim_slowly(fl_message_cursor *cursor, uint64_t size) {
    uint64_t padding = cursor->offset + size > cursor->capacity ? cursor->capacity - cursor->offset : 0;
    if (cursor->position + padding + size > cursor->limit && !refresh(cursor, FL_SENDER)) {
        return FL_DAMAGED_FILE;
    }
    if (cursor->position + padding + size > cursor->limit) {
        return FL_FULL;
    }
    cursor->pending = padding;
    return (int64_t)(padding != 0 ? 0 : cursor->offset) + FL_RECORD_UNIT;
}

int64_t fl_message_ring_claim(fl_message_cursor *cursor, uint32_t length) {
    if (FL_UNLIKELY(fl_message_has_ended(cursor->header, FL_RECEIVER))) {
        return FL_CLOSED;
    }
    uint64_t size = fl_record_size(length);
    uint64_t reach = size + PREFETCH_BYTES;
    if (FL_UNLIKELY(cursor->position + reach > cursor->limit || cursor->offset + reach > cursor->capacity)) {
        return claim_slowly(cursor, size);
    }
    fl_prefetch_for_write(fl_message_data(cursor) + cursor->offset + PREFETCH_BYTES);
    cursor->pending = 0;
    return (int64_t)cursor->offset + FL_RECORD_UNIT;
}

uint32_t fl_message_ring_commit(fl_message_cursor *cursor, uint32_t length) {
    if (FL_UNLIKELY(cursor->pending != 0)) {
        atomic_store_explicit(record_at(cursor), fl_record_header(cursor->position, FL_PADDING), memory_order_relaxed);
        advance(cursor, cursor->pending);
    }
    atomic_store_explicit(record_at(cursor), fl_record_header(cursor->position, length), memory_order_relaxed);
    advance(cursor, fl_record_size(length));
    return publish(cursor, FL_SENDER);
}

static inline bool is_sound(const fl_message_cursor *cursor, uint64_t header) {
    uint32_t length = (uint32_t)header;
    return header == fl_record_header(cursor->position, length) && length <= fl_message_longest(cursor->capacity) &&
           fl_record_size(length) <= fl_least(cursor->limit - cursor->position, cursor->capacity - cursor->offset);
}

static inline int64_t hold(fl_message_cursor *cursor, uint32_t length) {
    cursor->pending = fl_record_size(length);
    return (int64_t)(cursor->offset / FL_RECORD_UNIT << 32 | length);
}

static FL_NOINLINE int64_t peek_slowly(fl_message_cursor *cursor) {
    if (cursor->position == cursor->limit && !refresh(cursor, FL_RECEIVER)) {
        return FL_DAMAGED_FILE;
    }
    if (cursor->position == cursor->limit) {
        return FL_FULL;
    }
    uint64_t header = atomic_load_explicit(record_at(cursor), memory_order_relaxed);
    uint64_t rest = cursor->capacity - cursor->offset;
    if (header == fl_record_header(cursor->position, FL_PADDING) && rest < cursor->limit - cursor->position) {
        advance(cursor, rest);
        header = atomic_load_explicit(record_at(cursor), memory_order_relaxed);
    }
    return is_sound(cursor, header) ? hold(cursor, (uint32_t)header) : FL_DAMAGED_FILE;
}

int64_t fl_message_ring_peek(fl_message_cursor *cursor) {
    if (FL_UNLIKELY(cursor->position == cursor->limit)) {
        return peek_slowly(cursor);
    }
    uint64_t header = atomic_load_explicit(record_at(cursor), memory_order_relaxed);
    if (FL_UNLIKELY(!is_sound(cursor, header))) {
        return peek_slowly(cursor);
    }
    if (cursor->position + PREFETCH_BYTES < cursor->limit && cursor->offset + PREFETCH_BYTES < cursor->capacity) {
        __builtin_prefetch(fl_message_data(cursor) + cursor->offset + PREFETCH_BYTES);
    }
    return hold(cursor, (uint32_t)header);
}

uint32_t fl_message_ring_release(fl_message_cursor *cursor) {
    advance(cursor, cursor->pending);
    return publish(cursor, FL_RECEIVER);
}
