#include "library.h"

#include "../../../native/src/queue/algorithm_table.h"
#include "batch.h"
#include "lcrq_cas.h"

typedef struct library_kind {
    queue_kind kind;
    fl_algorithm algorithm;
    enum { PLAIN, UNCACHED, FAN_IN, MESH, CAS_TICKETS } variant;
} library_kind;

/* One of the two is NULL. */
typedef struct library_queue {
    fl_queue *queue;
    fl_mesh *mesh;
} library_queue;

/* A default of 0 marks an option that the algorithm does not take. */
static uint64_t chosen(int64_t setting, uint64_t fallback) {
    return setting == LIBRARY_DEFAULT || fallback == 0 ? fallback : (uint64_t)setting;
}

static void *create(const queue_kind *kind, const queue_settings *settings) {
    const library_kind *entry = (const library_kind *)kind;
    bool has_lanes = entry->variant == FAN_IN || entry->variant == MESH;
    fl_options options;
    require((has_lanes ? fl_options_init_fan_in : fl_options_init)(&options, entry->algorithm), kind->name);
    options.wait = settings->wait;
    options.capacity = (kind->traits & UNBOUNDED) != 0 ? 0 : settings->capacity;
    options.segment_size = chosen(settings->segment, options.segment_size);
    options.cache_size = entry->variant == UNCACHED ? 0 : chosen(settings->cache, options.cache_size);
    library_queue *self = allocate_lines(sizeof *self);
    if (entry->variant == MESH) {
        require(fl_mesh_create(2, &options, &self->mesh), kind->name);
    } else {
        require((entry->variant == CAS_TICKETS ? lcrq_cas_create : fl_queue_create)(&options, &self->queue),
                kind->name);
    }
    return self;
}

static void destroy(void *queue) {
    library_queue *self = queue;
    fl_mesh_destroy(self->mesh);
    fl_queue_destroy(self->queue);
    free(self);
}

static queue_ends open_ends(void *queue, queue_role role) {
    library_queue *self = queue;
    if (self->mesh != NULL) {
        return (queue_ends){fl_mesh_sender(self->mesh, 0, 1), fl_mesh_inbox(self->mesh, 1)};
    }
    fl_sender *sender = NULL;
    fl_receiver *receiver = NULL;
    require((role & SENDS) != 0 ? fl_sender_open(self->queue, &sender) : FL_OK, "opening a sender");
    require((role & RECEIVES) != 0 ? fl_receiver_open(self->queue, &receiver) : FL_OK, "opening a receiver");
    return (queue_ends){sender, receiver};
}

static bool push(void *sender, int64_t value) {
    fl_status status = fl_push(sender, value);
    if (status != FL_OK && status != FL_FULL) {
        fail("push", fl_status_message(status));
    }
    return status == FL_OK;
}

static bool pop(void *receiver, int64_t *value) {
    *value = fl_pop(receiver);
    return *value != FL_EMPTY;
}

DEFINE_TRANSFERS(single, push, pop)

/* What a batch call returned, as a count. One that moved nothing is a failed try. */
static size_t moved(ptrdiff_t result, bool yield) {
    require(result < 0 ? (fl_status)result : FL_OK, "batch");
    if (result == 0) {
        retry(yield);
    }
    return (size_t)result;
}

static void send_batches(void *sender, transfer job) {
    static alignas(LINE) int64_t values[MAX_LOAD];
    for (int64_t next = 0; next < job.count; next += (int64_t)job.load) {
        size_t count = batch_size(job, next, job.load);
        batch_fill(values, count, next);
        for (size_t done = 0; done < count;) {
            done += moved(fl_push_batch(sender, &values[done], count - done), job.yield);
        }
    }
}

static void receive_batches(void *receiver, transfer job) {
    static alignas(LINE) int64_t values[MAX_LOAD];
    for (int64_t next = 0; next < job.count;) {
        size_t count = moved(fl_pop_batch(receiver, values, job.load), job.yield);
        batch_check(values, count, next);
        next += (int64_t)count;
    }
}

static void send_all(void *sender, transfer job) {
    (job.load == 1 ? single_send : send_batches)(sender, job);
}

static void receive_all(void *receiver, transfer job) {
    (job.load == 1 ? single_receive : receive_batches)(receiver, job);
}

#define KIND(text, own_traits)                                                                            \
    {                                                                                                     \
        .name = (text), .traits = LIBRARY | BATCHES | (own_traits), .create = create, .destroy = destroy, \
        .open = open_ends, .push = push, .pop = pop, .send = send_all, .receive = receive_all             \
    }

#define TRAITS_OF(shape)                                                                   \
    (((shape)&FL_BOUNDED ? 0 : UNBOUNDED) | ((shape)&FL_MANY_SENDERS ? MANY_SENDERS : 0) | \
     ((shape)&FL_MANY_RECEIVERS ? MANY_RECEIVERS : 0))

#define ALGORITHM(name, operations, shape, limits) {KIND(#name, TRAITS_OF(shape)), FL_##name, PLAIN},
static const library_kind algorithms[] = {FL_ALGORITHM_TABLE(ALGORITHM)};

static const library_kind variants[] = {
    {KIND("FAN_IN", MANY_SENDERS), FL_FAST_FORWARD, FAN_IN},
    {KIND("DSPSC_UNCACHED", UNBOUNDED), FL_DSPSC, UNCACHED},
    {KIND("UNBOUNDED_FAN_IN", UNBOUNDED | MANY_SENDERS), FL_USPSC, FAN_IN},
    {KIND("MESH", UNBOUNDED), FL_USPSC, MESH},
    {KIND("LCRQ_CAS", MANY_TO_MANY), FL_LCRQ, CAS_TICKETS},
};

static const queue_kind *find_among(const library_kind *kinds, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, kinds[i].kind.name) == 0) {
            return &kinds[i].kind;
        }
    }
    return NULL;
}

const queue_kind *find_library_kind(const char *name) {
    const queue_kind *kind = find_among(algorithms, LENGTH(algorithms), name);
    return kind != NULL ? kind : find_among(variants, LENGTH(variants), name);
}
