package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Programs;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What a new JVM loads for its first values, and for its first waits. A first lambda or downcall would cost milliseconds. */
class StartUpIT {
    static final class FirstValues {
        public static void main(String[] args) throws InterruptedException {
            for (LongQueues.Builder builder : List.of(
                    LongQueues.spsc(2),
                    LongQueues.unboundedSpsc().segmentSize(2),
                    LongQueues.fanIn(2),
                    LongQueues.mpmc(2),
                    LongQueues.unboundedMpmc().segmentSize(2))) {
                try (LongQueue queue = builder.build()) {
                    LongSender out = queue.sender();
                    LongReceiver in = queue.receiver();
                    for (int i = 0; i < 9 && out.offer(i, 1, TimeUnit.MILLISECONDS); i++) {}
                    while (in.poll(1, TimeUnit.MILLISECONDS) != LongQueue.EMPTY) {}
                }
            }
            for (BlockingQueue<String> queue : List.<BlockingQueue<String>>of(
                    ObjectQueues.spsc(2),
                    ObjectQueues.unboundedSpsc(),
                    ObjectQueues.mpmc(2),
                    ObjectQueues.unboundedMpmc())) {
                for (int i = 0; i < 9 && queue.offer("", 1, TimeUnit.MILLISECONDS); i++) {}
                while (queue.poll(1, TimeUnit.MILLISECONDS) != null) {}
            }
        }
    }

    private static List<String> classesLoadedOn(String engine) throws Exception {
        List<String> classes = Programs.output(Programs.java(
                        FirstValues.class, Programs.ALLOW_NATIVE, "-Xlog:class+load", "-Dfenceline.engine=" + engine))
                .lines()
                .toList();
        assertThat(classes).anyMatch(line -> line.contains(LongQueues.class.getName()));
        assertThat(classes).noneMatch(line -> line.matches(".* io\\.fenceline\\S*(\\$\\$Lambda|\\.generated\\.).*"));
        return classes;
    }

    @Test
    void theJavaEngineLoadsNoLibraryAndNoStream() throws Exception {
        assertThat(classesLoadedOn("java"))
                .noneMatch(line -> line.matches(".*(LibraryLoader|java\\.util\\.stream|java\\.lang\\.foreign).*"));
    }

    @Test
    void jniLinksNoDowncall() throws Exception {
        assertThat(classesLoadedOn("jni")).noneMatch(line -> line.contains("java.lang.foreign.Linker"));
    }

    @Test
    void ffmLinksOnlyTheCallsThatAreUsed() throws Exception {
        assertThat(classesLoadedOn("ffm"))
                .anyMatch(line -> line.contains("QuickCalls"))
                .noneMatch(line -> line.matches(".*(QuickBatches|FfmCalls|FfmMessageCalls).*"));
    }
}
