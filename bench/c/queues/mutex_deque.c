/* What one would write first: a circular array that doubles when full, under the C library's mutex. */
#include "kind.h"

#include <pthread.h>

/* Any power of two would do, since the array soon grows to what a run needs. */
#define FIRST_SIZE 64

typedef struct mutex_deque {
    pthread_mutex_t mutex;
    int64_t *values;
    size_t size;
    size_t first;
    size_t count;
} mutex_deque;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings UNUSED) {
    mutex_deque *self = allocate_lines(sizeof *self);
    pthread_mutex_init(&self->mutex, NULL);
    self->size = FIRST_SIZE;
    self->values = allocated(malloc(self->size * sizeof *self->values));
    return self;
}

static void destroy(void *queue) {
    mutex_deque *self = queue;
    pthread_mutex_destroy(&self->mutex);
    free(self->values);
    free(self);
}

/* The values that had wrapped round to the front move up behind the others. */
static void grow(mutex_deque *self) {
    self->values = allocated(realloc(self->values, 2 * self->size * sizeof *self->values));
    memcpy(&self->values[self->size], self->values, self->first * sizeof *self->values);
    self->size *= 2;
}

static bool push(void *queue, int64_t value) {
    mutex_deque *self = queue;
    pthread_mutex_lock(&self->mutex);
    if (self->count == self->size) {
        grow(self);
    }
    self->values[(self->first + self->count++) & (self->size - 1)] = value;
    pthread_mutex_unlock(&self->mutex);
    return true;
}

static bool pop(void *queue, int64_t *value) {
    mutex_deque *self = queue;
    pthread_mutex_lock(&self->mutex);
    bool found = self->count > 0;
    if (found) {
        *value = self->values[self->first];
        self->first = (self->first + 1) & (self->size - 1);
        self->count--;
    }
    pthread_mutex_unlock(&self->mutex);
    return found;
}

DEFINE_KIND(mutex_deque, push, pop, .name = "MUTEX_DEQUE", .traits = MANY_TO_MANY, .create = create,
            .destroy = destroy);
