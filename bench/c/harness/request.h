/* A request line of key=value pairs, and its answer. A value that is malformed or out of range ends the process. */
#ifndef REQUEST_H
#define REQUEST_H

#include "basics.h"

/* Several times what any probe reads, which leaves room for keys meant for others. */
#define MAX_KEYS 128

typedef struct request {
    size_t count;
    const char *keys[MAX_KEYS];
    const char *values[MAX_KEYS];
} request;

/* Cuts up the line, which must outlive the request. */
void request_parse(request *self, char *line);

/* With a NULL fallback the key is required. */
const char *request_text(const request *self, const char *key, const char *fallback);
int64_t request_number(const request *self, const char *key, int64_t fallback, int64_t least, int64_t most);
bool request_flag(const request *self, const char *key);

/* Where a name stands in a list that ends with NULL, or -1. */
int index_of(const char *name, const char *const *names);

/* The same for a key's value, which must be in the list. */
int request_choice(const request *self, const char *key, const char *fallback, const char *const *names);

/* How long to measure, in nanoseconds. */
int64_t request_duration(const request *self);

/* The CPU under that key, or UNPINNED. */
int32_t request_cpu(const request *self, const char *key);

/* Returns `threads`, and deals them the CPUs of `cpus` in turn; without that key, the allowed CPUs. */
size_t request_threads(const request *self, int32_t cpus[MAX_THREADS]);

/* Whether the sender and the receiver have a CPU each, without which they have no distance to take. */
bool request_is_apart(const request *self);

void answer_nanos(double nanos);
/* With the distances before and after, unless they are 0. */
void answer_round(double nanos, double before, double after);
void answer_absent(const char *reason);

#endif
