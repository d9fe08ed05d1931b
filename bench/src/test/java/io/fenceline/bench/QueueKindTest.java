package io.fenceline.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Algorithm;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class QueueKindTest {
    @Test
    void everyAlgorithmRunsInCAndOnEveryEngine() {
        List<String> ways = List.of("C", "FFM", "JNI", "JAVA");
        for (Algorithm algorithm : Algorithm.values()) {
            assertThat(QueueKind.named(algorithm.name().toLowerCase(Locale.ROOT))
                            .contenders(ways, 2))
                    .extracting(Contender::way)
                    .isEqualTo(ways);
        }
    }

    @Test
    void aMistypedNameListsTheValidOnes() {
        assertThatThrownBy(() -> QueueKind.named("uspcs")).hasMessageContainingAll("USPSC", "MESH", "'uspcs'");
    }
}
