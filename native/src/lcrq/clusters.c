#include "clusters.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The paper's bound on waiting for a turn. */
#define TURN_NANOS 100000

/* Threads move seldom, and asking costs a slow path. */
#define CALLS_PER_LOOKUP 4096

static int32_t socket_of(size_t cpu) {
    char text[80];
    (void)snprintf(text, sizeof text, "/sys/devices/system/cpu/cpu%zu/topology/physical_package_id", cpu);
    FILE *file = fopen(text, "re");
    if (file == NULL) {
        return 0;
    }
    long socket = fgets(text, sizeof text, file) == NULL ? 0 : strtol(text, NULL, 10);
    (void)fclose(file);
    return (int32_t)socket;
}

fl_status fl_clusters_init(fl_clusters *clusters, fl_queue *queue) {
    const int32_t *given = queue->options.cluster_of_cpu;
    long configured = sysconf(_SC_NPROCESSORS_CONF);
    size_t cpus = given != NULL ? queue->options.cluster_cpus : configured > 0 ? (size_t)configured : 1;
    fl_status status = FL_OK;
    int32_t *of_cpu = fl_allocate(queue->budget, cpus * sizeof *of_cpu, &status);
    if (of_cpu == NULL) {
        return status;
    }
    bool several = false;
    for (size_t cpu = 0; cpu < cpus; cpu++) {
        of_cpu[cpu] = given != NULL ? given[cpu] : socket_of(cpu);
        several = several || of_cpu[cpu] != (given != NULL ? 0 : of_cpu[0]);
    }
    *clusters = (fl_clusters){of_cpu, cpus};
    if (!several) {
        fl_clusters_destroy(clusters, queue);
    }
    return FL_OK;
}

void fl_clusters_destroy(fl_clusters *clusters, fl_queue *queue) {
    fl_free(queue->budget, clusters->of_cpu, clusters->cpus * sizeof *clusters->of_cpu);
    *clusters = (fl_clusters){NULL, 0};
}

/* The turn is only a hint, so every access to it is relaxed. */
fl_status fl_take_turn(const fl_clusters *clusters, fl_whereabouts *mine, _Atomic int32_t *turn, fl_mode mode) {
    int32_t holder = atomic_load_explicit(turn, memory_order_relaxed);
    if (mine->calls_left > 0 && holder == mine->cluster) {
        mine->calls_left--;
        return FL_OK;
    }
    if (mode == FL_QUICK) {
        return FL_SLOW;
    }
    int32_t cpu = fl_current_cpu();
    mine->cluster = cpu >= 0 && (size_t)cpu < clusters->cpus ? clusters->of_cpu[cpu] : 0;
    mine->calls_left = CALLS_PER_LOOKUP;
    for (uint64_t start = fl_ticks(); holder != mine->cluster && fl_ticks() - start < fl_ticks_in(TURN_NANOS);) {
        fl_pause();
        holder = atomic_load_explicit(turn, memory_order_relaxed);
    }
    atomic_compare_exchange_strong_explicit(turn, &holder, mine->cluster, memory_order_relaxed, memory_order_relaxed);
    return FL_OK;
}
