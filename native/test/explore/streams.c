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
    {NULL, NULL, {0}},
};
