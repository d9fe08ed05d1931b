/* LCRQ on tiny rings: the transitions of a cell, closing and appending, and retirement under hazard pointers. */
#include "fixture.h"

static void send_one(void) {
    EXPECT(send(1) == 1);
}

static void send_three(void) {
    for (int i = 0; i < 3; i++) {
        send_one();
    }
}

static void receive_one(void) {
    receive(1);
}

static void receive_two(void) {
    receive_one();
    receive_one();
}

/* Takes a ticket of the next lap while another thread may still be in the cell. */
static void lap(void) {
    for (int i = 0; i < 2; i++) {
        send_one();
        receive_one();
    }
}

static void send_batch(void) {
    EXPECT(send(3) == 3);
}

static void receive_batch(void) {
    receive(3);
}

/* Closing the end withdraws its hazard, so that the rings it has passed can go. */
static void overflow_drain_and_leave(void) {
    send_three();
    receive_two();
    fl_sender_close(own_sender());
}

static void overflow(void) {
    race(send_three, receive_two, NULL, 0);
}

static void two_lappers(void) {
    race(lap, lap, NULL, 0);
}

static void lapped_pair(void) {
    race(send_one, receive_one, lap, 0);
}

static void two_appenders(void) {
    race(send_three, send_three, NULL, 0);
}

static void batches(void) {
    race(send_batch, receive_batch, send_one, 0);
}

static void retire_under_receiver(void) {
    race(receive_two, overflow_drain_and_leave, NULL, 0);
}

static void retire_under_sender(void) {
    race(send_one, overflow_drain_and_leave, receive_one, 0);
}

#define RINGS(size, cached) \
    { .algorithm = FL_LCRQ, .segment_size = (size), .cache_size = (cached) }

const scenario lcrq_scenarios[] = {
    {"CRQ, overflow against a receiver", overflow, RINGS(2, 0)},
    {"CRQ, two threads lap one cell", two_lappers, RINGS(1, 0)},
    {"CRQ, two threads lap two cells", two_lappers, RINGS(2, 0)},
    {"CRQ, a sender and a receiver are lapped", lapped_pair, RINGS(2, 0)},
    {"CRQ, two senders append", two_appenders, RINGS(1, 1)},
    {"CRQ, batches", batches, RINGS(2, 0)},
    {"retirement under a receiver, freed", retire_under_receiver, RINGS(1, 0)},
    {"retirement under a receiver, reused", retire_under_receiver, RINGS(1, 1)},
    {"retirement under a sender, freed", retire_under_sender, RINGS(1, 0)},
    {"retirement under a sender, reused", retire_under_sender, RINGS(1, 1)},
    {NULL, NULL, {0}},
};
