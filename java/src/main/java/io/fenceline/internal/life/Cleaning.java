package io.fenceline.internal.life;

import io.fenceline.internal.binding.NativeAffinity;
import java.lang.ref.Cleaner;
import java.util.function.Supplier;

/**
 * The one thread that frees what users forget to close. It is the JDK's own kind, which refers to no class of ours and ends
 * when this class is unloaded. Using it does not load the native library.
 */
public final class Cleaning {
    public static final Cleaner CLEANER = NativeAffinity.whileUnpinned(new Supplier<Cleaner>() {
        @Override
        public Cleaner get() {
            return Cleaner.create();
        }
    });

    private Cleaning() {}
}
