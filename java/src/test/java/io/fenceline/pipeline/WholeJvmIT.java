package io.fenceline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.Engine;
import io.fenceline.testing.Programs;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

/** What a pipeline does to the JVM around it. */
class WholeJvmIT {
    static final class Forgotten {
        public static void main(String[] args) {
            LongPipeline.source("one", out -> out.put(1))
                    .sink("fails", unused -> {
                        throw new IllegalStateException("the reason");
                    })
                    .engine(Engine.JAVA)
                    .unpinned()
                    .start();
        }
    }

    @Test
    void aFailureIsLoggedThoughNobodyAsks() throws Exception {
        assertThat(Programs.output(Programs.java(Forgotten.class)))
                .contains("\"fails\" failed")
                .containsOnlyOnce("the reason");
    }

    static final class Exits {
        public static void main(String[] args) throws InterruptedException {
            LongPipeline pipeline = LongPipeline.builder()
                    .sink("exits", unused -> System.exit(0))
                    .engine(Engine.JAVA)
                    .unpinned()
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(pipeline::close));
            pipeline.put(1);
        }
    }

    @Test
    void aShutdownHookDoesNotWaitForTheStageThatExits() throws Exception {
        assertThat(Programs.output(Programs.java(Exits.class))).contains("has called System.exit");
    }

    static final class UsesPools {
        public static void main(String[] args) throws Exception {
            int all = Runtime.getRuntime().availableProcessors();
            var pool = new ForkJoinPool(1);
            try (LongPipeline pipeline = LongPipeline.builder()
                    .sink("submits", unused -> pool.execute(() -> {}))
                    .start()) {
                pipeline.put(1);
            }
            var seen = new CompletableFuture<Integer>();
            pool.execute(() -> seen.complete(Runtime.getRuntime().availableProcessors()));
            System.out.print("has all CPUs: " + (seen.get() == all));
        }
    }

    @Test
    void aPoolsThreadThatAStageStartsIsNotLeftPinned() throws Exception {
        assertThat(Programs.output(Programs.java(UsesPools.class, Programs.ALLOW_NATIVE, "-XX:-UseContainerSupport")))
                .endsWith("has all CPUs: true");
    }
}
