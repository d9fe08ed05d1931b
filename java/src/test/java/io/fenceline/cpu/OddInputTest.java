package io.fenceline.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fenceline.internal.run.cpu.Sysfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OddInputTest {
    @Test
    void offlineCpusAreLeftOut(@TempDir Path folder) throws IOException {
        assertThat(new Sysfs(folder).onlyOnline(CpuSet.parse("0-63"))).isEqualTo(CpuSet.parse("0-63"));
        Files.writeString(Files.createDirectory(folder.resolve("cpu")).resolve("online"), "0-1,4\n");
        assertThat(new Sysfs(folder).onlyOnline(CpuSet.parse("1-63"))).isEqualTo(CpuSet.of(1, 4));
    }

    @Test
    void theErrorForAHugeListIsShort() {
        assertThat(catchThrowable(() -> CpuSet.parse("1,".repeat(100_000) + "x".repeat(100_000)))
                        .getMessage())
                .contains("xxx")
                .hasSizeLessThan(400);
    }
}
