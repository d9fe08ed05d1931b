/*
 * The C side of the benchmarks. Each line of input is a request, such as
 *
 *     probe=PIPELINE queue=FAST_FORWARD millis=200 sender=0 receiver=1
 *
 * and gets one line in answer: "result key=value ..." or "absent REASON". Every request makes its own queues and
 * threads, and leaves none behind. A wrong value or a bad request ends the process, with the cause on stderr.
 *
 * Unknown keys are ignored. The head of each file in probes/ names its own keys; these are common:
 *
 *     millis            about how long to measure (100)
 *     sender, receiver  CPU numbers, or -1 for unpinned (-1)
 *     threads, cpus     how many threads (2), and a comma list of the CPUs they get in turn (those allowed)
 *     yield             1 if a failed try also gives up the CPU (0)
 *     capacity          of a bounded queue (32768)
 *     segment, cache    segment_size and cache_size, for a queue that has them (the library's defaults)
 */
#include "probes/probes.h"

static const struct {
    const char *name;
    void (*run)(const request *);
} probes[] = {
    {"PIPELINE", probe_pipeline}, {"RING", probe_ring},       {"COUNTER", probe_counter},
    {"PAIRS", probe_pairs},       {"CALL", probe_call},       {"FENCE", probe_fence},
    {"TRIP", probe_trip},         {"LATENCY", probe_latency}, {"VERIFY", probe_verify},
};

static void serve(char *line) {
    request asked;
    request_parse(&asked, line);
    const char *name = request_text(&asked, "probe", NULL);
    for (size_t i = 0; i < LENGTH(probes); i++) {
        if (strcmp(name, probes[i].name) == 0) {
            probes[i].run(&asked);
            return;
        }
    }
    fail(name, "no such probe");
}

int main(void) {
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, stdin) >= 0) {
        serve(line);
        if (fflush(stdout) != 0 || ferror(stdout)) {
            fail("stdout", "cannot write the answer");
        }
    }
    free(line);
    return ferror(stdin) != 0;
}
