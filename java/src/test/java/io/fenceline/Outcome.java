package io.fenceline;

import java.util.concurrent.Callable;

/** Lets a call's result and its exception be compared in one go. */
final class Outcome {
    private Outcome() {}

    /** The result, or the class of the exception. */
    static Object of(Callable<?> call) {
        try {
            return call.call();
        } catch (Exception e) {
            return e.getClass();
        }
    }
}
