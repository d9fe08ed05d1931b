/* Each probe reads its keys from the request, measures, and prints one line. */
#ifndef PROBES_H
#define PROBES_H

#include "harness/request.h"

void probe_pipeline(const request *asked);
void probe_ring(const request *asked);
void probe_counter(const request *asked);
void probe_pairs(const request *asked);
void probe_call(const request *asked);
void probe_fence(const request *asked);
void probe_trip(const request *asked);
void probe_latency(const request *asked);
void probe_verify(const request *asked);

/* What three probes take as `queue` although it is not one. Each list ends with NULL. */
extern const char *const counter_names[];
extern const char *const fence_names[];
extern const char *const line_names[];

#endif
