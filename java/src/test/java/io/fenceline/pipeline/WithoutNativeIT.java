package io.fenceline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.testing.Programs;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WithoutNativeIT {
    /** Prints a sum, whether the native library is mapped, and why the pipeline was not pinned. */
    public static final class Sum {
        public static void main(String[] args) throws Exception {
            var sum = new AtomicLong();
            LongPipeline.Builder builder = LongPipeline.builder().sink("sum", sum::addAndGet);
            LongPipeline pipeline = (Boolean.getBoolean("pin") ? builder.onCpus(0) : builder).start();
            try (pipeline) {
                pipeline.put(new long[] {40, 2}, 0, 2);
            }
            System.out.println(sum + " " + NativeAffinity.isLoaded() + " "
                    + pipeline.whyUnpinned().orElseThrow());
        }
    }

    @Test
    void withoutTheLibraryItRunsUnpinnedAndSaysSo() throws Exception {
        assertThat(Programs.output(Programs.java(
                        Sum.class, Programs.ALLOW_NATIVE, "-Dfenceline.library=/missing.so", "-Dpin=true")))
                .contains("runs unpinned", "42 false pinning needs the native library", "/missing.so");
    }

    @Test
    void choosingJavaNeverLoadsTheLibrary() throws Exception {
        assertThat(Programs.output(Programs.java(Sum.class, "-Dfenceline.engine=java")))
                .contains("42 false the engine is JAVA")
                .doesNotContain("WARNING");
    }
}
