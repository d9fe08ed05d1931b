/* Queues with several senders, several receivers or observers, within one process. */
#include "numbered.h"

#include <errno.h>
#include <pthread.h>

#define NAME "queue"
#define SENDERS 3
#define STREAM 20000

/* A sender's numbers begin at a multiple of this. */
#define APART 1000000

static fl_message_options options_of(uint64_t capacity, uint32_t senders, uint32_t receivers, uint32_t observable) {
    fl_message_options options;
    CHECK_EQUAL(fl_message_options_init(&options, capacity), FL_OK);
    options.senders = senders;
    options.receivers = receivers;
    options.observable = observable;
    return options;
}

static fl_message_queue *in_memory(fl_message_options options) {
    fl_message_queue *queue;
    CHECK_EQUAL(fl_message_queue_in_memory_with(&options, &queue), FL_OK);
    return queue;
}

static fl_message_sender *sender_of(fl_message_queue *queue) {
    fl_message_sender *sender;
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &sender), FL_OK);
    return sender;
}

static fl_message_receiver *receiver_of(fl_message_queue *queue) {
    fl_message_receiver *receiver;
    CHECK_EQUAL(fl_message_receiver_open(queue, FL_PARK, &receiver), FL_OK);
    return receiver;
}

/* The next number, or a status. */
static int64_t receive(fl_message_receiver *receiver, int64_t timeout) {
    const void *payload;
    const void *again;
    size_t length;
    fl_status status = fl_message_peek(receiver, timeout, &payload, &length);
    if (status != FL_OK) {
        return status;
    }
    CHECK(fl_message_peek(receiver, 0, &again, &length) == FL_OK && again == payload);
    int64_t number = number_of(payload, length);
    CHECK_EQUAL(fl_message_release(receiver), FL_OK);
    return number;
}

static int64_t observe(fl_message_observer *observer, int64_t timeout) {
    unsigned char copy[256];
    size_t length;
    fl_status status = fl_message_observe(observer, timeout, copy, sizeof copy, &length);
    return status != FL_OK ? status : number_of(copy, length);
}

static fl_status refusal_of(fl_message_options options) {
    fl_message_queue *queue;
    fl_status status = fl_message_queue_in_memory_with(&options, &queue);
    CHECK(queue == NULL);
    return status;
}

static void counts_and_roles_past_the_limits_are_refused(void) {
    CHECK_EQUAL(refusal_of(options_of(64, 0, 1, 0)), FL_BAD_SENDERS);
    CHECK_EQUAL(refusal_of(options_of(64, FL_MAX_MESSAGE_SENDERS + 1, 1, 0)), FL_BAD_SENDERS);
    CHECK_EQUAL(refusal_of(options_of(64, 1, 0, 0)), FL_BAD_RECEIVERS);
    CHECK_EQUAL(refusal_of(options_of(64, 1, FL_MAX_MESSAGE_RECEIVERS + 1, 0)), FL_BAD_RECEIVERS);
    CHECK_EQUAL(refusal_of(options_of((1ULL << 33) + 1, 2, 1, 0)), FL_BAD_RING_SIZE);
    CHECK_EQUAL(refusal_of(options_of(64, 1, 1, 2)), FL_BAD_OPTIONS);
    fl_message_queue *queue = in_memory(options_of(64, 2, 2, 0));
    fl_message_sender *sender;
    fl_message_receiver *receiver;
    fl_message_observer *observer;
    CHECK(sender_of(queue) != sender_of(queue));
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &sender), FL_ROLE_TAKEN);
    CHECK_EQUAL(fl_message_receiver_open_at(queue, 2, FL_PARK, &receiver), FL_BAD_PLACE);
    CHECK_EQUAL(fl_message_receiver_open_at(queue, 1, FL_PARK, &receiver), FL_OK);
    CHECK_EQUAL(fl_message_receiver_open_at(queue, 1, FL_PARK, &receiver), FL_ROLE_TAKEN);
    CHECK(receiver_of(queue) != NULL);
    CHECK_EQUAL(fl_message_receiver_open(queue, FL_PARK, &receiver), FL_ROLE_TAKEN);
    CHECK_EQUAL(fl_message_observer_open(queue, FL_PARK, &observer), FL_NOT_OBSERVABLE);
    CHECK_EQUAL(fl_message_queue_backlog(queue, 2), FL_BAD_PLACE);
    fl_message_queue_destroy(queue);
}

static void only_the_last_close_ends_the_stream(uint32_t lanes) {
    fl_message_queue *queue = in_memory(options_of(1024, lanes, 1, 0));
    fl_message_receiver *receiver = receiver_of(queue);
    fl_message_sender *sender = sender_of(queue);
    CHECK_EQUAL(send_numbered(sender, 0), FL_OK);
    fl_message_sender_leave(sender);
    CHECK_EQUAL(send_numbered(sender, 1), FL_CLOSED);
    CHECK_EQUAL(receive(receiver, 0), 0);
    CHECK_EQUAL(receive(receiver, 1000000), FL_TIMED_OUT);
    sender = sender_of(queue);
    if (lanes > 1) {
        fl_message_sender_close(sender_of(queue));
        CHECK_EQUAL(receive(receiver, 0), FL_TIMED_OUT);
    }
    CHECK_EQUAL(send_numbered(sender, 1), FL_OK);
    fl_message_sender_close(sender);
    CHECK_EQUAL(receive(receiver, 0), 1);
    CHECK_EQUAL(receive(receiver, 0), FL_END);
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &sender), FL_CLOSED);
    fl_message_queue_destroy(queue);
}

static void a_place_keeps_its_messages_unless_it_is_closed(void) {
    fl_message_queue *queue = in_memory(options_of(64, 1, 2, 0));
    fl_message_sender *sender = sender_of(queue);
    fl_message_receiver *first = receiver_of(queue);
    for (int i = 0; i < 4; i++) {
        CHECK(send_numbered(sender, 0) == FL_OK && receive(first, 0) == 0);
    }
    CHECK_EQUAL(fl_message_put(sender, NULL, 0, 1000000), FL_TIMED_OUT);
    CHECK(fl_message_queue_backlog(queue, 0) == 0 && fl_message_queue_backlog(queue, 1) == 64);
    fl_message_receiver_leave(receiver_of(queue));
    fl_message_receiver *second = receiver_of(queue);
    CHECK_EQUAL(receive(second, 0), 0);
    fl_message_receiver_close(second);
    for (int i = 0; i < 20; i++) {
        CHECK(send_numbered(sender, 0) == FL_OK && receive(first, 0) == 0);
    }
    CHECK_EQUAL(fl_message_queue_backlog(queue, 1), 0);
    second = receiver_of(queue);
    CHECK_EQUAL(receive(second, 0), FL_TIMED_OUT);
    CHECK(send_numbered(sender, 0) == FL_OK && receive(second, 0) == 0);
    fl_message_queue_destroy(queue);
}

static void a_full_lane_does_not_starve_another(void) {
    fl_message_queue *queue = in_memory(options_of(1 << 20, 2, 1, 0));
    fl_message_sender *loud = sender_of(queue);
    fl_message_sender *quiet = sender_of(queue);
    fl_message_receiver *receiver = receiver_of(queue);
    while (fl_message_queue_backlog(queue, 0) < 1 << 20) {
        CHECK_EQUAL(send_numbered(loud, 0), FL_OK);
    }
    CHECK(receive(receiver, 0) == 0 && send_numbered(quiet, 1) == FL_OK);
    for (int taken = 0; receive(receiver, 0) != 1; taken++) {
        CHECK(taken < 8192 / 16);
    }
    fl_message_queue_destroy(queue);
}

static void an_observer_counts_what_it_passes_over(void) {
    fl_message_queue *queue = in_memory(options_of(2048, 1, 0, 1));
    fl_message_observer *observer;
    int64_t sent = 0;
    int64_t next = 77;
    fl_message_sender *sender = sender_of(queue);
    while (sent < next) {
        CHECK_EQUAL(send_numbered(sender, sent++), FL_OK);
    }
    CHECK_EQUAL(fl_message_observer_open(queue, FL_PARK, &observer), FL_OK);
    for (int burst = 0; burst < 100; burst++) {
        fl_message_sender_leave(sender);
        sender = sender_of(queue);
        for (int i = 0; i < burst; i++) {
            CHECK_EQUAL(send_numbered(sender, sent++), FL_OK);
        }
        size_t length = 0;
        CHECK(burst == 0 || (fl_message_observe(observer, 0, NULL, 0, &length) == FL_TOO_LONG && length >= 8));
        for (int64_t number; (number = observe(observer, 0)) >= 0; next++) {
            CHECK_EQUAL(number, next + (int64_t)fl_message_observer_lost(observer));
        }
        CHECK_EQUAL(next + (int64_t)fl_message_observer_lost(observer), sent);
        CHECK(burst > 8 || fl_message_observer_lost(observer) == 0);
    }
    CHECK(fl_message_observer_lost(observer) > 0);
    fl_message_queue_destroy(queue);
}

typedef struct task {
    pthread_t thread;
    void *end;
    int64_t first;
} task;

static void *send_stream(void *argument) {
    task *own = argument;
    for (int64_t number = 0; number < STREAM; number++) {
        CHECK_EQUAL(send_numbered(own->end, own->first + number), FL_OK);
    }
    fl_message_sender_close(own->end);
    return NULL;
}

static void *receive_streams(void *receiver) {
    int64_t next[SENDERS] = {0};
    for (int i = 0; i < SENDERS * STREAM; i++) {
        int64_t number = receive(receiver, FL_FOREVER);
        CHECK(number >= 0 && number / APART < SENDERS);
        CHECK_EQUAL(number % APART, next[number / APART]++);
    }
    CHECK_EQUAL(receive(receiver, FL_FOREVER), FL_END);
    return NULL;
}

/* Whenever it joins, it gets an unbroken run from each sender. */
static void *keep_rejoining(void *queue) {
    for (int64_t number = 0; number != FL_END;) {
        fl_message_receiver *receiver = receiver_of(queue);
        int64_t next[SENDERS] = {0};
        for (int i = 0; i < 40 && (number = receive(receiver, FL_FOREVER)) != FL_END; i++) {
            CHECK(number >= 0 && (next[number / APART] == 0 || next[number / APART] == number));
            next[number / APART] = number + 1;
        }
        fl_message_receiver_close(receiver);
    }
    return NULL;
}

/* The observer has a mapping of its own, as in another process. Its copies race with the senders by design. */
static void every_reader_gets_each_senders_order(uint64_t capacity) {
    fl_message_options options = options_of(capacity, 70, 2, 1);
    fl_message_queue *queue;
    fl_message_queue *watched;
    fl_message_observer *observer;
    CHECK_EQUAL(fl_message_queue_open_or_create(NAME, &options, &queue), FL_OK);
    CHECK_EQUAL(fl_message_queue_open_or_create(NAME, &options, &watched), FL_OK);
    CHECK_EQUAL(fl_message_observer_open(watched, FL_PARK, &observer), FL_OK);
    fl_message_sender *unused[63];
    for (size_t i = 0; i < COUNT_OF(unused); i++) {
        unused[i] = sender_of(queue);
    }
    task tasks[SENDERS + 2];
    for (int i = 0; i < SENDERS; i++) {
        tasks[i] = (task){.end = sender_of(queue), .first = (int64_t)i * APART};
    }
    for (size_t i = 0; i < COUNT_OF(unused); i++) {
        fl_message_sender_close(unused[i]);
    }
    CHECK_EQUAL(pthread_create(&tasks[SENDERS].thread, NULL, receive_streams, receiver_of(queue)), 0);
    CHECK_EQUAL(pthread_create(&tasks[SENDERS + 1].thread, NULL, keep_rejoining, queue), 0);
    for (int i = 0; i < SENDERS; i++) {
        CHECK_EQUAL(pthread_create(&tasks[i].thread, NULL, send_stream, &tasks[i]), 0);
    }
    int64_t seen = 0;
    int64_t next[SENDERS] = {0};
    for (int64_t number; (number = observe(observer, FL_FOREVER)) != FL_END; seen++) {
        CHECK(number >= 0 && number >= next[number / APART]);
        next[number / APART] = number + 1;
    }
    CHECK_EQUAL(seen + (int64_t)fl_message_observer_lost(observer), SENDERS * STREAM);
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        CHECK_EQUAL(pthread_join(tasks[i].thread, NULL), 0);
    }
    fl_message_queue_destroy(queue);
    fl_message_queue_destroy(watched);
    CHECK_EQUAL(unlink(NAME), 0);
}

static fl_status reopen_with(fl_message_options options) {
    fl_message_queue *queue;
    fl_status status = fl_message_queue_open_or_create(NAME, &options, &queue);
    CHECK((queue != NULL) == (status == FL_OK));
    fl_message_queue_destroy(queue);
    return status;
}

static void other_settings_are_named(void) {
    CHECK_EQUAL(reopen_with(options_of(100, 2, 3, 1)), FL_OK);
    CHECK_EQUAL(reopen_with(options_of(100, 2, 3, 1)), FL_OK);
    CHECK_EQUAL(reopen_with(options_of(200, 2, 3, 1)), FL_OTHER_CAPACITY);
    CHECK_EQUAL(reopen_with(options_of(100, 1, 3, 1)), FL_OTHER_SENDERS);
    CHECK_EQUAL(reopen_with(options_of(100, 2, 1, 1)), FL_OTHER_RECEIVERS);
    CHECK_EQUAL(reopen_with(options_of(100, 2, 3, 0)), FL_OTHER_OBSERVABLE);
    CHECK(unlink(NAME) == 0 && symlink("nowhere", NAME) == 0);
    CHECK(reopen_with(options_of(100, 2, 3, 1)) == FL_SYSTEM_ERROR && errno == EEXIST);
    CHECK_EQUAL(unlink(NAME), 0);
}

int main(void) {
    char folder[] = "many-XXXXXX";
    CHECK(mkdtemp(folder) != NULL && chdir(folder) == 0);
    counts_and_roles_past_the_limits_are_refused();
    only_the_last_close_ends_the_stream(1);
    only_the_last_close_ends_the_stream(3);
    a_place_keeps_its_messages_unless_it_is_closed();
    a_full_lane_does_not_starve_another();
    an_observer_counts_what_it_passes_over();
    every_reader_gets_each_senders_order(1000);
    every_reader_gets_each_senders_order(1 << 16);
    other_settings_are_named();
    CHECK(chdir("..") == 0 && rmdir(folder) == 0);
    return 0;
}
