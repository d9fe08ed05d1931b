package io.fenceline;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import java.util.Collections;
import java.util.Queue;
import java.util.stream.Stream;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Guava's suite, on new queues and on ones whose elements straddle the end of a ring or a segment. */
class ObjectQueueSuiteTest {
    @TestFactory
    Stream<DynamicNode> guavasQueueSuite() {
        return Stream.of(ObjectKind.values())
                .flatMap(kind -> Stream.of(0, 1022).map(passed -> adapt(suite(kind, passed))));
    }

    private static TestSuite suite(ObjectKind kind, int passed) {
        return QueueTestSuiteBuilder.using(new TestStringQueueGenerator() {
                    @Override
                    protected Queue<String> create(String[] elements) {
                        Queue<String> queue = kind.create(100);
                        for (int i = 0; i < passed; i++) {
                            queue.add("gone");
                            queue.remove();
                        }
                        Collections.addAll(queue, elements);
                        return queue;
                    }
                })
                .named(kind + " after " + passed)
                .withFeatures(
                        CollectionFeature.GENERAL_PURPOSE,
                        CollectionFeature.KNOWN_ORDER,
                        CollectionFeature.ALLOWS_NULL_QUERIES,
                        CollectionSize.ANY)
                .createTestSuite();
    }

    @SuppressWarnings("JdkObsolete") // Guava builds its suites for JUnit 3.
    private static DynamicNode adapt(junit.framework.Test test) {
        return test instanceof TestSuite suite
                ? DynamicContainer.dynamicContainer(
                        suite.getName(),
                        Collections.list(suite.tests()).stream().map(ObjectQueueSuiteTest::adapt))
                : DynamicTest.dynamicTest(test.toString(), ((TestCase) test)::runBare);
    }
}
