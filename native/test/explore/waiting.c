/* The eventcount: sleep against a push, a pop, the end of the stream and an abort. */
#include "fixture.h"

/* How many timers had run out when the sleeper's wait should have ended. */
static unsigned timeouts_at_signal;

static void signalled(void) {
    timeouts_at_signal = timeouts_so_far();
}

/* Timers exist to cover a stale load. Without one, the signal alone must end the sleep. */
static void race_of_two(void (*sender)(void), void (*receiver)(void)) {
    open_sender_for(1);
    open_receiver_for(2);
    run_threads(sender, receiver, NULL);
    if (timeouts_so_far() != timeouts_at_signal && stale_loads_so_far() == 0) {
        fail("a sleeper missed its signal");
    }
}

static void push(void) {
    EXPECT(fl_push(own_sender(), next_value()) == FL_OK);
    signalled();
}

static void take(void) {
    int64_t value = FL_EMPTY;
    EXPECT(fl_take(own_receiver(), &value, FL_FOREVER) == FL_OK);
    check_payload(value);
}

static void take_against_push(void) {
    race_of_two(push, take);
}

/* By then the sleeper has no timer. */
static void push_much_later(void) {
    model_nap(&(struct timespec){.tv_sec = 1});
    push();
}

static void long_take_against_push(void) {
    race_of_two(push_much_later, take);
}

static void put_two(void) {
    push();
    EXPECT(fl_put(own_sender(), next_value(), FL_FOREVER) == FL_OK);
}

static void take_one(void) {
    take();
    signalled();
}

static void put_against_take(void) {
    race_of_two(put_two, take_one);
}

static void push_and_close(void) {
    push();
    fl_sender_close(own_sender());
    signalled();
}

static void take_to_the_end(void) {
    int64_t value;
    take();
    EXPECT(fl_take(own_receiver(), &value, FL_FOREVER) == FL_END);
}

static void take_against_close(void) {
    race_of_two(push_and_close, take_to_the_end);
}

static void put_until_closed(void) {
    while (fl_put(own_sender(), next_value(), FL_FOREVER) == FL_OK) {
    }
}

static void abort_queue(void) {
    fl_queue_close(queue);
    signalled();
}

static void put_against_abort(void) {
    race_of_two(put_until_closed, abort_queue);
}

static void close_receiver(void) {
    fl_receiver_close(own_receiver());
    signalled();
}

static void put_against_close(void) {
    race_of_two(put_until_closed, close_receiver);
}

/* The first push opens the window, so the second is on the fast path, which knows of a sleeper only by its summons. */
static void push_twice(void) {
    push();
    push_much_later();
}

static void take_twice(void) {
    take();
    take();
}

static void take_against_an_open_window(void) {
    race_of_two(push_twice, take_twice);
}

/* The close races the opening of the window, and a push that comes after it must fail. */
static void push_around_a_close(void) {
    fl_push(own_sender(), next_value());
    model_nap(&(struct timespec){.tv_sec = 1});
    if (fl_push(own_sender(), next_value()) != FL_CLOSED) {
        fail("a push after a close succeeded");
    }
}

static void open_window_against_abort(void) {
    race_of_two(push_around_a_close, abort_queue);
}

static void open_window_against_close(void) {
    race_of_two(push_around_a_close, close_receiver);
}

#define RING_OF_8 \
    { .algorithm = FL_FAST_FORWARD, .capacity = 8 }

#define LANES_OF_8 \
    { .algorithm = FL_FAST_FORWARD, .capacity = 8, .fan_in = 1 }

#define RING_OF_1 \
    { .algorithm = FL_FAST_FORWARD, .capacity = 1 }

const scenario waiting_scenarios[] = {
    {"eventcount, take against push", take_against_push, RING_OF_1},
    {"eventcount, a long take against push", long_take_against_push, RING_OF_1},
    {"eventcount, put against take", put_against_take, RING_OF_1},
    {"eventcount, take against the end", take_against_close, RING_OF_1},
    {"eventcount, put against an abort", put_against_abort, RING_OF_1},
    {"eventcount, put against the receiver's close", put_against_close, RING_OF_1},
    {"summons, take against an open window", take_against_an_open_window, RING_OF_8},
    {"summons, take against a lane's open window", take_against_an_open_window, LANES_OF_8},
    {"summons, an open window against an abort", open_window_against_abort, RING_OF_8},
    {"summons, a lane's open window against an abort", open_window_against_abort, LANES_OF_8},
    {"summons, an open window against the receiver's close", open_window_against_close, RING_OF_8},
    {NULL, NULL, {0}},
};
