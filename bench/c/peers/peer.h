/* Makes a queue_kind of a C++ class that has a constructor from a capacity, `push` and `pop`. */
#ifndef PEER_H
#define PEER_H

#include "queues/kind.h"

#include <new>

template <class Queue> class peer {
    static void *create(const queue_kind *kind UNUSED, const queue_settings *settings) {
        static_assert(alignof(Queue) <= LINE);
        return new (allocate_lines(sizeof(Queue))) Queue(settings->capacity);
    }

    static void destroy(void *queue) {
        static_cast<Queue *>(queue)->~Queue();
        free(queue);
    }

    static bool push(void *queue, int64_t value) {
        return static_cast<Queue *>(queue)->push(value);
    }

    /* NOLINTNEXTLINE(readability-non-const-parameter): the peer writes through its reference */
    static bool pop(void *queue, int64_t *value) {
        return static_cast<Queue *>(queue)->pop(*value);
    }

  public:
    DEFINE_TRANSFERS(single, push, pop)

    static constexpr queue_kind kind(const char *name) noexcept {
        queue_kind made{};
        made.name = name;
        made.create = create;
        made.destroy = destroy;
        made.push = push;
        made.pop = pop;
        made.send = single_send;
        made.receive = single_receive;
        return made;
    }
};

#endif
