/*
 * A bounded ring for many senders, and one receiver or many, in which a call commits with one atomic step on one cell.
 * A value shares a 16-byte word with its cell's phase, as in Strauss's queue (CppCon 2023), but no counter is shared.
 *
 * A cell's phase is twice its lap, plus one while it is full. Senders make it odd, together with the value, and
 * receivers make it even. Each endpoint has a position of its own: a cell, and the phase that it wants to find there.
 *
 * Why it is correct. An endpoint moves past a position only once it has seen that its side has dealt with that
 * position. So cells are filled strictly in order, and emptied strictly in order, and a position is never ahead of its
 * side's front. A cell's phase is then one of three things:
 *   - the wanted one: this is the front, and the swap is the moment at which the call takes effect;
 *   - one less: for a sender, the value of a lap ago is still there, and so are all since, so the ring is full; for a
 *     receiver, all before has been taken and this has not been sent, so it is empty;
 *   - more: others have been here, and the endpoint catches up.
 * Between two steps a thread holds nothing, and it repeats a step only if another has succeeded. So it is lock-free.
 */
#include "../base/lock.h"
#include "../base/wide_cas.h"
#include "../queue/queue.h"

/* Pauses after a lost swap, doubled at each further loss. The winner keeps the line and makes some dozens of calls. */
#define FIRST_BACK_OFF 32
#define LAST_BACK_OFF 256

/* A critical call gives up after so many setbacks in a row, since it holds off the collector. */
#define MAX_QUICK_SETBACKS 8

/* How far a slip lets the other side get away, in cells: 16 KiB. With less than the least, there is no room to slip. */
#define SLIP_DISTANCE 1024
#define LEAST_SLIP_DISTANCE 64

enum { SENDING, RECEIVING };

typedef struct position {
    uint64_t index;
    uint64_t wanted; /* even for a sender, and odd for a receiver */
} position;

typedef struct endpoint {
    union {
        fl_sender sender;
        fl_receiver receiver;
    } shown; /* first, so that the two share an address */
    position at;
    uint64_t moved;
    struct endpoint *next;
    struct endpoint **link; /* what points to this one */
} endpoint;

typedef struct phase_ring {
    fl_queue queue;
    fl_wide *cells; /* the phase is the low half, and the value the high */
    uint64_t capacity;
    alignas(FL_LINE) fl_lock lock; /* guards the list, which only opening and closing use */
    endpoint *endpoints;
} phase_ring;

/* How far a cell's phase is past the wanted one. Pairs with the step that set it, in try_send or try_receive. */
static int64_t lead_at(const phase_ring *self, position at) {
    return (int64_t)(atomic_load(&self->cells[at.index].low) - at.wanted);
}

/* By at most the capacity. */
static position advanced(const phase_ring *self, position at, uint64_t cells) {
    at.index += cells;
    return at.index < self->capacity ? at : (position){at.index - self->capacity, at.wanted + 2};
}

/* The position after the last lap in which this side dealt with a cell. */
static position past(const phase_ring *self, position at, int64_t lead) {
    at.wanted += ((uint64_t)lead - 1) & ~(uint64_t)1;
    return advanced(self, at, 1);
}

/* Finds the front in strides that double and then halve, so that an endpoint which has been idle need not walk a lap.
 */
static FL_NOINLINE position catch_up(const phase_ring *self, position at, int64_t lead) {
    at = past(self, at, lead);
    bool growing = true;
    for (uint64_t stride = 1; stride > 0; stride = growing ? 2 * stride : stride / 2) {
        position probe = advanced(self, at, stride - 1);
        lead = lead_at(self, probe);
        if (lead > 0) {
            at = past(self, probe, lead);
        }
        growing = growing && lead > 0 && 2 * stride <= self->capacity;
    }
    return at;
}

static position front(const phase_ring *self, uint64_t side) {
    position first = {0, side};
    return catch_up(self, first, lead_at(self, first));
}

/* In a stream, lets the other side get away if it is close, so that the two do not share a line. See slip.h. */
static FL_NOINLINE void keep_distance(const phase_ring *self, endpoint *end, fl_slip *slip) {
    uint64_t distance = fl_least(self->capacity / 2, SLIP_DISTANCE);
    position near = advanced(self, end->at, distance / 4);
    if (fl_slip_in_stream(slip, end->moved) && lead_at(self, near) < 0 && fl_slip_is_due(slip)) {
        while (lead_at(self, advanced(self, end->at, distance)) < 0 && fl_slip_hold_back(slip)) {
        }
        fl_slip_record(slip, lead_at(self, near) >= 0);
    }
}

static void back_off(unsigned setbacks) {
    for (uint64_t i = fl_least((uint64_t)FIRST_BACK_OFF << fl_least(setbacks, 8), LAST_BACK_OFF); i > 0; i--) {
        fl_pause();
    }
}

/* The swap also makes the value's payload visible before the value is. */
static bool try_send(fl_wide *cell, uint64_t phase, const int64_t *value) {
    uint64_t old = atomic_load_explicit(&cell->high, memory_order_relaxed);
    return fl_wide_cas(cell, phase, old, phase + 1, (uint64_t)*value);
}

/*
 * The value cannot change while the phase stays, so the swap vouches for the load. Even a sole receiver swaps: its next
 * load could pass a plain store, and it would then find the ring empty while a sender still found it full.
 */
static bool try_receive(fl_wide *cell, uint64_t phase, int64_t *into) {
    uint64_t value = atomic_load_explicit(&cell->high, memory_order_relaxed);
    if (!atomic_compare_exchange_strong(&cell->low, &phase, phase + 1)) {
        return false;
    }
    *into = (int64_t)value;
    return true;
}

/* Sends from `values` or receives into `into`, whichever is given. Inlined, so that each side gets a loop of its own.
 */
static inline __attribute__((always_inline)) fl_moved move(const phase_ring *self, endpoint *end, fl_slip *slip,
                                                           const int64_t *values, int64_t *into, size_t count,
                                                           fl_mode mode) {
    if (FL_UNLIKELY(end->moved - slip->position >= FL_SLIP_SAMPLE) && self->capacity / 2 >= LEAST_SLIP_DISTANCE) {
        keep_distance(self, end, slip);
    }
    fl_moved moved = {0, FL_OK};
    position at = end->at;
    for (unsigned setbacks = 0, losses = 0; moved.count < count;) {
        int64_t lead = lead_at(self, at);
        fl_wide *cell = &self->cells[at.index];
        if (lead == 0 && (into == NULL ? try_send(cell, at.wanted, &values[moved.count])
                                       : try_receive(cell, at.wanted, &into[moved.count]))) {
            at = advanced(self, at, 1);
            moved.count++;
        } else if (lead == -1) {
            break;
        } else if (mode == FL_QUICK && ++setbacks > MAX_QUICK_SETBACKS) {
            moved.status = FL_SLOW;
            break;
        } else if (lead == 0) {
            back_off(losses++);
        } else {
            at = catch_up(self, at, lead);
        }
    }
    end->at = at;
    end->moved += moved.count;
    return moved;
}

static fl_moved push(fl_sender *sender, const int64_t *values, size_t count, fl_mode mode) {
    return move((phase_ring *)sender->queue, (endpoint *)sender, &sender->ring.slip, values, NULL, count, mode);
}

__attribute__((nonnull)) static fl_moved pop(fl_receiver *receiver, int64_t *into, size_t count, fl_mode mode) {
    return move((phase_ring *)receiver->queue, (endpoint *)receiver, &receiver->ring.slip, NULL, into, count, mode);
}

/* The receivers' front is found first, so that values which are there throughout are counted. */
static uint64_t size(fl_queue *queue) {
    const phase_ring *self = (phase_ring *)queue;
    position head = front(self, RECEIVING);
    position tail = front(self, SENDING);
    int64_t laps = (int64_t)(tail.wanted + 1 - head.wanted) / 2;
    int64_t values = (laps < 0 ? -1 : (int64_t)fl_least((uint64_t)laps, 2)) * (int64_t)self->capacity +
                     (int64_t)(tail.index - head.index);
    return values < 0 ? 0 : fl_least((uint64_t)values, self->capacity);
}

static endpoint *open_endpoint(phase_ring *self, uint64_t side, fl_status *status) {
    endpoint *end = fl_allocate(self->queue.budget, sizeof *end, status);
    if (end != NULL) {
        end->at = front(self, side);
        end->moved = self->queue.first_count;
        fl_take_lock(&self->lock);
        end->next = self->endpoints;
        end->link = &self->endpoints;
        if (end->next != NULL) {
            end->next->link = &end->next;
        }
        self->endpoints = end;
        fl_unlock(&self->lock);
    }
    return end;
}

static void close_endpoint(phase_ring *self, endpoint *end) {
    fl_take_lock(&self->lock);
    *end->link = end->next;
    if (end->next != NULL) {
        end->next->link = end->link;
    }
    fl_unlock(&self->lock);
    fl_free(self->queue.budget, end, sizeof *end);
}

static fl_status open_sender(fl_queue *queue, fl_sender **sender) {
    fl_status status = FL_OK;
    if ((*sender = (fl_sender *)open_endpoint((phase_ring *)queue, SENDING, &status)) != NULL) {
        fl_sender_init(*sender, queue);
    }
    return status;
}

static fl_status open_receiver(fl_queue *queue, fl_receiver **receiver) {
    fl_status status = FL_OK;
    if ((*receiver = (fl_receiver *)open_endpoint((phase_ring *)queue, RECEIVING, &status)) != NULL) {
        fl_receiver_init(*receiver, queue);
    }
    return status;
}

static void close_sender(fl_sender *sender) {
    close_endpoint((phase_ring *)sender->queue, (endpoint *)sender);
}

static void close_receiver(fl_receiver *receiver) {
    close_endpoint((phase_ring *)receiver->queue, (endpoint *)receiver);
}

static size_t cell_bytes(const phase_ring *self) {
    return fl_whole_lines(self->capacity * sizeof(fl_wide));
}

/* A first count just below 0 puts the phases just below their wrap. */
static fl_status create(fl_queue *queue) {
    phase_ring *self = (phase_ring *)queue;
    fl_status status = fl_has_wide_cas() ? FL_OK : FL_UNSUPPORTED;
    self->capacity = queue->options.capacity;
    self->cells = status == FL_OK ? fl_allocate(queue->budget, cell_bytes(self), &status) : NULL;
    uint64_t phase =
        queue->first_count == 0 ? 0 : 2 * (uint64_t)((int64_t)queue->first_count / (int64_t)self->capacity - 1);
    for (uint64_t i = 0; self->cells != NULL && phase != 0 && i < self->capacity; i++) {
        atomic_store_explicit(&self->cells[i].low, phase, memory_order_relaxed);
    }
    return status;
}

static void destroy(fl_queue *queue) {
    phase_ring *self = (phase_ring *)queue;
    for (endpoint *end = self->endpoints, *next; end != NULL; end = next) {
        next = end->next;
        fl_free(queue->budget, end, sizeof *end);
    }
    fl_free(queue->budget, self->cells, cell_bytes(self));
}

#define OPERATIONS(many)                                                                                              \
    {                                                                                                                 \
        .bytes = sizeof(phase_ring), .many_senders = true, .many_receivers = (many), .create = create,                \
        .destroy = destroy, .open_sender = open_sender, .open_receiver = open_receiver, .close_sender = close_sender, \
        .close_receiver = close_receiver, .size = size, .push = push, .pop = pop                                      \
    }

const fl_operations fl_phase_mpsc_operations = OPERATIONS(false);
const fl_operations fl_phase_mpmc_operations = OPERATIONS(true);
