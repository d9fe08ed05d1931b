package io.fenceline.internal.run.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SysfsTest {
    @Test
    void offlineCpusAreLeftOut(@TempDir Path folder) throws IOException {
        assertThat(new Sysfs(folder).onlyOnline(CpuLists.parse("0-63"))).isEqualTo(CpuLists.parse("0-63"));
        Files.writeString(Files.createDirectory(folder.resolve("cpu")).resolve("online"), "0-1,4\n");
        assertThat(new Sysfs(folder).onlyOnline(CpuLists.parse("1-63"))).isEqualTo(CpuLists.parse("1,4"));
    }
}
