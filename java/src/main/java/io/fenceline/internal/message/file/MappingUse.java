package io.fenceline.internal.message.file;

import io.fenceline.internal.message.ring.Role;
import java.io.IOException;

/** One {@code MessageQueue}'s share of a mapping, and the roles that it holds there. Running it gives them all up. */
public final class MappingUse implements Runnable {
    private static final Role[] ROLES = Role.values();

    private final Mapping mapping;
    private final boolean[] held = new boolean[ROLES.length];
    private boolean released;
    private boolean wasLast;

    public MappingUse(Mapping mapping) {
        this.mapping = mapping;
    }

    /** As {@link Roles#take}. */
    public synchronized void take(Role role, boolean wakes, Runnable check) throws IOException {
        mapping.roles.take(role, wakes, check);
        held[role.number] = true;
    }

    /** As {@link Roles#leave}, if it has the role. */
    public synchronized void leave(Role role, boolean ended) {
        if (held[role.number]) {
            held[role.number] = false;
            mapping.roles.leave(role, ended);
        }
    }

    /** It can be run again, to finish what a full heap has cut short. */
    @Override
    public synchronized void run() {
        for (Role role : ROLES) {
            leave(role, false);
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
