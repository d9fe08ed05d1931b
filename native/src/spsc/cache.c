#include "cache.h"

static size_t slot_bytes(const fl_cache *cache) {
    return fl_whole_lines((cache->size == 0 ? 1 : cache->size) * sizeof(void *));
}

fl_status fl_cache_init(fl_cache *cache, fl_budget *budget, size_t size, size_t item_bytes) {
    fl_status status = FL_OK;
    cache->size = size;
    cache->item_bytes = item_bytes;
    cache->slots = fl_allocate(budget, slot_bytes(cache), &status);
    return status;
}

void fl_cache_destroy(fl_cache *cache, fl_budget *budget) {
    if (cache->slots == NULL) {
        return;
    }
    for (void *item; (item = fl_cache_take(cache)) != NULL;) {
        fl_free(budget, item, cache->item_bytes);
    }
    fl_free(budget, cache->slots, slot_bytes(cache));
}
