/*
 * Runs a scenario again and again, depth first over every choice, with its threads as coroutines. A choice is which
 * thread takes the next atomic step, or which store a load sees. Taking the core from a thread that could go on, and
 * seeing a store that is not the newest, are deviations, and a run has a bounded number of them (as in CHESS: Musuvathi
 * and Qadeer, PLDI 2007). Time is simulated, and a timed sleep ends only when no thread can run.
 */
#ifndef SCHEDULER_H
#define SCHEDULER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

/* Thread 0 runs the scenario itself. */
#define MAX_THREADS 4

/* Returns how many runs there were. At a failure it prints that run's steps and exits. */
uint64_t explore(const char *name, void (*scenario)(void), unsigned deviations);

_Noreturn void fail(const char *what);

#define EXPECT(condition) ((condition) ? (void)0 : fail("expected " #condition))

/* ---- For scenarios ---- */

/* Runs up to three bodies side by side; the last may be NULL. All before is visible to them, and all they did after. */
void run_threads(void (*first)(void), void (*second)(void), void (*third)(void));

void nap(const struct timespec *time);

/* How many sleeps on a futex have been ended by their timers in this run. */
unsigned timeouts_so_far(void);

/* ---- For the hooks and the memory model ---- */

int current_thread(void);

/* Comes before each atomic step, and may run other threads first. */
void offer_core(void);

/* One of `count` options, of which any but 0 is a deviation. */
unsigned choose_deviation(unsigned count);

void note_step(const char *file, int line, const char *what, uint64_t value);

/* Returns whether the timer ended it. INT64_MAX is no timer. */
bool sleep_on(const void *word, int64_t nanos);
void wake_sleepers(const void *word);
void give_way(void);
void read_clock(struct timespec *time);

#endif
