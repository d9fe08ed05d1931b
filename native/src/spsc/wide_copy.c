#include "wide_copy.h"

#ifdef FL_WIDE_COPY

#include <cpuid.h>
#include <smmintrin.h>
#include <stdbool.h>

/* Slots a step: a cache line's worth. */
#define STEP 8

/*
 * Volatile, so that each access is one instruction, and they stay in order. The compiler barriers around each loop keep
 * it in order with the atomic accesses before and after. On x86 its loads are then acquires, which pair with the
 * sender's store fence, and its clears are releases, which pair with the load by which the sender opens a window.
 */
typedef volatile __m128i slot_pair;

static bool has_avx;

__attribute__((constructor)) static void find_avx(void) {
    unsigned unused;
    unsigned features;
    has_avx = __get_cpuid(1, &unused, &unused, &features, &unused) && (features & bit_AVX) != 0;
}

static bool is_aligned(const fl_slot *slots) {
    return (uintptr_t)slots % sizeof(slot_pair) == 0;
}

/* fl_to_word and fl_to_value alike. */
static __m128i flip(__m128i pair) {
    return _mm_xor_si128(pair, _mm_set1_epi64x(INT64_MIN));
}

/* The caller's store fence covers these stores too. */
size_t fl_wide_fill(fl_slot *slots, const int64_t *values, size_t run) {
    if (run <= STEP || !has_avx) {
        return 0;
    }
    size_t done = 0;
    if (!is_aligned(slots)) {
        atomic_store_explicit(FL_FENCED(slots), fl_to_word(values[done++]), memory_order_relaxed);
    }
    atomic_signal_fence(memory_order_seq_cst);
    for (; done + STEP <= run; done += STEP) {
        for (size_t i = 0; i < STEP; i += 2) {
            *(slot_pair *)&slots[done + i] = flip(_mm_loadu_si128((const __m128i_u *)&values[done + i]));
        }
    }
    atomic_signal_fence(memory_order_seq_cst);
    return done;
}

/* Every processor with AVX has SSE4.1. */
__attribute__((target("sse4.1"))) size_t fl_wide_take(fl_slot *slots, int64_t *into, size_t run) {
    /* Pairs with the sender's store fence. An idle receiver looks no further, and so keeps off the next line. */
    uint64_t first = atomic_load_explicit(&slots[0], memory_order_acquire);
    if (first == 0 || run <= STEP || !has_avx) {
        return 0;
    }
    size_t done = 0;
    if (!is_aligned(slots)) {
        /* Pairs as the clear in fl_window_pop does. */
        atomic_store_explicit(&slots[0], 0, memory_order_release);
        into[done++] = fl_to_value(first);
    }
    atomic_signal_fence(memory_order_seq_cst);
    for (; done + STEP <= run; done += STEP) {
        slot_pair *pairs = (slot_pair *)&slots[done];
        __m128i words[STEP / 2];
        __m128i empty = _mm_setzero_si128();
        for (size_t i = 0; i < STEP / 2; i++) {
            words[i] = pairs[i];
            empty = _mm_or_si128(empty, _mm_cmpeq_epi64(words[i], _mm_setzero_si128()));
        }
        if (_mm_movemask_epi8(empty) != 0) {
            break;
        }
        for (size_t i = 0; i < STEP / 2; i++) {
            pairs[i] = _mm_setzero_si128();
            _mm_storeu_si128((__m128i_u *)&into[done + 2 * i], flip(words[i]));
        }
    }
    atomic_signal_fence(memory_order_seq_cst);
    return done;
}

#endif
