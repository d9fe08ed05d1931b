// Only compiled, under the flags that CMakeLists.txt explains.
extern "C" {
#include "fenceline.h"
}

fl_status forward_one(fl_receiver *from, fl_sender *to) {
    return fl_push(to, fl_pop(from));
}
