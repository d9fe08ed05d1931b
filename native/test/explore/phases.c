/*
 * The phase rings at tiny capacities. A deviation stops a thread at any one of its steps while the others run to their
 * ends, so a call that had to wait for the stopped one would be reported as a livelock, or would fail an expectation
 * here.
 */
#include "fixture.h"

static void send_one(void) {
    EXPECT(send(1) == 1);
}

static void try_two(void) {
    send(1);
    send(1);
}

static void receive_one(void) {
    receive(1);
}

static void receive_two(void) {
    receive(2);
}

/* Beside one other value at most, there is always room for its own, and then something to take. */
static void go_round(void) {
    for (int i = 0; i < 3; i++) {
        send_one();
        EXPECT(receive(1) == 1);
    }
}

static void past_a_stopped_sender(void) {
    race(send_one, go_round, NULL, 2);
}

static void take_one_of_two(void) {
    EXPECT(receive(1) == 1);
}

/* The stopped receiver may or may not have taken its value, and the place must be free as soon as it has. */
static void refill(void) {
    EXPECT(receive(1) == 1);
    for (int i = 0; i < 3; i++) {
        send_one();
        EXPECT(receive(1) == 1);
    }
}

static void past_a_stopped_receiver(void) {
    open_sender_for(0);
    EXPECT(send(2) == 2);
    race(take_one_of_two, refill, NULL, 0);
}

static void crowd(void) {
    race(try_two, try_two, receive_two, 3);
}

static void rivals(void) {
    race(try_two, receive_two, receive_one, 0);
}

static size_t accepted;

static void fill_up(void) {
    while (send(1) == 1) {
        accepted++;
    }
}

static void exactly_full(void) {
    accepted = 0;
    race(fill_up, fill_up, NULL, 1);
    EXPECT(accepted == 3);
}

#define PHASES(kind, values) \
    { .algorithm = FL_PHASE_##kind, .capacity = (values) }

const scenario phase_scenarios[] = {
    {"phases, MPSC, past a stopped sender", past_a_stopped_sender, PHASES(MPSC, 2)},
    {"phases, MPMC, past a stopped sender", past_a_stopped_sender, PHASES(MPMC, 2)},
    {"phases, MPMC, past a stopped receiver", past_a_stopped_receiver, PHASES(MPMC, 2)},
    {"phases, MPSC, a crowd at one cell", crowd, PHASES(MPSC, 1)},
    {"phases, MPSC, a crowd at three cells", crowd, PHASES(MPSC, 3)},
    {"phases, MPMC, rivals at one cell", rivals, PHASES(MPMC, 1)},
    {"phases, MPMC, rivals at two cells", rivals, PHASES(MPMC, 2)},
    {"phases, full is exact", exactly_full, PHASES(MPSC, 3)},
    {NULL, NULL, {0}},
};
