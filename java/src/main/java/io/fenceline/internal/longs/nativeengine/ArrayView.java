package io.fenceline.internal.longs.nativeengine;

import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the segment over the last array, so that a loop over one array allocates nothing, whatever the JIT inlines. It
 * does so weakly, because the array is the caller's and may be huge.
 */
final class ArrayView {
    @SuppressWarnings("ArrayRecordComponent") // The array's identity is the point.
    private record View(long[] array, MemorySegment segment) {}

    private WeakReference<@Nullable View> last = new WeakReference<>(null);

    MemorySegment of(long[] array) {
        View view = last.get();
        if (view == null || view.array != array) {
            view = new View(array, MemorySegment.ofArray(array));
            last = new WeakReference<>(view);
        }
        return view.segment;
    }
}
