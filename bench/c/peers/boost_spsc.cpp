/* Boost's spsc_queue, sized at run time. */
#include "peer.h"

#if __has_include(<boost/lockfree/spsc_queue.hpp>)
#include <boost/lockfree/spsc_queue.hpp>

extern "C" const queue_kind boost_spsc_kind = peer<boost::lockfree::spsc_queue<int64_t>>::kind("BOOST_SPSC");
#endif
