/*
 * The ring of messages: Lamport's queue over bytes, where each end caches the other's position.
 *
 * The sender writes a record and then publishes its position; the receiver reads a record and then publishes its own.
 * Those two stores are all the state there is, so a process can die at any instruction: a half-written record lies
 * beyond the sender's position, and a successor starts from its predecessor's last store. A record never wraps; the end
 * of the ring is skipped with a padding record, published together with the message after it.
 *
 * Nothing shared is trusted. An end reads its own position once, checks each position of the other end and each record
 * header that it loads, and loads each only once. So whatever the bytes are, it stays inside the ring and moves
 * forward.
 *
 * These calls never allocate or enter the kernel.
 */
#ifndef FL_MESSAGE_RING_H
#define FL_MESSAGE_RING_H

#include "../base/slip.h"
#include "message_layout.h"

typedef struct fl_message_cursor {
    alignas(FL_LINE) fl_message_header *header;
    uint64_t capacity;
    uint64_t position;
    uint64_t offset;   /* the position within the ring */
    uint64_t limit;    /* how far this end is known to be free to go */
    uint64_t pending;  /* the sender's padding before its claim, or the size of the receiver's record in hand */
    uint64_t messages; /* those moved since the limit last moved */
    uint64_t count;    /* for slipping: those before them, as so many values */
    fl_slip slip;
} fl_message_cursor;

static inline unsigned char *fl_message_data(const fl_message_cursor *cursor) {
    return (unsigned char *)(cursor->header + 1);
}

/* Takes up a role's position in a queue that has passed fl_message_check. FL_OK or FL_DAMAGED_FILE. */
fl_status fl_message_cursor_init(fl_message_cursor *cursor, fl_message_header *header, uint64_t size, fl_role role);

/* The offset of room for a payload no longer than the longest; or FL_FULL, FL_CLOSED or FL_DAMAGED_FILE. */
int64_t fl_message_ring_claim(fl_message_cursor *cursor, uint32_t length);

/* Publishes the last claim, at that length or less. Returns the receiver's sleep word. */
uint32_t fl_message_ring_commit(fl_message_cursor *cursor, uint32_t length);

/*
 * The oldest record, with its offset in units in the upper half and its length in the lower; or FL_FULL if there is
 * none, or FL_DAMAGED_FILE.
 */
int64_t fl_message_ring_peek(fl_message_cursor *cursor);

/* Gives up the record of the last peek. Returns the sender's sleep word. */
uint32_t fl_message_ring_release(fl_message_cursor *cursor);

#endif
