/*
 * Adaptive slipping: when to hold an end back so that the two ends work on different cache lines.
 *
 * Ends that share a line pass it to and fro for every few values, which costs several times the work itself. Waiting
 * cures that, but would delay a lone value. So an end slips only well inside a stream, never for longer than
 * FL_SLIP_NANOS, and ever more rarely while slipping gains it nothing, as when the other end is waiting for an answer.
 */
#ifndef FL_SLIP_H
#define FL_SLIP_H

#include "platform.h"

/* Time for a fast peer to move some hundreds of values. */
#define FL_SLIP_NANOS 4000

/* Values closer together than this are a stream. A round trip between two cores takes longer. */
#define FL_STREAM_NANOS 50

/* Values that take this much longer than twice the time of those before them have had a pause among them. */
#define FL_GAP_NANOS 2000

/* A burst that is shorter than this is over before a slip could pay, and its last value would wait for nothing.
 * Slipping sooner does not help it. */
#define FL_LONG_RUN 2048

/* The fewest values over which a rate is taken, so that reading the clock costs next to nothing. */
#define FL_SLIP_SAMPLE 64

/* The most chances passed over after slips that gained nothing: the waste then stays under 1%. */
#define FL_SLIP_MAX_PENALTY 1023

typedef struct fl_slip {
    uint64_t position; /* where and when the rate was last taken */
    uint64_t ticks;
    uint32_t pace;    /* that rate, in ticks for FL_SLIP_SAMPLE values, since on ARM a tick can outlast many */
    uint32_t run;     /* the values since the last pause; from FL_LONG_RUN on, a stream */
    uint32_t penalty; /* chances to pass over after the next useless slip */
    uint32_t skips;   /* chances still to pass over */
} fl_slip;

/* Takes the rate of so many values, and returns whether values have been coming for long with no pause. */
static inline bool fl_slip_sample(fl_slip *slip, uint64_t moved, uint64_t ticks) {
    bool fast = ticks < fl_ticks_in(moved * FL_STREAM_NANOS);
    if (slip->run >= FL_LONG_RUN) {
        /* Slips and batches make the pace uneven, so from here on it takes two slow samples in a row to end the stream.
         */
        slip->run = fast ? 2 * FL_LONG_RUN : slip->run - FL_LONG_RUN;
    } else {
        bool steady = fast && ticks < 2 * moved * slip->pace / FL_SLIP_SAMPLE + fl_ticks_in(FL_GAP_NANOS);
        slip->run = steady ? (uint32_t)fl_least(slip->run + moved, FL_LONG_RUN) : 0;
    }
    slip->pace = fast ? (uint32_t)(ticks * FL_SLIP_SAMPLE / moved) + 1
                      : (uint32_t)fl_ticks_in((uint64_t)FL_SLIP_SAMPLE * FL_STREAM_NANOS);
    return fast && slip->run >= FL_LONG_RUN;
}

/* The same for the values since the last sample. */
static inline bool fl_slip_in_stream(fl_slip *slip, uint64_t position) {
    uint64_t moved = position - slip->position;
    if (moved < FL_SLIP_SAMPLE) {
        return false;
    }
    uint64_t before = slip->ticks;
    slip->position = position;
    slip->ticks = fl_ticks();
    return fl_slip_sample(slip, moved, slip->ticks - before);
}

/* Whether to take this chance to slip. */
static inline bool fl_slip_is_due(fl_slip *slip) {
    if (slip->skips == 0) {
        return true;
    }
    slip->skips--;
    return false;
}

/* Waits a moment, and returns whether the slip that began with the last sample may go on. */
static inline bool fl_slip_hold_back(const fl_slip *slip) {
    fl_pause();
    return fl_ticks() - slip->ticks < fl_ticks_in(FL_SLIP_NANOS);
}

/* Ends a slip, whose own time is no pause in the stream. Useless ones mean that the stream has turned into bursts. */
static inline void fl_slip_record(fl_slip *slip, bool gained) {
    slip->ticks = fl_ticks();
    slip->run = gained || slip->penalty == 0 ? slip->run : 0;
    slip->skips = gained ? 0 : slip->penalty;
    slip->penalty = gained ? slip->penalty / 2 : (slip->penalty * 2 + 1) & FL_SLIP_MAX_PENALTY;
}

#endif
