/* Not API. The atomics and the store fence, in a form that C11 and C++11 both read. */
#ifndef FENCELINE_FENCE_H
#define FENCELINE_FENCE_H

#ifdef __cplusplus
extern "C++" {
#include <atomic>
}
#define FL_ATOMIC(type) std::atomic<type>
#define FL_ORDER(name) std::memory_order_##name
#define FL_CAST(type, value) static_cast<type>(value)
#define FL_POINTER(type, address) reinterpret_cast<type>(address)
#else
#include <stdatomic.h>
#define FL_ATOMIC(type) _Atomic(type)
#define FL_ORDER(name) memory_order_##name
#define FL_CAST(type, value) ((type)(value))
#define FL_POINTER(type, address) ((type)(address))
#endif

#define FL_UNLIKELY(condition) (__builtin_expect(!!(condition), 0) != 0)

#if defined(__SANITIZE_THREAD__)
#define FL_THREAD_SANITIZER
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define FL_THREAD_SANITIZER
#endif
#endif

/*
 * fl_store_fence is the papers' WMB: whatever came before it is visible to a thread that acquires a relaxed store made
 * after it. It is a compiler barrier on x86 and a dmb on ARM. Such a store wraps its address in FL_FENCED.
 *
 * ThreadSanitizer does not model a free-standing fence, so FL_FENCED tells it of the one before. The store stays
 * relaxed, as it ships, so the sanitizer still sees that nothing orders the store itself.
 */
#ifdef FL_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#define FL_FENCED(address) (__tsan_release(address), (address))
#define FL_FENCE atomic_signal_fence
#else
#define FL_FENCED(address) (address)
#define FL_FENCE atomic_thread_fence
#endif

static inline void fl_store_fence(void) {
    FL_FENCE(FL_ORDER(release));
}

#endif
