package io.fenceline.internal.longs.linked;

import io.fenceline.internal.longs.common.Budget;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Carries used nodes or buffers from the receiver back to the sender: a plain FastForward ring of references, in which
 * null means empty. The receiver gives, the sender takes, and each owns its index.
 */
public final class Cache<T> {
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

    /** Places in {@link #indices}, 128 bytes from each other and from its ends. */
    private static final int GIVE = 32;

    private static final int TAKE = 64;

    private final int[] indices = new int[TAKE + GIVE];
    private final @Nullable Object[] slots;
    private final Budget budget;
    private final long itemBytes;

    public Cache(Budget budget, int size, long itemBytes) {
        this.slots = new Object[size];
        this.budget = budget;
        this.itemBytes = itemBytes;
        budget.add(2 * Budget.ARRAY_HEADER_BYTES + (long) Integer.BYTES * (indices.length + size));
    }

    /** Receiver. Drops the item if there is no room for it. */
    public void give(T item) {
        int index = indices[GIVE];
        if (slots.length == 0 || SLOT.getOpaque(slots, index) != null) {
            budget.free(itemBytes);
            return;
        }
        // The receiver must be done with the item before the sender can have it. Pairs with the load in take.
        SLOT.setRelease(slots, index, item);
        indices[GIVE] = after(index);
    }

    /** Sender. Null if the cache is empty. */
    public @Nullable T take() {
        int index = indices[TAKE];
        // Pairs with the release store in give.
        @SuppressWarnings("unchecked")
        T item = slots.length == 0 ? null : (T) SLOT.getAcquire(slots, index);
        if (item != null) {
            SLOT.setOpaque(slots, index, (Object) null);
            indices[TAKE] = after(index);
        }
        return item;
    }

    public void free() {
        Arrays.fill(slots, null);
    }

    private int after(int index) {
        return index + 1 == slots.length ? 0 : index + 1;
    }
}
