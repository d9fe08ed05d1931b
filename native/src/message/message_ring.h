/*
 * The rings of messages. Each is Lamport's queue over bytes, where an endpoint caches the other side's position. A
 * sender has a ring to itself, its lane. A receiver has a position in every lane, and takes from the lanes in turn.
 *
 * The sender writes a record and then publishes its position; a receiver reads a record and then publishes its own.
 * Those stores are all the state there is, so a process can die at any instruction: a half-written record lies
 * beyond the sender's position, and a successor starts from its predecessor's last store. A record never wraps; the end
 * of the ring is skipped with a padding record, published together with the message after it.
 *
 * Nothing shared is trusted. An endpoint checks each position and each record header that it loads, and uses only what
 * it has checked. So whatever the bytes are, it stays inside its rings.
 *
 * These calls never allocate or enter the kernel.
 */
#ifndef FL_MESSAGE_RING_H
#define FL_MESSAGE_RING_H

#include "../base/slip.h"
#include "checkpoints.h"
#include "records.h"

/* In place of a role. */
#define FL_OBSERVER UINT32_MAX

/* The observer has been overtaken and has jumped ahead. It must peek again. */
#define FL_OVERTAKEN (-2)

/* It points into itself, so it must not be moved. */
typedef struct fl_message_cursor {
    alignas(FL_LINE) unsigned char *ring; /* the present lane's */
    int64_t offset;                       /* the way into the ring, which reaches the capacity before it wraps */
    int64_t stop;                         /* the offset up to which a call needs no decision */
    int64_t warm;                         /* the offset up to which a call prefetches */
    uint64_t lap;                         /* the position at which this lap began */
    uint64_t pending;  /* the sender's padding before its claim, or the size of the reader's record in hand */
    uint64_t messages; /* those moved since the limit last moved */
    uint64_t longest;
    _Atomic uint64_t *own;           /* where it publishes its position; for an observer, the lane's reach */
    _Atomic uint32_t *peers_sleep;   /* the sleep word of those who wait for that position */
    uint32_t peers_sleep_at;         /* its offset */
    uint32_t answers;                /* the marks in it that this endpoint can do something about */
    _Atomic uint32_t *sole_receiver; /* the state whose close fails a sender */
    uint64_t ring_units;             /* the lane's offset among the rings, as a record has it */

    uint64_t limit; /* how far the other side lets it go */
    uint64_t bound; /* the sender's reach, or where the reader's turn in this lane ends */
    uint64_t count; /* the messages before those above; on an observable lane, a sender's from its first */
    uint64_t slip_count;
    fl_slip slip;
    fl_message_layout layout;
    uint32_t lane;
    uint32_t place;
    _Atomic uint32_t never_closed;

    /* A reader's. */
    uint32_t stream; /* the stream's word when the live lanes were last listed */
    uint32_t live_count;
    uint32_t calm; /* the lanes visited since one had a backlog, or had the chance to slip */
    uint64_t live[FL_MAX_MESSAGE_SENDERS / 64];
    fl_checkpoint *seen; /* an observer's position and count in each lane, else NULL */
    uint64_t lost;
} fl_message_cursor;

/*
 * Takes up a role's position, or for FL_OBSERVER the present, with room for one checkpoint a lane in `seen`. It will
 * report sleepers that have one of the marks in `answers`. FL_OK or FL_DAMAGED_FILE.
 */
fl_status fl_message_cursor_init(fl_message_cursor *cursor, const fl_message_layout *layout, uint32_t role,
                                 uint32_t answers, fl_checkpoint *seen);

/* The offset in its lane of room for a payload no longer than the longest; or FL_FULL, FL_CLOSED or FL_DAMAGED_FILE. */
int64_t fl_message_ring_claim(fl_message_cursor *cursor, uint32_t length);

/* Publishes the last claim, at that length or less. Returns the offset of a sleep word to wake, or 0. */
uint32_t fl_message_ring_commit(fl_message_cursor *cursor, uint32_t length);

/*
 * The next record, with its offset among the rings, in units, in the upper half and its length in the lower; or FL_FULL
 * if there is none, FL_OVERTAKEN or FL_DAMAGED_FILE. It gives the same record until that is released or confirmed.
 */
int64_t fl_message_ring_peek(fl_message_cursor *cursor);

/* A receiver gives up the record of the last peek. Returns the offset of a sleep word to wake, or 0. */
uint32_t fl_message_ring_release(fl_message_cursor *cursor);

/* Whether all that an observer has read since its last peek was whole. */
static inline bool fl_message_ring_was_whole(const fl_message_cursor *cursor) {
    return !fl_is_overtaken(cursor->own, cursor->seen[cursor->lane].position, cursor->layout.capacity);
}

/* An observer passes the record that it has copied: FL_OK, or if the copy is worthless FL_OVERTAKEN or FL_DAMAGED_FILE.
 */
int32_t fl_message_ring_confirm(fl_message_cursor *cursor);

static inline unsigned char *fl_message_payload(const fl_message_layout *layout, int64_t record) {
    return fl_ring_of(layout, 0) + ((record >> 32) + 1) * FL_RECORD_UNIT;
}

#endif
