package io.fenceline.internal.cli;

import java.util.Locale;

/** What lies between two CPUs, the nearest first. */
enum Distance {
    SAME_CORE,
    SHARED_CACHE,
    SEPARATE_CACHES,
    SEPARATE_SOCKETS,
    UNKNOWN;

    String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
