package io.fenceline.internal.message.file;

import java.io.IOException;
import java.util.function.IntConsumer;

/** One {@code MessageQueue}'s share of a mapping, and the roles that it holds there. Running it gives them all up. */
public final class MappingUse implements Runnable {
    private final Mapping mapping;
    private final boolean[] held;

    /** Named here so that its class is ready before the heap can be full. */
    private final Parting byDefault = Parting.ABANDONING;

    private boolean released;
    private boolean wasLast;

    public MappingUse(Mapping mapping) {
        this.mapping = mapping;
        this.held = new boolean[mapping.queue.layout.roles()];
    }

    /** As {@link Roles#take}. */
    public synchronized void take(int first, int end, boolean wakes, IntConsumer start) throws IOException {
        held[mapping.roles.take(first, end, wakes, start)] = true;
    }

    /** If it has the role. */
    public synchronized void giveUp(int role, Parting parting) {
        if (held[role]) {
            held[role] = false;
            mapping.roles.giveUp(role, parting);
        }
    }

    /** It can be run again, to finish what a full heap has cut short. */
    @Override
    public synchronized void run() {
        for (int role = 0; role < held.length; role++) {
            giveUp(role, byDefault);
        }
        if (!released) {
            wasLast = OpenFiles.release(mapping);
            released = true;
        }
        if (wasLast) {
            mapping.close();
            wasLast = false;
        }
    }
}
