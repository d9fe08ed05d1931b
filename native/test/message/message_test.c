/* Messages between threads. */
#include "numbered.h"

#include <pthread.h>
#include <unistd.h>

#define STREAM 50000

typedef struct ends {
    fl_message_queue *queue;
    fl_message_sender *sender;
    fl_message_receiver *receiver;
} ends;

static ends open_ends(uint64_t capacity, fl_wait wait) {
    ends both;
    CHECK_EQUAL(fl_message_queue_in_memory(capacity, &both.queue), FL_OK);
    CHECK_EQUAL(fl_message_sender_open(both.queue, wait, &both.sender), FL_OK);
    CHECK_EQUAL(fl_message_receiver_open(both.queue, wait, &both.receiver), FL_OK);
    return both;
}

static void the_longest_message_fits_wherever_the_ring_stands(void) {
    ends both = open_ends(70, FL_PARK);
    CHECK_EQUAL(fl_message_queue_max_length(both.queue), 32);
    const char text[33] = "0123456789abcdefghijklmnopqrstuv";
    CHECK_EQUAL(fl_message_put(both.sender, text, 33, 0), FL_TOO_LONG);
    for (size_t i = 0; i < 200; i++) {
        size_t sent = i % 2 == 0 ? i % 33 : 32;
        const void *payload;
        size_t length;
        CHECK_EQUAL(fl_message_put(both.sender, text, sent, 0), FL_OK);
        CHECK_EQUAL(fl_message_peek(both.receiver, 0, &payload, &length), FL_OK);
        CHECK(length == sent && memcmp(payload, text, sent) == 0);
        CHECK_EQUAL(fl_message_release(both.receiver), FL_OK);
    }
    fl_message_queue_destroy(both.queue);
}

static void calls_out_of_turn_are_refused(void) {
    ends both = open_ends(64, FL_PARK);
    void *room;
    const void *payload;
    size_t length;
    fl_message_sender *second;
    CHECK_EQUAL(fl_message_sender_open(both.queue, FL_PARK, &second), FL_ROLE_TAKEN);
    CHECK_EQUAL(fl_message_commit(both.sender, 0), FL_OUT_OF_TURN);
    CHECK_EQUAL(fl_message_release(both.receiver), FL_OUT_OF_TURN);
    CHECK_EQUAL(fl_message_claim(both.sender, 8, 0, &room), FL_OK);
    CHECK_EQUAL(fl_message_claim(both.sender, 8, 0, &room), FL_OUT_OF_TURN);
    CHECK_EQUAL(fl_message_commit(both.sender, 9), FL_TOO_LONG);
    CHECK_EQUAL(fl_message_abort(both.sender), FL_OK);
    CHECK_EQUAL(fl_message_abort(both.sender), FL_OUT_OF_TURN);
    CHECK_EQUAL(fl_message_peek(both.receiver, 2000000, &payload, &length), FL_TIMED_OUT);
    CHECK_EQUAL(fl_message_put(both.sender, NULL, 1, 0), FL_NULL_ARGUMENT);
    CHECK_EQUAL(fl_message_peek(NULL, 0, &payload, &length), FL_NULL_ARGUMENT);
    for (int i = 0; i < 8; i++) {
        CHECK_EQUAL(fl_message_put(both.sender, NULL, 0, 0), FL_OK);
    }
    CHECK_EQUAL(fl_message_put(both.sender, NULL, 0, 2000000), FL_TIMED_OUT);
    fl_message_receiver_close(both.receiver);
    CHECK_EQUAL(fl_message_put(both.sender, NULL, 0, FL_FOREVER), FL_CLOSED);
    fl_message_sender_close(both.sender);
    CHECK_EQUAL(fl_message_sender_open(both.queue, FL_PARK, &second), FL_CLOSED);
    fl_message_queue_destroy(both.queue);
}

static void *send_stream(void *sender) {
    for (int64_t number = 0; number < STREAM; number++) {
        CHECK_EQUAL(send_numbered(sender, number), FL_OK);
    }
    fl_message_sender_close(sender);
    return NULL;
}

static void a_stream_arrives_whole_and_then_ends(uint64_t capacity, fl_wait wait) {
    ends both = open_ends(capacity, wait);
    pthread_t thread;
    CHECK_EQUAL(pthread_create(&thread, NULL, send_stream, both.sender), 0);
    const void *payload;
    size_t length;
    for (int64_t number = 0; number < STREAM; number++) {
        CHECK_EQUAL(fl_message_peek(both.receiver, FL_FOREVER, &payload, &length), FL_OK);
        CHECK_EQUAL(number_of(payload, length), number);
        CHECK_EQUAL(fl_message_release(both.receiver), FL_OK);
    }
    CHECK_EQUAL(fl_message_peek(both.receiver, FL_FOREVER, &payload, &length), FL_END);
    pthread_join(thread, NULL);
    fl_message_queue_destroy(both.queue);
}

static void *close_later(void *queue) {
    usleep(50000);
    fl_message_queue_close(queue);
    return NULL;
}

static void a_close_ends_a_wait(void) {
    ends both = open_ends(64, FL_PARK);
    pthread_t thread;
    CHECK_EQUAL(pthread_create(&thread, NULL, close_later, both.queue), 0);
    const void *payload;
    size_t length;
    CHECK_EQUAL(fl_message_peek(both.receiver, FL_FOREVER, &payload, &length), FL_CLOSED);
    pthread_join(thread, NULL);
    fl_message_queue_destroy(both.queue);
}

/* If set, it sends a last message and closes just after the receiver has looked at the ring. */
static fl_message_sender *late_sender;

int64_t __real_fl_message_ring_peek(void *cursor);

int64_t __wrap_fl_message_ring_peek(void *cursor) {
    int64_t record = __real_fl_message_ring_peek(cursor);
    if (late_sender != NULL) {
        CHECK_EQUAL(send_numbered(late_sender, 0), FL_OK);
        fl_message_sender_close(late_sender);
        late_sender = NULL;
    }
    return record;
}

static void a_last_message_is_not_taken_for_the_end(void) {
    ends both = open_ends(64, FL_PARK);
    const void *payload;
    size_t length;
    late_sender = both.sender;
    CHECK_EQUAL(fl_message_peek(both.receiver, FL_FOREVER, &payload, &length), FL_OK);
    CHECK_EQUAL(send_numbered(both.sender, 0), FL_CLOSED);
    fl_message_receiver_close(both.receiver);
    CHECK_EQUAL(fl_message_release(both.receiver), FL_OUT_OF_TURN);
    fl_message_queue_destroy(both.queue);
}

int main(void) {
    a_last_message_is_not_taken_for_the_end();
    the_longest_message_fits_wherever_the_ring_stands();
    calls_out_of_turn_are_refused();
    a_stream_arrives_whole_and_then_ends(1000, FL_PARK);
    a_stream_arrives_whole_and_then_ends(1 << 17, FL_YIELD);
    a_close_ends_a_wait();
    return 0;
}
