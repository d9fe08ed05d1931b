/* Stand-ins that say why a peer is missing. They are weak, so a peer that was compiled replaces its own. */
#include "queues/kind.h"

#if defined(WITHOUT_PEERS)
#define WHY_NOT_C(package) "left out of sanitizer builds"
#else
#define WHY_NOT_C(package) "not installed: " package
#endif

#if defined(WITHOUT_CXX)
#define WHY_NOT_CXX(package) "no C++ compiler"
#else
#define WHY_NOT_CXX(package) WHY_NOT_C(package)
#endif

#define STAND_IN(prefix, text, why) \
    __attribute__((weak)) const queue_kind prefix##_kind = {.name = (text), .absent = (why)}

STAND_IN(ck_ring, "CK_RING", WHY_NOT_C("libck-dev"));
STAND_IN(readerwriterqueue, "READERWRITERQUEUE", WHY_NOT_CXX("libreaderwriterqueue-dev"));
STAND_IN(atomic_queue, "ATOMIC_QUEUE", WHY_NOT_CXX("libatomic-queue-dev"));
STAND_IN(atomic_queue_blocking, "ATOMIC_QUEUE_BLOCKING", WHY_NOT_CXX("libatomic-queue-dev"));
STAND_IN(boost_spsc, "BOOST_SPSC", WHY_NOT_CXX("libboost-dev"));
