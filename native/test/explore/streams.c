/* One-to-one queues and fan-in: publication, the uSPSC switch, the reuse of buffers and nodes, and a lane's end. */
#include "fixture.h"

static void send_singly(void) {
    for (int i = 0; i < 4; i++) {
        send(1);
    }
}

static void receive_singly(void) {
    for (int i = 0; i < 4; i++) {
        receive(1);
    }
}

static void send_batches(void) {
    send(3);
    send(2);
}

static void receive_batches(void) {
    receive(2);
    receive(3);
}

static void stream(void (*sender)(void), void (*receiver)(void)) {
    open_sender_for(1);
    open_receiver_for(2);
    run_threads(sender, receiver, NULL);
    drain_and_check(2);
}

static void singly(void) {
    stream(send_singly, receive_singly);
}

static void in_batches(void) {
    stream(send_batches, receive_batches);
}

static void send_and_leave(void) {
    send(1);
    send(1);
    fl_sender_close(own_sender());
}

static void leaving(void) {
    stream(send_and_leave, receive_singly);
}

/* A fan-in keeps order only for each sender, so it gets no history. Values carry their sender in the lowest bit. */
static int64_t last_of[2];
static int arrived;

static void send_two_and_leave(void) {
    for (int i = 0; i < 2; i++) {
        EXPECT(fl_push(own_sender(), 2 * next_value() + current_thread() % 2) == FL_OK);
    }
    fl_sender_close(own_sender());
}

static bool receive_from_either(fl_receiver *receiver) {
    int64_t word = fl_pop(receiver);
    if (word == FL_EMPTY) {
        return false;
    }
    check_payload(word / 2);
    EXPECT(word > last_of[word % 2]);
    last_of[word % 2] = word;
    arrived++;
    return true;
}

static fl_receiver *sole_receiver;

static void receive_three(void) {
    for (int i = 0; i < 3; i++) {
        receive_from_either(sole_receiver);
    }
}

static void two_lanes(void) {
    last_of[0] = last_of[1] = -1;
    arrived = 0;
    open_sender_for(1);
    open_sender_for(2);
    EXPECT(fl_receiver_open(queue, &sole_receiver) == FL_OK);
    run_threads(send_two_and_leave, send_two_and_leave, receive_three);
    while (receive_from_either(sole_receiver)) {
    }
    if (arrived != 4) {
        fail("a value was lost");
    }
}

const scenario stream_scenarios[] = {
    {"FastForward of 1", singly, {.algorithm = FL_FAST_FORWARD, .capacity = 1}},
    {"FastForward of 3", singly, {.algorithm = FL_FAST_FORWARD, .capacity = 3}},
    {"FastForward, batches", in_batches, {.algorithm = FL_FAST_FORWARD, .capacity = 4}},
    {"uSPSC switch, buffers of 1", singly, {.algorithm = FL_USPSC, .segment_size = 1}},
    {"uSPSC switch, buffers of 1, pooled", singly, {.algorithm = FL_USPSC, .segment_size = 1, .cache_size = 1}},
    {"uSPSC switch, buffers of 2, pooled", singly, {.algorithm = FL_USPSC, .segment_size = 2, .cache_size = 1}},
    {"uSPSC switch, batches", in_batches, {.algorithm = FL_USPSC, .segment_size = 2, .cache_size = 1}},
    {"Lamport", singly, {.algorithm = FL_LAMPORT, .capacity = 2}},
    {"dSPSC", singly, {.algorithm = FL_DSPSC, .cache_size = 1}},
    {"Vyukov", singly, {.algorithm = FL_VYUKOV}},
    {"fan-in, a sender leaves", leaving, {.algorithm = FL_USPSC, .fan_in = 1, .segment_size = 1}},
    {"fan-in, two senders leave", two_lanes, {.algorithm = FL_FAST_FORWARD, .fan_in = 1, .capacity = 2}},
    {NULL, NULL, {0}},
};
