#include "samples.h"

#define MAX_SAMPLES (1 << 20)

struct samples {
    uint64_t random;
    unsigned halvings; /* a timing is kept with a chance of 1 in 2^halvings */
    size_t count;
    size_t room;
    int64_t nanos[];
};

samples *samples_create(size_t threads, int64_t expected) {
    size_t room = MAX_SAMPLES / threads;
    samples *self = allocate_lines(sizeof *self + room * sizeof self->nanos[0]);
    self->random = (uintptr_t)self;
    self->room = room;
    /* The sixteenth to spare is many standard deviations of the number kept. */
    while ((size_t)expected >> self->halvings > room - room / 16) {
        self->halvings++;
    }
    return self;
}

/* Only the high bits of such a generator are random enough. */
static bool survives(samples *self, unsigned halvings) {
    self->random = self->random * 6364136223846793005U + 1442695040888963407U;
    return self->random <= UINT64_MAX >> halvings;
}

static void halve(samples *self) {
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        self->nanos[kept] = self->nanos[i];
        kept += survives(self, 1);
    }
    self->count = kept;
    self->halvings++;
}

void samples_add(samples *self, int64_t nanos) {
    if (survives(self, self->halvings)) {
        self->nanos[self->count++] = nanos;
        while (self->count == self->room) {
            halve(self);
        }
    }
}

static int ascending(const void *left, const void *right) {
    int64_t a = *(const int64_t *)left;
    int64_t b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

/* All are thinned as far as the busiest thread's, or a slow thread's timings would count for more. */
static size_t merge(samples *const *all, size_t threads, int64_t *into) {
    unsigned halvings = 0;
    for (size_t i = 0; i < threads; i++) {
        halvings = all[i]->halvings > halvings ? all[i]->halvings : halvings;
    }
    size_t count = 0;
    for (size_t i = 0; i < threads; i++) {
        while (all[i]->halvings < halvings) {
            halve(all[i]);
        }
        memcpy(&into[count], all[i]->nanos, all[i]->count * sizeof *into);
        count += all[i]->count;
        free(all[i]);
    }
    return count;
}

void answer_percentiles(samples *const *all, size_t threads) {
    static const size_t ten_thousandths[] = {5000, 9000, 9900, 9990, 9999};
    int64_t *sorted = allocated(malloc(MAX_SAMPLES * sizeof *sorted));
    size_t count = merge(all, threads, sorted);
    if (count == 0) {
        fail("percentiles", "no timing was kept");
    }
    qsort(sorted, count, sizeof *sorted, ascending);
    printf("result");
    for (size_t i = 0; i < LENGTH(ten_thousandths); i++) {
        size_t rank = (count * ten_thousandths[i] + 9999) / 10000;
        printf(" p%g=%ld", (double)ten_thousandths[i] / 100, sorted[rank - 1]);
    }
    printf("\n");
    free(sorted);
}
