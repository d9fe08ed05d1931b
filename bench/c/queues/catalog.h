/* From a request to a queue. */
#ifndef CATALOG_H
#define CATALOG_H

#include "harness/request.h"
#include "kind.h"

queue_settings request_settings(const request *asked);

/* The kind that `queue` names, which must have all these traits. If it is absent, answers so and returns NULL. */
const queue_kind *request_kind(const request *asked, unsigned traits);

typedef struct live_queue {
    const queue_kind *kind;
    void *state;
} live_queue;

live_queue queue_create(const queue_kind *kind, const queue_settings *settings);
queue_ends queue_open(live_queue queue, queue_role role);
void queue_destroy(live_queue queue);

/* The ends for one thread that sends and another that receives. */
queue_ends queue_open_apart(live_queue queue);

#endif
