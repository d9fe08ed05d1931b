/* Waiting, timeouts, end of stream and abort. */
#include "../subjects.h"

#include <pthread.h>
#include <stdbool.h>
#include <sys/resource.h>
#include <time.h>

#define MILLISECOND 1000000L
#define STREAM 30000

/* Longer than all of a waiter's timed sleeps together, so that only a real wake-up can end the wait. */
#define UNTIL_ASLEEP (170 * MILLISECOND)

/* One blocking call on a thread of its own. */
typedef struct call {
    ends q;
    pthread_t thread;
    int64_t value;
    fl_status status;
} call;

static void *take(void *argument) {
    call *self = argument;
    self->status = fl_take(self->q.receiver, &self->value, FL_FOREVER);
    return NULL;
}

static void *put(void *argument) {
    call *self = argument;
    self->status = fl_put(self->q.sender, self->value, FL_FOREVER);
    return NULL;
}

/* Sends 0, 1, 2 and so on until the queue is full, and returns the count. */
static int64_t fill(ends q) {
    int64_t count = 0;
    while (fl_push(q.sender, count) == FL_OK) {
        count++;
    }
    return count;
}

static void start_blocked(call *self, void *(*body)(void *), const fl_options *options) {
    self->q = open_ends(options);
    self->value = body == put ? fill(self->q) : 0;
    CHECK_EQUAL(pthread_create(&self->thread, NULL, body, self), 0);
}

static fl_status finish(call *self) {
    CHECK_EQUAL(pthread_join(self->thread, NULL), 0);
    fl_queue_destroy(self->q.queue);
    return self->status;
}

static int64_t nanos(clockid_t clock) {
    struct timespec now;
    CHECK_EQUAL(clock_gettime(clock, &now), 0);
    return now.tv_sec * 1000 * MILLISECOND + now.tv_nsec;
}

static void every_change_wakes_a_sleeper(fl_options options) {
    options = limited(options);
    call takers[4];
    call putters[4];
    for (size_t i = 0; i < COUNT_OF(takers); i++) {
        start_blocked(&takers[i], take, &options);
        start_blocked(&putters[i], put, &options);
    }
    nanosleep(&(struct timespec){.tv_nsec = UNTIL_ASLEEP}, NULL);

    CHECK_EQUAL(fl_push(takers[0].q.sender, 7), FL_OK);
    CHECK_EQUAL(finish(&takers[0]), FL_OK);
    CHECK_EQUAL(fl_push_batch(takers[1].q.sender, &takers[0].value, 1), 1);
    CHECK_EQUAL(finish(&takers[1]), FL_OK);
    CHECK_EQUAL(takers[1].value, 7);
    fl_sender_close(takers[2].q.sender);
    CHECK_EQUAL(finish(&takers[2]), FL_END);
    fl_queue_close(takers[3].q.queue);
    CHECK_EQUAL(finish(&takers[3]), FL_CLOSED);

    for (int64_t i = 0, value; i < putters[0].value; i++) {
        CHECK_EQUAL(fl_pop(putters[0].q.receiver), i);
        CHECK_EQUAL(fl_pop_batch(putters[1].q.receiver, &value, 1), 1);
    }
    CHECK_EQUAL(finish(&putters[0]), FL_OK);
    CHECK_EQUAL(finish(&putters[1]), FL_OK);
    fl_receiver_close(putters[2].q.receiver);
    CHECK_EQUAL(finish(&putters[2]), FL_CLOSED);
    fl_queue_close(putters[3].q.queue);
    CHECK_EQUAL(finish(&putters[3]), FL_CLOSED);
}

static void a_timed_call_waits_its_time_and_moves_nothing(fl_options options) {
    for (fl_wait wait = FL_PARK; wait <= FL_YIELD; wait++) {
        options = limited(options);
        options.wait = wait;
        ends q = open_ends(&options);
        int64_t values[2] = {1, 2};
        int64_t start = nanos(CLOCK_MONOTONIC);
        CHECK_EQUAL(fl_take(q.receiver, values, 5 * MILLISECOND), FL_TIMED_OUT);
        CHECK(nanos(CLOCK_MONOTONIC) - start >= 5 * MILLISECOND);
        CHECK_EQUAL(fl_take_batch(q.receiver, values, 2, INT64_MIN), FL_TIMED_OUT);
        int64_t count = fill(q);
        size_t sent = 9;
        start = nanos(CLOCK_MONOTONIC);
        CHECK_EQUAL(fl_put_batch(q.sender, &values[1], 1, 5 * MILLISECOND, &sent), FL_TIMED_OUT);
        CHECK(nanos(CLOCK_MONOTONIC) - start >= 5 * MILLISECOND);
        CHECK_EQUAL(sent, 0);
        CHECK_EQUAL(fl_put(q.sender, 1, 0), FL_TIMED_OUT);
        CHECK_EQUAL(fl_queue_size(q.queue), count);
        fl_queue_destroy(q.queue);
    }
}

static void the_receiver_drains_and_then_sees_the_end(fl_options options) {
    ends q = open_ends(&options);
    int64_t value;
    CHECK_EQUAL(fl_is_finished(q.receiver), 0);
    CHECK_EQUAL(fl_push(q.sender, 5), FL_OK);
    fl_sender_close(q.sender);
    CHECK_EQUAL(fl_sender_open(q.queue, &q.sender), FL_CLOSED);
    CHECK_EQUAL(fl_is_finished(q.receiver), 0);
    CHECK_EQUAL(fl_take(q.receiver, &value, 0), FL_OK);
    CHECK_EQUAL(value, 5);
    CHECK_EQUAL(fl_is_finished(q.receiver), 1);
    CHECK_EQUAL(fl_take(q.receiver, &value, 0), FL_END);
    CHECK_EQUAL(fl_take_batch(q.receiver, &value, 1, FL_FOREVER), FL_END);
    fl_queue_destroy(q.queue);
}

static void abort_fails_every_later_call(fl_options options) {
    ends q = open_ends(&options);
    int64_t value = 1;
    CHECK_EQUAL(fl_push(q.sender, 1), FL_OK);
    CHECK_EQUAL(fl_pop(q.receiver), 1);
    CHECK_EQUAL(fl_push(q.sender, 2), FL_OK);
    fl_queue_close(q.queue);
    fl_queue_close(q.queue);
    CHECK_EQUAL(fl_push(q.sender, 3), FL_CLOSED);
    CHECK_EQUAL(fl_put_batch(q.sender, &value, 1, FL_FOREVER, NULL), FL_CLOSED);
    CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    CHECK_EQUAL(fl_take(q.receiver, &value, FL_FOREVER), FL_CLOSED);
    CHECK_EQUAL(fl_is_finished(q.receiver), FL_CLOSED);
    CHECK_EQUAL(fl_queue_size(q.queue), 0);
    CHECK_EQUAL(fl_sender_open(q.queue, &q.sender), FL_CLOSED);
    fl_queue_destroy(q.queue);
}

static void *send_stream(void *sender) {
    static int64_t values[STREAM];
    for (int64_t i = 0; i < STREAM; i++) {
        values[i] = i;
    }
    size_t sent;
    CHECK_EQUAL(fl_put_batch(sender, values, STREAM - 1, FL_FOREVER, &sent), FL_OK);
    CHECK_EQUAL(sent, STREAM - 1);
    CHECK_EQUAL(fl_put(sender, STREAM - 1, FL_FOREVER), FL_OK);
    fl_sender_close(sender);
    return NULL;
}

static void a_blocking_stream_arrives_whole(fl_options options) {
    options = limited(options);
    ends q = open_ends(&options);
    pthread_t sender;
    CHECK_EQUAL(pthread_create(&sender, NULL, send_stream, q.sender), 0);
    int64_t next = 0;
    int64_t values[50];
    for (ptrdiff_t count; (count = fl_take_batch(q.receiver, values, COUNT_OF(values), FL_FOREVER)) != FL_END;) {
        CHECK(count > 0);
        for (ptrdiff_t i = 0; i < count; i++) {
            CHECK_EQUAL(values[i], next++);
        }
    }
    CHECK_EQUAL(next, STREAM);
    CHECK_EQUAL(pthread_join(sender, NULL), 0);
    fl_queue_destroy(q.queue);
}

#define HERD 8

/* Takes until the stream ends, and leaves in `value` how often its thread went to sleep. */
static void *count_sleeps(void *argument) {
    call *self = argument;
    while (fl_take(self->q.receiver, &self->value, FL_FOREVER) == FL_OK) {
    }
    struct rusage usage;
    CHECK_EQUAL(getrusage(RUSAGE_THREAD, &usage), 0);
    self->value = usage.ru_nvcsw;
    return NULL;
}

static int64_t sleeps_of_receivers(int count) {
    ends q = open_ends(&(fl_options){.algorithm = FL_LCRQ, .segment_size = 16});
    call herd[HERD];
    for (int i = 0; i < count; i++) {
        CHECK_EQUAL(fl_receiver_open(q.queue, &herd[i].q.receiver), FL_OK);
        CHECK_EQUAL(pthread_create(&herd[i].thread, NULL, count_sleeps, &herd[i]), 0);
    }
    for (int64_t value = 0; value < 100; value++) {
        nanosleep(&(struct timespec){.tv_nsec = value == 0 ? UNTIL_ASLEEP : 3 * MILLISECOND}, NULL);
        CHECK_EQUAL(fl_push(q.sender, value), FL_OK);
    }
    fl_sender_close(q.sender);
    int64_t sleeps = 0;
    for (int i = 0; i < count; i++) {
        CHECK_EQUAL(pthread_join(herd[i].thread, NULL), 0);
        sleeps += herd[i].value;
    }
    fl_queue_destroy(q.queue);
    return sleeps;
}

/* If a value woke them all, they would go back to sleep HERD times as often as a lone receiver does. */
static void one_value_wakes_one_receiver(void) {
    int64_t alone = sleeps_of_receivers(1);
    CHECK(sleeps_of_receivers(HERD) <= alone * HERD / 2);
}

int main(void) {
    one_value_wakes_one_receiver();
    for_each_subject(the_receiver_drains_and_then_sees_the_end, 0);
    for_each_subject(abort_fails_every_later_call, 0);
    for_each_subject(a_timed_call_waits_its_time_and_moves_nothing, 0);
    for_each_subject(every_change_wakes_a_sleeper, 0);
    for_each_subject(a_blocking_stream_arrives_whole, 0);
    return 0;
}
