#include "request.h"

#include "tasks.h"

#include <errno.h>

#define SPACES " \t\r\n"

/* Long enough to hide the start of the threads, short enough for a trial by hand. */
#define DEFAULT_MILLIS 100

/* 16,384 CPUs, twice what a kernel can be built for. */
#define MASK_WORDS 256

void request_parse(request *self, char *line) {
    self->count = 0;
    char *rest = NULL;
    for (char *pair = strtok_r(line, SPACES, &rest); pair != NULL; pair = strtok_r(NULL, SPACES, &rest)) {
        char *equals = strchr(pair, '=');
        if (equals == NULL || self->count == MAX_KEYS) {
            fail(pair, equals == NULL ? "not a key=value pair" : "too many keys");
        }
        *equals = '\0';
        self->keys[self->count] = pair;
        self->values[self->count++] = equals + 1;
    }
}

/* The last of a repeated key counts, so that a caller can override by appending. */
static const char *find(const request *self, const char *key) {
    for (size_t i = self->count; i-- > 0;) {
        if (strcmp(self->keys[i], key) == 0) {
            return self->values[i];
        }
    }
    return NULL;
}

const char *request_text(const request *self, const char *key, const char *fallback) {
    const char *text = find(self, key);
    if (text == NULL && fallback == NULL) {
        fail(key, "missing from the request");
    }
    return text == NULL ? fallback : text;
}

/* Reads a number that ends with the text or at the separator, and leaves *text there. */
static int64_t parse_number(const char *key, const char **text, char separator, int64_t least, int64_t most) {
    char *end;
    errno = 0;
    int64_t value = strtoll(*text, &end, 10);
    if (errno != 0 || end == *text || (*end != '\0' && *end != separator) || value < least || value > most) {
        char why[128];
        (void)snprintf(why, sizeof why, "'%.32s' is not a number from %ld to %ld", *text, least, most);
        fail(key, why);
    }
    *text = end;
    return value;
}

int64_t request_number(const request *self, const char *key, int64_t fallback, int64_t least, int64_t most) {
    const char *text = find(self, key);
    return text == NULL ? fallback : parse_number(key, &text, '\0', least, most);
}

bool request_flag(const request *self, const char *key) {
    return request_number(self, key, 0, 0, 1) == 1;
}

int index_of(const char *name, const char *const *names) {
    for (int i = 0; names[i] != NULL; i++) {
        if (strcmp(name, names[i]) == 0) {
            return i;
        }
    }
    return -1;
}

int request_choice(const request *self, const char *key, const char *fallback, const char *const *names) {
    const char *name = request_text(self, key, fallback);
    int index = index_of(name, names);
    if (index < 0) {
        char why[64];
        (void)snprintf(why, sizeof why, "not a %s that this probe takes", key);
        fail(name, why);
    }
    return index;
}

int64_t request_duration(const request *self) {
    return request_number(self, "millis", DEFAULT_MILLIS, 0, INT32_MAX) * 1000000;
}

int32_t request_cpu(const request *self, const char *key) {
    return (int32_t)request_number(self, key, UNPINNED, UNPINNED, INT32_MAX);
}

bool request_is_apart(const request *self) {
    int32_t sender = request_cpu(self, "sender");
    int32_t receiver = request_cpu(self, "receiver");
    return sender != UNPINNED && receiver != UNPINNED && sender != receiver;
}

static size_t allowed_cpus(int32_t cpus[MAX_THREADS]) {
    uint64_t mask[MASK_WORDS];
    require(fl_affinity_of_process(mask, MASK_WORDS), "reading the allowed CPUs");
    size_t count = 0;
    for (int32_t cpu = 0; cpu < MASK_WORDS * 64 && count < MAX_THREADS; cpu++) {
        if ((mask[cpu / 64] >> cpu % 64 & 1) != 0) {
            cpus[count++] = cpu;
        }
    }
    return count;
}

static size_t listed_cpus(const char *list, int32_t cpus[MAX_THREADS]) {
    size_t count = 0;
    do {
        cpus[count++] = (int32_t)parse_number("cpus", &list, ',', UNPINNED, INT32_MAX);
    } while (*list++ == ',' && count < MAX_THREADS);
    return count;
}

size_t request_threads(const request *self, int32_t cpus[MAX_THREADS]) {
    size_t threads = (size_t)request_number(self, "threads", 2, 1, MAX_THREADS);
    const char *list = find(self, "cpus");
    size_t count = list == NULL ? allowed_cpus(cpus) : listed_cpus(list, cpus);
    for (size_t i = count; i < threads; i++) {
        cpus[i] = cpus[i - count];
    }
    return threads;
}

void answer_nanos(double nanos) {
    printf("result nanos=%f\n", nanos);
}

void answer_round(double nanos, double before, double after) {
    if (before == 0) {
        answer_nanos(nanos);
    } else {
        printf("result nanos=%f before=%f after=%f\n", nanos, before, after);
    }
}

void answer_absent(const char *reason) {
    printf("absent %s\n", reason);
}
