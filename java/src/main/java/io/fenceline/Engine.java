package io.fenceline;

import io.fenceline.internal.binding.EngineChoice;
import java.util.Optional;

/**
 * What runs a queue's pushes and pops. The behaviour is the same on all three.
 *
 * {@snippet :
 * System.out.println(Engine.preferred()); // prints, for example, FFM
 * try (LongQueue queue = LongQueues.spsc(1024).engine(Engine.JAVA).build()) {
 *     System.out.println(queue.engine()); // prints JAVA
 * }
 * }
 */
public enum Engine {
    /** C, called through the Foreign Function and Memory API with critical downcalls. It needs JDK 25. */
    FFM,

    /** The same C, called through JNI. */
    JNI,

    /** The same queues written in Java. Always available, needs no JVM flag, and never loads the native library. */
    JAVA;

    /** {@return whether this engine can run here} For a native engine, the first call tries to load the library. */
    public boolean isAvailable() {
        return whyUnavailable().isEmpty();
    }

    /** {@return the cause and the remedy if this engine cannot run here, else nothing} */
    public Optional<String> whyUnavailable() {
        return EngineChoice.whyUnavailable(this);
    }

    /**
     * The engine of a queue whose builder names none: the one that the system property {@code fenceline.engine} names,
     * in any letter case; else {@link #FFM} where it can run; else {@link #JAVA}, with the reason logged once.
     *
     * @return an available engine
     * @throws IllegalArgumentException if the property names no engine
     * @throws UnsupportedOperationException if it names one that cannot run here
     */
    public static Engine preferred() {
        return EngineChoice.orPreferred(null);
    }
}
