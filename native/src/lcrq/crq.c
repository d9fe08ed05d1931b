/* The argument is in crq.h. */
#include "crq.h"

#define CLOSED ((uint64_t)1 << 63)
#define UNSAFE ((uint64_t)1 << 63)

/* The most tickets taken at once. Dequeuers may have to wait for them all, or waste them. */
#define MAX_TICKETS 64

/* An enqueuer that loses this many tickets in a row is starving. Closing early is always safe, and only costs a ring.
 */
#define MAX_GIVEN_UP 16

/* How long a dequeuer waits for its enqueuer: about as long as a few cache misses take. */
#define MAX_WAIT_SPINS 128

/* A quick call's bound on waits and wasted tickets, without which it would be lock-free but not short. */
#define MAX_QUICK_SETBACKS 64

/* Neighbouring tickets lie 2^3 cells apart, which is 128 bytes, so that their holders do not fight over a line. */
#define SPREAD 3

/* An enqueuer prefetches the cell after next: its own next if two take turns, and out of a waiting dequeuer's way. */
#define PREFETCH_TICKETS 1

static uint64_t size_of(const fl_crq *ring) {
    return (uint64_t)1 << ring->order;
}

/* Every bound shrinks with a tiny ring, so that tests on one reach every path. */
static uint64_t bounded(const fl_crq *ring, uint64_t most) {
    return fl_least(size_of(ring), most);
}

static fl_wide *cell_of(fl_crq *ring, uint64_t ticket) {
    uint64_t mask = size_of(ring) - 1;
    uint64_t index = ticket & mask;
    return &ring->cells[ring->order <= SPREAD ? index : (index << SPREAD & mask) | index >> (ring->order - SPREAD)];
}

/* Dequeuers can run ahead of the tail, so the difference is signed. */
static int64_t ahead_of_head(fl_crq *ring, uint64_t ticket) {
    return (int64_t)((ticket & ~CLOSED) - atomic_load(&ring->head));
}

/* A drained ring's cells are all empty, on laps no later than the one after the head's. So they need no wiping. */
void fl_crq_reset(fl_crq *ring, uint64_t size, uint64_t least_ticket) {
    uint64_t head = atomic_load_explicit(&ring->head, memory_order_relaxed);
    uint64_t tail = atomic_load_explicit(&ring->tail, memory_order_relaxed) & ~CLOSED;
    uint64_t used = (head > tail ? head : tail) + 2 * size;
    uint64_t first = used > least_ticket ? used : least_ticket;
    ring->order = (uint32_t)__builtin_ctzll(size);
    atomic_store_explicit(&ring->head, first, memory_order_relaxed);
    atomic_store_explicit(&ring->tail, first, memory_order_relaxed);
    atomic_store_explicit(&ring->next, NULL, memory_order_relaxed);
}

/* The CAS releases the value's payload. Pairs with the CAS in take. */
static bool put(fl_crq *ring, uint64_t ticket, int64_t value) {
    fl_wide *cell = cell_of(ring, ticket);
    fl_prefetch_for_write(cell);
    uint64_t lap = ticket >> ring->order;
    uint64_t meta = atomic_load(&cell->low);
    return (meta & ~UNSAFE) <= lap && ((meta & UNSAFE) == 0 || atomic_load(&ring->head) <= ticket) &&
           fl_wide_cas(cell, meta, 0, lap, fl_to_word(value));
}

/* No more than the ring seems to have room for, and at least one. */
static uint64_t tickets_for(fl_crq *ring, size_t values) {
    int64_t room = (int64_t)size_of(ring) - ahead_of_head(ring, atomic_load(&ring->tail));
    return room < 1 ? 1 : fl_least(fl_least(values, MAX_TICKETS), (uint64_t)room);
}

/* A batch's values use its tickets in order, and one that loses a ticket takes the next, so their order is kept. */
size_t fl_crq_enqueue(fl_crq *ring, const int64_t *values, size_t count, bool careful) {
    size_t done = 0;
    uint64_t given_up = 0;
    while (done < count && !(careful && fl_crq_is_blocked(ring))) {
        uint64_t tickets = careful || count - done == 1 ? 1 : tickets_for(ring, count - done);
        uint64_t first = atomic_fetch_add(&ring->tail, tickets);
        if ((first & CLOSED) != 0) {
            break;
        }
        fl_prefetch_for_write(cell_of(ring, first + tickets + PREFETCH_TICKETS));
        for (uint64_t ticket = first; ticket < first + tickets; ticket++) {
            if (put(ring, ticket, values[done])) {
                done++;
                given_up = 0;
            } else if (ahead_of_head(ring, ticket) >= (int64_t)size_of(ring) ||
                       ++given_up >= bounded(ring, MAX_GIVEN_UP)) {
                return done;
            }
        }
    }
    return done;
}

/* Turning away an enqueuer that is just about to arrive would cost both a new ticket. Returns whether it was late. */
static bool await_enqueuer(fl_crq *ring, uint64_t ticket) {
    fl_wide *cell = cell_of(ring, ticket);
    fl_prefetch_for_write(cell);
    if (atomic_load(&cell->high) != 0) {
        return false;
    }
    uint64_t tail = atomic_load(&ring->tail);
    if ((tail & CLOSED) == 0 && tail > ticket) {
        for (uint64_t spins = bounded(ring, MAX_WAIT_SPINS); spins > 0 && atomic_load(&cell->high) == 0; spins--) {
            fl_pause();
        }
    }
    return true;
}

/* The ticket's word, or 0 for a miss. */
static uint64_t take(fl_crq *ring, uint64_t ticket) {
    fl_wide *cell = cell_of(ring, ticket);
    uint64_t lap = ticket >> ring->order;
    for (;;) {
        uint64_t meta = atomic_load(&cell->low);
        uint64_t word = atomic_load(&cell->high);
        uint64_t cell_lap = meta & ~UNSAFE;
        if (cell_lap > lap) {
            return 0;
        }
        if (word != 0 && cell_lap < lap) {
            /* The cell keeps its own lap, by which the older value's dequeuer will know it. */
            if (fl_wide_cas(cell, meta, word, UNSAFE | cell_lap, word)) {
                return 0;
            }
        } else if (fl_wide_cas(cell, meta, word, (meta & UNSAFE) | (lap + 1), 0)) {
            return word;
        }
    }
}

/*
 * How many tickets await a dequeuer. The head is read first, so 0 means that the ring was empty when the tail was read.
 * If dequeuers have overrun the tail, it is brought up to them, or enqueuers would have to waste those tickets one by
 * one.
 */
static uint64_t backlog(fl_crq *ring) {
    uint64_t head = atomic_load(&ring->head);
    uint64_t tail = atomic_load(&ring->tail);
    if ((tail & ~CLOSED) > head) {
        return (tail & ~CLOSED) - head;
    }
    /* Unsigned, so that a closed tail is never below the head and the ring is never reopened. */
    while (tail < head && !atomic_compare_exchange_weak(&ring->tail, &tail, head)) {
    }
    return 0;
}

fl_moved fl_crq_dequeue(fl_crq *ring, int64_t *into, size_t count, bool look_first, fl_mode mode) {
    size_t done = 0;
    for (uint64_t setbacks = 0; done < count;) {
        if (mode == FL_QUICK && setbacks >= MAX_QUICK_SETBACKS) {
            return (fl_moved){done, FL_SLOW};
        }
        uint64_t tickets = look_first || count > 1 || setbacks > 0 ? backlog(ring) : 1;
        tickets = fl_least(tickets, fl_least(count - done, MAX_TICKETS));
        if (tickets == 0) {
            break;
        }
        uint64_t first = atomic_fetch_add(&ring->head, tickets);
        for (uint64_t ticket = first; ticket < first + tickets; ticket++) {
            setbacks += await_enqueuer(ring, ticket);
            uint64_t word = take(ring, ticket);
            if (word != 0) {
                into[done++] = fl_to_value(word);
            } else {
                setbacks++;
            }
        }
    }
    return (fl_moved){done, FL_OK};
}

void fl_crq_close(fl_crq *ring) {
    atomic_fetch_or(&ring->tail, CLOSED);
}

bool fl_crq_is_blocked(fl_crq *ring) {
    uint64_t tail = atomic_load(&ring->tail);
    return (tail & CLOSED) != 0 || atomic_load(&cell_of(ring, tail)->high) != 0;
}

bool fl_crq_is_crowded(fl_crq *ring) {
    return ahead_of_head(ring, atomic_load(&ring->tail)) > (int64_t)size_of(ring) / 2;
}

bool fl_crq_is_empty(fl_crq *ring) {
    return backlog(ring) == 0;
}
