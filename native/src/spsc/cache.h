/*
 * Carries used nodes or buffers from the receiver back to the sender: a plain FastForward ring of pointers, in which
 * NULL means empty. The receiver gives, the sender takes, and each owns its index.
 */
#ifndef FL_CACHE_H
#define FL_CACHE_H

#include "../base/budget.h"

typedef struct fl_cache {
    _Atomic(void *) *slots; /* at least one, so that a cache of size 0 can be found empty like any other */
    size_t size;
    size_t item_bytes;
    alignas(FL_LINE) size_t give_index;
    alignas(FL_LINE) size_t take_index;
} fl_cache;

fl_status fl_cache_init(fl_cache *cache, fl_budget *budget, size_t size, size_t item_bytes);

/* Frees the cached items too. */
void fl_cache_destroy(fl_cache *cache, fl_budget *budget);

static inline size_t fl_cache_after(const fl_cache *cache, size_t index) {
    return index + 1 == cache->size ? 0 : index + 1;
}

/* Receiver. Once true, it stays true until the next give. */
static inline bool fl_cache_has_room(const fl_cache *cache) {
    return cache->size != 0 && atomic_load_explicit(&cache->slots[cache->give_index], memory_order_relaxed) == NULL;
}

/* Receiver. Frees the item if there is no room for it. */
static inline void fl_cache_give(fl_cache *cache, fl_budget *budget, void *item) {
    if (!fl_cache_has_room(cache)) {
        fl_free(budget, item, cache->item_bytes);
        return;
    }
    /* The receiver must be done with the item before the sender can have it. Pairs with the load in fl_cache_take. */
    fl_store_fence();
    atomic_store_explicit(FL_FENCED(&cache->slots[cache->give_index]), item, memory_order_relaxed);
    cache->give_index = fl_cache_after(cache, cache->give_index);
}

/* Sender. NULL if the cache is empty. */
static inline void *fl_cache_take(fl_cache *cache) {
    /* Pairs with the store fence in fl_cache_give. */
    void *item = atomic_load_explicit(&cache->slots[cache->take_index], memory_order_acquire);
    if (item != NULL) {
        atomic_store_explicit(&cache->slots[cache->take_index], NULL, memory_order_relaxed);
        cache->take_index = fl_cache_after(cache, cache->take_index);
    }
    return item;
}

#endif
