/* Running and timing work on new threads. The main thread is never pinned, so an unpinned one inherits every CPU. */
#ifndef TASKS_H
#define TASKS_H

#include "basics.h"

#include <stdatomic.h>
#include <time.h>

#define UNPINNED (-1)

typedef struct task {
    void (*run)(void *argument);
    void *argument;
    int32_t cpu;
} task;

static inline int64_t now_nanos(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000 + now.tv_nsec;
}

/* Gives each task a thread, starts them together once all are pinned, and waits for them to return. */
void run_tasks(const task *tasks, size_t count);

/*
 * The same for tasks that go on until time_is_up. Returns the nanoseconds from the first start to the last return,
 * which cover all the work done even if some threads had to wait for a CPU.
 */
double run_tasks_for(int64_t duration, const task *tasks, size_t count);
bool time_is_up(void);

/* Calls `repeat` on this thread for about that long, for at least one step, and returns the nanoseconds a step. */
double time_steps(int64_t duration, void (*repeat)(void *argument, int64_t steps), void *argument);

/* The same on a new thread, for steps that need no argument and no partner. */
double time_steps_on(int32_t cpu, int64_t duration, void (*repeat)(void *unused, int64_t steps));

#endif
