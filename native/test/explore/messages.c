/* The steps of a message queue that processes take against each other. Each thread has a handle of its own. */
#include "fixture.h"

#include "../../src/message/message_roles.h"

#include <string.h>

#define CAPACITY 64
#define LONGEST 24

static alignas(FL_LINE) unsigned char memory[2048];
static fl_message_layout layout;
static fl_message_end ends[MAX_THREADS];
static fl_checkpoint seen[1];

static void create(uint32_t senders, uint32_t receivers, uint32_t observable) {
    fl_message_options options = {
        .capacity = CAPACITY, .senders = senders, .receivers = receivers, .observable = observable};
    EXPECT(fl_message_plan(&layout, &options) == FL_OK && layout.size <= sizeof memory);
    layout.base = memset(memory, 0, sizeof memory);
    for (int thread = 0; thread < MAX_THREADS; thread++) {
        size_t bytes = sizeof(fl_message_queue) + 4 * sizeof(uint32_t);
        fl_message_queue *handle = memset(malloc(bytes), 0, bytes);
        handle->layout = layout;
        handle->file = FL_NO_FILE;
        ends[thread] = (fl_message_end){.queue = handle};
    }
}

static void destroy(void) {
    for (int thread = 0; thread < MAX_THREADS; thread++) {
        free(ends[thread].queue);
    }
}

static bool take(int thread, uint32_t role) {
    ends[thread].kind = role < layout.lanes ? FL_SENDS : FL_RECEIVES;
    return fl_message_take_role(&ends[thread], role, 1) == FL_OK;
}

static _Atomic uint64_t *word_of(unsigned char *payload) {
    return (_Atomic uint64_t *)(void *)payload;
}

/* Two of these fill the ring. */
static bool send_message(uint64_t number) {
    fl_message_cursor *cursor = &ends[current_thread()].cursor;
    int64_t offset = fl_message_ring_claim(cursor, LONGEST);
    EXPECT(offset >= 0 || offset == FL_FULL);
    if (offset >= 0) {
        atomic_store_explicit(word_of(cursor->ring + offset), number, memory_order_relaxed);
        fl_message_ring_commit(cursor, LONGEST);
    }
    return offset >= 0;
}

/* Its number, or a status. */
static int64_t peek_message(fl_message_cursor *cursor) {
    int64_t record = fl_message_ring_peek(cursor);
    EXPECT(record != FL_DAMAGED_FILE);
    return record < 0
               ? record
               : (int64_t)atomic_load_explicit(word_of(fl_message_payload(&layout, record)), memory_order_relaxed);
}

static bool has_joined;
static bool was_told_of_the_end;

static void close_own(void) {
    fl_message_give_up_role(&ends[current_thread()], FL_CLOSING);
}

static void join_and_send(void) {
    if ((has_joined = take(2, 1))) {
        EXPECT(send_message(7));
    }
}

static void look_for_the_end(void) {
    was_told_of_the_end = fl_message_has_ended(&layout) && peek_message(&ends[3].cursor) == FL_FULL;
}

static void join_against_the_last_close(void) {
    create(2, 1, 0);
    EXPECT(take(1, 0) && take(3, 2));
    run_threads(close_own, join_and_send, look_for_the_end);
    if (has_joined == fl_message_has_ended(&layout) || (has_joined && was_told_of_the_end)) {
        fail("a sender was cut off");
    }
    EXPECT(peek_message(&ends[3].cursor) == (has_joined ? 7 : FL_FULL));
    destroy();
}

static void two_closes(void) {
    create(2, 1, 0);
    EXPECT(take(1, 0) && take(2, 1));
    run_threads(close_own, close_own, NULL);
    EXPECT(fl_message_has_ended(&layout));
    destroy();
}

static uint64_t sent;

static void send_five(void) {
    for (sent = 0; sent < 5 && send_message(sent); sent++) {
    }
}

static void rejoin(void) {
    EXPECT(take(2, 2));
}

static void rejoin_against_a_sender(void) {
    create(2, 1, 0);
    EXPECT(take(1, 0) && take(2, 2));
    fl_message_give_up_role(&ends[2], FL_CLOSING);
    run_threads(send_five, rejoin, NULL);
    uint64_t first = atomic_load(fl_received(&layout, 0, 0)) / fl_record_size(LONGEST);
    if (sent - first > 2) {
        fail("a message was overwritten");
    }
    for (; first < sent; first++) {
        EXPECT(peek_message(&ends[2].cursor) == (int64_t)first);
        fl_message_ring_release(&ends[2].cursor);
    }
    destroy();
}

static void observe(void) {
    fl_message_cursor *cursor = &ends[2].cursor;
    EXPECT(fl_message_cursor_init(cursor, &layout, FL_OBSERVER, 0, seen) == FL_OK);
    uint64_t next = seen[0].position / fl_record_size(LONGEST);
    for (int i = 0; i < 3; i++) {
        int64_t number = peek_message(cursor);
        int32_t status = number >= 0 ? fl_message_ring_confirm(cursor) : FL_FULL;
        EXPECT(status != FL_DAMAGED_FILE);
        if (status == FL_OK && (uint64_t)number != cursor->lost + next++) {
            fail("an observer got a torn message");
        }
    }
}

static void observer_against_a_sender(void) {
    create(1, 0, 1);
    EXPECT(take(1, 0));
    run_threads(send_five, observe, NULL);
    destroy();
}

/* The fixture's queue of longs is not used. */
#define UNUSED \
    { .algorithm = FL_LAMPORT, .capacity = 1 }

const scenario message_scenarios[] = {
    {"messages, a join against the last close", join_against_the_last_close, UNUSED},
    {"messages, two closes", two_closes, UNUSED},
    {"messages, a rejoin against a sender", rejoin_against_a_sender, UNUSED},
    {"messages, an observer against a sender", observer_against_a_sender, UNUSED},
    {NULL, NULL, {0}},
};
