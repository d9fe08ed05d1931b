package io.fenceline.internal.run;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the API's objects that tell of a team. Only their own package can reach their constructors, so each of the two classes
 * enters its constructor here when it is initialized, and whoever starts a team sees to that first.
 */
public final class Reports {
    private static volatile @Nullable BiFunction<String, Throwable, RuntimeException> failures;
    private static volatile @Nullable BiFunction<Task, OptionalInt, Object> snapshots;

    private Reports() {}

    public static void initialize(Class<?> failure, Class<?> snapshot) {
        try {
            MethodHandles.lookup().ensureInitialized(failure);
            MethodHandles.lookup().ensureInitialized(snapshot);
        } catch (IllegalAccessException bothArePublic) {
            throw new LinkageError("A public class is out of reach", bothArePublic);
        }
    }

    public static void makeFailuresBy(BiFunction<String, Throwable, RuntimeException> constructor) {
        failures = constructor;
    }

    public static void makeSnapshotsBy(BiFunction<Task, OptionalInt, Object> constructor) {
        snapshots = constructor;
    }

    static RuntimeException failure(String name, Throwable cause) {
        return Objects.requireNonNull(failures).apply(name, cause);
    }

    static Object snapshot(Task task, OptionalInt cpu) {
        return Objects.requireNonNull(snapshots).apply(task, cpu);
    }
}
