/* A library from some other release, for the Java loader to refuse. */
#include "fenceline.h"

int32_t fl_abi_version(void) {
    return FL_ABI_VERSION + 1000;
}
