/*
 * Egorushkin's atomic_queue in its SPSC mode. Only the class with a compile-time size can keep neighbouring values in
 * one cache line, which is what suits two threads, so there is a kind for each power of two.
 *
 * ATOMIC_QUEUE is try_push and try_pop in the common retry loop. ATOMIC_QUEUE_BLOCKING is push and pop, which wait in a
 * loop of their own and are much faster, because they never read the other side's index.
 */
#include "peer.h"

#if __has_include(<atomic_queue/atomic_queue.h>)
#include <atomic_queue/atomic_queue.h>

namespace {

constexpr bool minimize_contention = false;
constexpr bool maximize_throughput = false;
constexpr bool total_order = false;
constexpr bool spsc = true;

template <unsigned Size> class fixed_ring {
    atomic_queue::AtomicQueue<int64_t, Size, FL_EMPTY, minimize_contention, maximize_throughput, total_order, spsc>
        queue;

  public:
    explicit fixed_ring(size_t capacity UNUSED) {
    }

    bool push(int64_t value) {
        return queue.try_push(value);
    }

    bool pop(int64_t &value) {
        return queue.try_pop(value);
    }

    /* The peer's own waits cannot yield, so threads that share a CPU get the retry loop. */
    static void send_blocking(void *ring, transfer job) {
        if (job.yield) {
            return peer<fixed_ring>::single_send(ring, job);
        }
        for (int64_t next = 0; next < job.count; next++) {
            static_cast<fixed_ring *>(ring)->queue.push(next);
        }
    }

    static void receive_blocking(void *ring, transfer job) {
        if (job.yield) {
            return peer<fixed_ring>::single_receive(ring, job);
        }
        for (int64_t next = 0; next < job.count; next++) {
            check_value(static_cast<fixed_ring *>(ring)->queue.pop(), next);
        }
    }
};

constexpr const char *name_of(bool blocking) noexcept {
    return blocking ? "ATOMIC_QUEUE_BLOCKING" : "ATOMIC_QUEUE";
}

template <bool Blocking, unsigned Size> constexpr queue_kind of_size() noexcept {
    queue_kind made = peer<fixed_ring<Size>>::kind(name_of(Blocking));
    if (Blocking) {
        made.send = fixed_ring<Size>::send_blocking;
        made.receive = fixed_ring<Size>::receive_blocking;
    }
    return made;
}

template <bool Blocking, unsigned Size> const queue_kind *at_least(size_t capacity) {
    static constexpr queue_kind sized = of_size<Blocking, Size>();
    if constexpr (Size < FL_MAX_CAPACITY) {
        return capacity <= Size ? &sized : at_least<Blocking, 2 * Size>(capacity);
    }
    return &sized;
}

template <bool Blocking> constexpr queue_kind of_any_size() noexcept {
    queue_kind made = of_size<Blocking, 1>();
    made.for_capacity = at_least<Blocking, 1>;
    return made;
}

} // namespace

extern "C" const queue_kind atomic_queue_kind = of_any_size<false>();
extern "C" const queue_kind atomic_queue_blocking_kind = of_any_size<true>();
#endif
