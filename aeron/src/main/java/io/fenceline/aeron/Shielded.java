package io.fenceline.aeron;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs calls that wait for the driver on a thread of their own. If one is interrupted, Aeron closes its whole client. */
final class Shielded {
    private Shielded() {}

    /** The caller's interrupt stays for later. */
    static <T> T call(Supplier<T> action) {
        try {
            return CompletableFuture.supplyAsync(
                            action, task -> Courier.newThread(task).start())
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
