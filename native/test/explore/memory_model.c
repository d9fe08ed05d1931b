#include "memory_model.h"
#include "scheduler.h"

#include <stdalign.h>
#include <string.h>

#define MAX_LOCATIONS 128
#define MAX_STORES 64
#define MAX_BLOCKS 64
#define BLOCK_BYTES 4096
#define POISON 0xdd

typedef struct view {
    uint8_t oldest[MAX_LOCATIONS];
} view;

typedef struct store {
    uint64_t value;
    view released;
} store;

typedef struct location {
    uint8_t newest;
    uint8_t newest_in_total_order;
    store stores[MAX_STORES];
} location;

static location locations[MAX_LOCATIONS];
static alignas(BLOCK_BYTES) char heap[MAX_BLOCKS][BLOCK_BYTES];

static struct {
    const void *addresses[MAX_LOCATIONS];
    size_t locations;
    view seen[MAX_THREADS];
    view fenced[MAX_THREADS];       /* the view at the thread's last release fence */
    view glimpsed[MAX_THREADS];     /* what an acquire fence would add to its view */
    size_t block_bytes[MAX_BLOCKS]; /* 0 once freed */
    size_t blocks;
    unsigned stale_loads;
} run;

void model_start(void) {
    memset(&run, 0, sizeof run);
}

void model_finish(void) {
    for (size_t i = 0; i < run.blocks; i++) {
        if (run.block_bytes[i] != 0) {
            fail("a leak");
        }
    }
}

void *model_allocate(size_t bytes) {
    EXPECT(run.blocks < MAX_BLOCKS && bytes <= BLOCK_BYTES);
    run.block_bytes[run.blocks] = bytes;
    return memset(heap[run.blocks++], POISON, bytes);
}

static size_t block_of(const void *address) {
    return ((uintptr_t)address - (uintptr_t)heap) / BLOCK_BYTES;
}

static void require_live(const void *address) {
    if (block_of(address) < MAX_BLOCKS && run.block_bytes[block_of(address)] == 0) {
        fail("a use after free");
    }
}

void model_free(void *memory) {
    EXPECT(block_of(memory) < MAX_BLOCKS);
    require_live(memory);
    memset(memory, POISON, run.block_bytes[block_of(memory)]);
    run.block_bytes[block_of(memory)] = 0;
}

static void merge(view *into, const view *from) {
    for (size_t i = 0; i < MAX_LOCATIONS; i++) {
        into->oldest[i] = into->oldest[i] > from->oldest[i] ? into->oldest[i] : from->oldest[i];
    }
}

void model_pass_view(int from, int to) {
    merge(&run.seen[to], &run.seen[from]);
}

/* Both processors are little-endian. */
static uint64_t value_at(const void *address, size_t bytes) {
    uint64_t value = 0;
    memcpy(&value, address, bytes);
    return value;
}

/* A location's first store is whatever it held when it was first accessed. */
static size_t find(place at) {
    require_live(at.address);
    size_t index = 0;
    while (index < run.locations && run.addresses[index] != at.address) {
        index++;
    }
    if (index == run.locations) {
        EXPECT(run.locations < MAX_LOCATIONS);
        run.addresses[run.locations++] = at.address;
        locations[index].newest = locations[index].newest_in_total_order = 0;
        locations[index].stores[0] = (store){.value = value_at(at.address, at.bytes)};
    }
    return index;
}

static uint64_t see(place at, size_t index, uint8_t which, memory_order order) {
    const store *seen = &locations[index].stores[which];
    view *own = &run.seen[current_thread()];
    own->oldest[index] = which;
    merge(&run.glimpsed[current_thread()], &seen->released);
    if (order != memory_order_relaxed && order != memory_order_release) {
        merge(own, &seen->released);
    }
    note_step(at.file, at.line, which == locations[index].newest ? "reads" : "reads the STALE", seen->value);
    return seen->value;
}

static uint64_t see_newest(place at, memory_order order) {
    size_t index = find(at);
    return see(at, index, locations[index].newest, order);
}

/* A read-modify-write also passes on what the store before it released. */
static void append(place at, uint64_t value, memory_order order, bool is_update) {
    size_t index = find(at);
    location *target = &locations[index];
    int self = current_thread();
    EXPECT(target->newest + 1 < MAX_STORES);
    store *added = &target->stores[++target->newest];
    memcpy(at.address, &value, at.bytes);
    added->value = value_at(at.address, at.bytes);
    run.seen[self].oldest[index] = target->newest;
    added->released =
        order == memory_order_relaxed || order == memory_order_acquire ? run.fenced[self] : run.seen[self];
    if (is_update) {
        merge(&added->released, &added[-1].released);
    }
    if (order == memory_order_seq_cst) {
        target->newest_in_total_order = target->newest;
    }
    note_step(at.file, at.line, "writes", added->value);
}

uint64_t model_load(place at, memory_order order) {
    offer_core();
    size_t index = find(at);
    const location *source = &locations[index];
    uint8_t oldest = run.seen[current_thread()].oldest[index];
    if (order == memory_order_seq_cst && source->newest_in_total_order > oldest) {
        oldest = source->newest_in_total_order;
    }
    unsigned age = choose_deviation(source->newest - oldest + 1U);
    run.stale_loads += age != 0;
    return see(at, index, (uint8_t)(source->newest - age), order);
}

void model_store(place at, uint64_t value, memory_order order) {
    offer_core();
    append(at, value, order, false);
}

uint64_t model_update(place at, update how, uint64_t operand, memory_order order) {
    offer_core();
    uint64_t old = see_newest(at, order);
    append(at, how == ADD ? old + operand : how == OR ? old | operand : operand, order, true);
    return old;
}

bool model_swap(place at, void *expected, uint64_t value, memory_order success, memory_order failure) {
    offer_core();
    bool matches = value_at(at.address, at.bytes) == value_at(expected, at.bytes);
    uint64_t old = see_newest(at, matches ? success : failure);
    memcpy(expected, &old, at.bytes);
    if (matches) {
        append(at, value, success, true);
    }
    return matches;
}

bool model_wide_swap(place low, const uint64_t words[4]) {
    offer_core();
    place high = low;
    high.address = (uint64_t *)low.address + 1;
    uint64_t old_low = see_newest(low, memory_order_seq_cst);
    if (see_newest(high, memory_order_seq_cst) != words[1] || old_low != words[0]) {
        return false;
    }
    append(low, words[2], memory_order_seq_cst, true);
    append(high, words[3], memory_order_seq_cst, true);
    /* The halves are one store, so whoever acquires the first can no longer see the old second. */
    location *first = &locations[find(low)];
    merge(&first->stores[first->newest].released, &run.seen[current_thread()]);
    return true;
}

void model_fence(memory_order order) {
    EXPECT(order == memory_order_release || order == memory_order_acquire);
    if (order == memory_order_release) {
        run.fenced[current_thread()] = run.seen[current_thread()];
    } else {
        merge(&run.seen[current_thread()], &run.glimpsed[current_thread()]);
    }
}

static void see_all_stores(void) {
    for (size_t i = 0; i < run.locations; i++) {
        run.seen[current_thread()].oldest[i] = locations[i].newest;
    }
}

bool model_sleep_if(place at, uint32_t value, int64_t nanos) {
    offer_core();
    if (see_newest(at, memory_order_relaxed) != value) {
        return false;
    }
    note_step(at.file, at.line, "sleeps for", (uint64_t)nanos);
    bool timed_out = sleep_on(at.address, nanos);
    if (timed_out) {
        see_all_stores();
    }
    return timed_out;
}

void model_nap(const struct timespec *time) {
    nap(time);
    see_all_stores();
}

unsigned stale_loads_so_far(void) {
    return run.stale_loads;
}
