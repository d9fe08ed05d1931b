#include "scheduler.h"
#include "memory_model.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

/* A run that takes longer is taken to be a livelock. */
#define MAX_STEPS 20000

#define STACK_BYTES 65536
#define SECOND 1000000000

/* Longer than a waiter spins, so that it goes to sleep after the fewest attempts. */
#define NANOS_PER_CLOCK_READING 25000

typedef struct thread {
    enum { ABSENT, RUNNABLE, ASLEEP } state;
    void (*body)(void);
    const void *word; /* what it sleeps on */
    int64_t deadline;
    bool timed_out;
    ucontext_t context;
    char stack[STACK_BYTES];
} thread;

typedef struct choice {
    unsigned taken;
    unsigned count;
} choice;

typedef struct step {
    int thread;
    int line;
    const char *file;
    const char *what;
    uint64_t value;
} step;

static const char *scenario_name;
static thread threads[MAX_THREADS];
static step steps[MAX_STEPS];

/* A run repeats these, and takes option 0 from there on. */
static choice path[2 * MAX_STEPS];
static size_t path_length;

static struct {
    int current;
    size_t depth;
    size_t steps;
    unsigned deviations_left;
    unsigned timeouts;
    int64_t now;
} run;

void fail(const char *what) {
    for (const step *s = steps; s < steps + run.steps; s++) {
        const char *slash = strrchr(s->file, '/');
        printf("%*s%d %s:%d %s %" PRIx64 "\n", 8 * s->thread, "", s->thread, slash == NULL ? s->file : slash + 1,
               s->line, s->what, s->value);
    }
    printf("FAILED %s: %s\n", scenario_name, what);
    (void)fflush(stdout);
    _Exit(1);
}

void note_step(const char *file, int line, const char *what, uint64_t value) {
    if (run.steps == MAX_STEPS) {
        fail("livelock");
    }
    steps[run.steps++] = (step){run.current, line, file, what, value};
}

static unsigned choose(unsigned count) {
    if (count == 1) {
        return 0;
    }
    if (run.depth == path_length) {
        path[path_length++] = (choice){0, count};
    }
    EXPECT(path[run.depth].count == count);
    return path[run.depth++].taken;
}

unsigned choose_deviation(unsigned count) {
    unsigned taken = run.deviations_left == 0 ? 0 : choose(count);
    run.deviations_left -= taken != 0;
    return taken;
}

static bool next_path(void) {
    while (path_length > 0 && ++path[path_length - 1].taken == path[path_length - 1].count) {
        path_length--;
    }
    return path_length > 0;
}

/* Those that can run, starting with the current one. */
static unsigned list_runnable(int runnable[MAX_THREADS]) {
    unsigned count = 0;
    for (int i = 0; i < MAX_THREADS; i++) {
        int index = (run.current + i) % MAX_THREADS;
        if (threads[index].state == RUNNABLE) {
            runnable[count++] = index;
        }
    }
    return count;
}

static void switch_to(int next) {
    int previous = run.current;
    run.current = next;
    if (next != previous) {
        EXPECT(swapcontext(&threads[previous].context, &threads[next].context) == 0);
    }
}

void offer_core(void) {
    int runnable[MAX_THREADS] = {0};
    switch_to(runnable[choose_deviation(list_runnable(runnable))]);
}

void give_way(void) {
    int runnable[MAX_THREADS] = {0};
    unsigned count = list_runnable(runnable);
    switch_to(count == 1 ? run.current : runnable[1 + choose(count - 1)]);
}

/* With no thread able to run: the sleeper whose timer is due first, or thread 0 if all have ended. */
static int pass_time(void) {
    int due = 0;
    for (int i = 1; i < MAX_THREADS; i++) {
        if (threads[i].state == ASLEEP && (due == 0 || threads[i].deadline < threads[due].deadline)) {
            due = i;
        }
    }
    if (due != 0) {
        if (threads[due].deadline == INT64_MAX) {
            fail("a thread sleeps for ever");
        }
        run.now = run.now > threads[due].deadline ? run.now : threads[due].deadline;
        run.timeouts += threads[due].word != NULL;
        threads[due].timed_out = true;
    }
    threads[due].state = RUNNABLE;
    return due;
}

/* For a thread that cannot go on, so no successor is a deviation. */
static void leave_core(void) {
    int runnable[MAX_THREADS] = {0};
    unsigned count = list_runnable(runnable);
    switch_to(count == 0 ? pass_time() : runnable[choose(count)]);
}

bool sleep_on(const void *word, int64_t nanos) {
    thread *self = &threads[run.current];
    self->state = ASLEEP;
    self->word = word;
    self->deadline = nanos == INT64_MAX ? INT64_MAX : run.now + nanos;
    self->timed_out = false;
    leave_core();
    return self->timed_out;
}

void wake_sleepers(const void *word) {
    offer_core();
    for (int i = 1; i < MAX_THREADS; i++) {
        if (threads[i].state == ASLEEP && threads[i].word == word) {
            threads[i].state = RUNNABLE;
            model_pass_view(run.current, i);
        }
    }
}

void nap(const struct timespec *time) {
    sleep_on(NULL, (int64_t)time->tv_sec * SECOND + time->tv_nsec);
}

void read_clock(struct timespec *time) {
    run.now += NANOS_PER_CLOCK_READING;
    *time = (struct timespec){.tv_sec = run.now / SECOND, .tv_nsec = run.now % SECOND};
}

static void run_body(void) {
    threads[run.current].body();
    model_pass_view(run.current, 0);
    threads[run.current].state = ABSENT;
    leave_core();
}

static void start(int index, void (*body)(void)) {
    thread *started = &threads[index];
    started->state = RUNNABLE;
    started->body = body;
    EXPECT(getcontext(&started->context) == 0);
    started->context.uc_stack = (stack_t){.ss_sp = started->stack, .ss_size = STACK_BYTES};
    makecontext(&started->context, run_body, 0);
    model_pass_view(0, index);
}

void run_threads(void (*first)(void), void (*second)(void), void (*third)(void)) {
    start(1, first);
    start(2, second);
    if (third != NULL) {
        start(3, third);
    }
    threads[0].state = ABSENT;
    leave_core();
}

int current_thread(void) {
    return run.current;
}

unsigned timeouts_so_far(void) {
    return run.timeouts;
}

uint64_t explore(const char *name, void (*scenario)(void), unsigned deviations) {
    uint64_t runs = 0;
    scenario_name = name;
    threads[0].state = RUNNABLE;
    do {
        memset(&run, 0, sizeof run);
        run.deviations_left = deviations;
        model_start();
        scenario();
        model_finish();
        runs++;
    } while (next_path());
    return runs;
}
