/*
 * What LCRQ+H adds to LCRQ. Each ring names the cluster (by default, the socket) whose turn it is. A thread of another
 * cluster waits a bounded time for its turn, takes it, and goes on whether or not that succeeded. So a ring's lines
 * stay in one cluster for a while, and nothing that correctness or lock-freedom rests on has changed.
 */
#ifndef FL_CLUSTERS_H
#define FL_CLUSTERS_H

#include "../queue/queue.h"

/* The cluster of each CPU. It has no CPUs if they are all in one cluster, and then nobody takes turns. */
typedef struct fl_clusters {
    int32_t *of_cpu;
    size_t cpus;
} fl_clusters;

/* An endpoint's idea of where its thread runs. Zeroed memory has none yet. */
typedef struct fl_whereabouts {
    int32_t cluster;
    uint32_t calls_left; /* until it asks again */
} fl_whereabouts;

/* From the options if they give clusters, else from the machine's sockets. */
fl_status fl_clusters_init(fl_clusters *clusters, fl_queue *queue);
void fl_clusters_destroy(fl_clusters *clusters, fl_queue *queue);

/* FL_OK to go on. A quick call gets FL_SLOW where it would have to wait or to ask the kernel. */
fl_status fl_take_turn(const fl_clusters *clusters, fl_whereabouts *mine, _Atomic int32_t *turn, fl_mode mode);

#endif
