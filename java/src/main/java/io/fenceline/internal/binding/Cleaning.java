package io.fenceline.internal.binding;

import java.lang.ref.Cleaner;

/** The one thread that frees what users forget to close. Using it does not load the native library. */
public final class Cleaning {
    public static final Cleaner CLEANER = Cleaner.create(task -> Thread.ofPlatform()
            .name("fenceline-cleaner")
            .inheritInheritableThreadLocals(false)
            .unstarted(NativeAffinity.unpinned(task)));

    private Cleaning() {}
}
