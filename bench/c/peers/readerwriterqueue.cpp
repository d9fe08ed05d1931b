/*
 * moodycamel's ReaderWriterQueue, through try_enqueue, which never allocates. It is fastest as one block, whose size is
 * a power of two with one slot free; so it gets the same memory as the other rings and holds one value fewer.
 */
#include "peer.h"

#if __has_include(<readerwriterqueue/readerwriterqueue.h>)
#include <readerwriterqueue/readerwriterqueue.h>

namespace {

class reader_writer {
    moodycamel::ReaderWriterQueue<int64_t, FL_MAX_CAPACITY> queue;

  public:
    explicit reader_writer(size_t capacity) : queue(capacity > 1 ? capacity - 1 : 1) {
    }

    bool push(int64_t value) {
        return queue.try_enqueue(value);
    }

    bool pop(int64_t &value) {
        return queue.try_dequeue(value);
    }
};

} // namespace

extern "C" const queue_kind readerwriterqueue_kind = peer<reader_writer>::kind("READERWRITERQUEUE");
#endif
