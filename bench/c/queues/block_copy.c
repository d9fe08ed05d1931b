/* The yardstick for batches: whole blocks change hands, so all that is left is the cost of moving their lines. */
#include "batch.h"

#include <stdatomic.h>

/* 32 KiB blocks; eight of them hold as many values as the default capacity. */
#define BLOCK_VALUES 4096
#define BLOCKS 8

typedef struct block {
    alignas(LINE) atomic_bool full;
    alignas(LINE) int64_t values[BLOCK_VALUES];
} block;

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings UNUSED) {
    return allocate_lines(BLOCKS * sizeof(block));
}

/* A block's flag is released by the side that is done with it, and acquired by the other. */
static block *await_block(block *blocks, int64_t first_value, bool full, bool yield) {
    block *next = &blocks[first_value / BLOCK_VALUES % BLOCKS];
    while (atomic_load_explicit(&next->full, memory_order_acquire) != full) {
        retry(yield);
    }
    return next;
}

static void send_blocks(void *blocks, transfer job) {
    for (int64_t next = 0; next < job.count; next += BLOCK_VALUES) {
        block *empty = await_block(blocks, next, false, job.yield);
        batch_fill(empty->values, batch_size(job, next, BLOCK_VALUES), next);
        atomic_store_explicit(&empty->full, true, memory_order_release);
    }
}

static void receive_blocks(void *blocks, transfer job) {
    for (int64_t next = 0; next < job.count; next += BLOCK_VALUES) {
        block *full = await_block(blocks, next, true, job.yield);
        batch_check(full->values, batch_size(job, next, BLOCK_VALUES), next);
        atomic_store_explicit(&full->full, false, memory_order_release);
    }
}

const queue_kind block_copy_kind = {.name = "BLOCK_COPY",
                                    .traits = BATCHES,
                                    .create = create,
                                    .destroy = free,
                                    .send = send_blocks,
                                    .receive = receive_blocks};
