package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.fenceline.cpu.Affinity;
import io.fenceline.message.MessageQueue;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** What differs on JDK 21, where {@code scripts/on-jdk-21} runs this beside the contract suite. */
@EnabledOnJre(JRE.JAVA_21)
class Jdk21Test {
    @Test
    void theDefaultEngineIsJavaAndFfmNamesTheJdkThatItNeeds() {
        assertThat(Engine.preferred()).isEqualTo(Engine.JAVA);
        assertThat(Engine.FFM.whyUnavailable().orElseThrow()).contains("JDK 25", "this is JDK 21");
        assertThatExceptionOfType(UnsupportedOperationException.class)
                .isThrownBy(() -> LongQueues.spsc(1).engine(Engine.FFM).build())
                .withMessageContainingAll("FFM", "JDK 25");
        assertThat(Engine.JNI.isAvailable() && Affinity.isSupported()).isTrue();
    }

    @Test
    void messagesAreRefusedInWords(@TempDir Path folder) {
        assertThatExceptionOfType(UnsupportedOperationException.class)
                .isThrownBy(() -> MessageQueue.create(folder.resolve("queue"), 64))
                .withMessageContainingAll("MessageQueue", "JDK 25");
        assertThat(folder).isEmptyDirectory();
    }
}
