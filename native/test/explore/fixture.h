/* What the scenarios share: a queue with its ends, and values that each carry a payload and go into a history. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include "hooks.h"

#include "fenceline.h"

typedef struct scenario {
    const char *name;
    void (*run)(void);
    fl_options options;
} scenario;

/* Each list ends with a NULL name. */
extern const scenario stream_scenarios[];
extern const scenario waiting_scenarios[];
extern const scenario lcrq_scenarios[];
extern const scenario phase_scenarios[];
extern const scenario message_scenarios[];

/* Made afresh for each run, from the scenario's options. */
extern fl_queue *queue;

/* The ends of a thread, which only the scenario may open, before it starts its threads. */
void open_sender_for(int thread);
void open_receiver_for(int thread);
fl_sender *own_sender(void);
fl_receiver *own_receiver(void);

/* A new value, with its payload written. */
int64_t next_value(void);

/* Checks that the payload is visible. */
void check_payload(int64_t value);

/* One call each, of up to 4 values. They return how many moved, and record them. */
size_t send(size_t count);
size_t receive(size_t count);

/*
 * Drains the queue through a thread's receiver, and checks the history. Where loads were stale, as release and acquire
 * allow, a call may find the queue empty too late.
 */
void drain_and_check(int thread);

/* Gives each thread a sender, and a receiver to all of them (0) or only to one; runs them, drains and checks. */
void race(void (*first)(void), void (*second)(void), void (*third)(void), int receiving);

#endif
