#include "tasks.h"

#include <errno.h>
#include <pthread.h>

/* Calls grow until they take about this part of a run: few readings of the clock, and little overshoot. */
#define CALLS_PER_RUN 32

typedef struct runner {
    task task;
    pthread_t thread;
    pthread_barrier_t *start_line;
    int64_t start;
    int64_t end;
} runner;

/* It orders nothing, because results are read only after the threads are joined. */
static struct { alignas(LINE) atomic_bool raised; } stop_flag;

static void *run_thread(void *argument) {
    runner *self = argument;
    if (self->task.cpu != UNPINNED) {
        require(fl_pin(self->task.cpu), "pinning");
    }
    pthread_barrier_wait(self->start_line);
    self->start = now_nanos();
    self->task.run(self->task.argument);
    self->end = now_nanos();
    return NULL;
}

static void sleep_for(int64_t nanos) {
    struct timespec left = {.tv_sec = nanos / 1000000000, .tv_nsec = nanos % 1000000000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

double run_tasks_for(int64_t duration, const task *tasks, size_t count) {
    runner runners[MAX_THREADS];
    pthread_barrier_t start_line;
    pthread_barrier_init(&start_line, NULL, (unsigned)count + 1);
    atomic_store_explicit(&stop_flag.raised, false, memory_order_relaxed);
    for (size_t i = 0; i < count; i++) {
        runners[i] = (runner){.task = tasks[i], .start_line = &start_line};
        if (pthread_create(&runners[i].thread, NULL, run_thread, &runners[i]) != 0) {
            fail("threads", "cannot start one");
        }
    }
    pthread_barrier_wait(&start_line);
    sleep_for(duration);
    atomic_store_explicit(&stop_flag.raised, true, memory_order_relaxed);
    int64_t start = INT64_MAX;
    int64_t end = 0;
    for (size_t i = 0; i < count; i++) {
        pthread_join(runners[i].thread, NULL);
        start = runners[i].start < start ? runners[i].start : start;
        end = runners[i].end > end ? runners[i].end : end;
    }
    pthread_barrier_destroy(&start_line);
    return (double)(end - start);
}

void run_tasks(const task *tasks, size_t count) {
    run_tasks_for(0, tasks, count);
}

bool time_is_up(void) {
    return atomic_load_explicit(&stop_flag.raised, memory_order_relaxed);
}

double time_steps(int64_t duration, void (*repeat)(void *argument, int64_t steps), void *argument) {
    int64_t start = now_nanos();
    int64_t elapsed;
    int64_t done = 0;
    int64_t steps = 1;
    do {
        repeat(argument, steps);
        done += steps;
        elapsed = now_nanos() - start;
        steps = elapsed < duration / CALLS_PER_RUN ? done : steps;
    } while (elapsed < duration);
    return (double)elapsed / (double)done;
}

typedef struct solo {
    int64_t duration;
    void (*repeat)(void *unused, int64_t steps);
    double nanos;
} solo;

static void run_solo(void *argument) {
    solo *self = argument;
    self->nanos = time_steps(self->duration, self->repeat, NULL);
}

double time_steps_on(int32_t cpu, int64_t duration, void (*repeat)(void *unused, int64_t steps)) {
    solo job = {.duration = duration, .repeat = repeat};
    run_tasks(&(task){run_solo, &job, cpu}, 1);
    return job.nanos;
}
