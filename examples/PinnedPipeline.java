import io.fenceline.pipeline.LongPipeline;

/** A pipeline of two stages. It pins each to a CPU of its own, or logs why it cannot. */
class PinnedPipeline {
    long sum; // It belongs to the last stage's thread, until the pipeline has closed.

    void main() throws InterruptedException {
        try (LongPipeline line = LongPipeline.builder()
                .map("square", value -> value * value)
                .sink("add", square -> sum += square)
                .start()) {
            // The CPUs differ from one machine to the next, so they stay out of the result.
            line.snapshot().forEach(System.err::println);
            for (long value = 1; value <= 100_000; value++) line.put(value);
        } // Closing waits until every value has passed every stage.
        IO.println("The first 100000 squares add up to " + sum);
    }
}
