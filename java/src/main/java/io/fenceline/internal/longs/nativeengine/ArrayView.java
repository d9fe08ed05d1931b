package io.fenceline.internal.longs.nativeengine;

import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the segment over the last array, so that a loop over one array allocates nothing, whatever the JIT inlines. A
 * large array is kept weakly, because it is the caller's.
 */
final class ArrayView {
    @SuppressWarnings("ArrayRecordComponent") // The array's identity is the point.
    private record View(long[] array, MemorySegment segment) {}

    /** 32 KiB. */
    private static final int SMALL = 4096;

    /** Keeps a small one through a collection, so that a full heap does not stop a loop that would empty it. */
    @SuppressWarnings("UnusedVariable")
    private @Nullable View kept;

    private WeakReference<@Nullable View> last = new WeakReference<>(null);

    private final BatchLinker linker;
    private boolean ready;
    private long failedAt = System.nanoTime() - BatchLinker.RETRY_NANOS;

    ArrayView(BatchLinker linker) {
        this.linker = linker;
    }

    /** Whether there are handles to pass a segment to. It changes only in {@link #prepare}, so a batch keeps to one route. */
    boolean isReady() {
        return ready;
    }

    /** The first step of a batch. A loop that began with no handles does without them while the heap is full. */
    void prepare(long[] array) {
        if (!ready && System.nanoTime() - failedAt >= BatchLinker.RETRY_NANOS) {
            try {
                // Made now, so that a loop over one array allocates in its first call alone.
                of(array);
                ready = linker.isDoneElseStart();
            } catch (OutOfMemoryError e) {
                failedAt = System.nanoTime();
            }
        }
    }

    MemorySegment of(long[] array) {
        View view = last.get();
        if (view == null || view.array != array) {
            view = new View(array, MemorySegment.ofArray(array));
            last = new WeakReference<>(view);
            kept = array.length <= SMALL ? view : null;
        }
        return view.segment;
    }
}
