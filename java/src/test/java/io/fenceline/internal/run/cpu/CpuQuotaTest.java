package io.fenceline.internal.run.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CpuQuotaTest {
    @Test
    void theQuotaIsTheTightestOfTheGroupsAbove(@TempDir Path root) throws IOException {
        assertThat(CpuQuota.under(root)).isInfinite();
        write(root, "proc/self/cgroup", "0::/pod/box\n");
        write(root, "sys/fs/cgroup/pod/box/cpu.max", "max 100000\n");
        assertThat(CpuQuota.under(root)).isInfinite();
        write(root, "sys/fs/cgroup/pod/cpu.max", "150000 100000\n");
        assertThat(CpuQuota.under(root)).isEqualTo(1.5);
        write(root, "proc/self/cgroup", "4:cpu,cpuacct:/hidden\n");
        write(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
        write(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
        assertThat(CpuQuota.under(root)).isEqualTo(0.5);
    }

    private static void write(Path root, String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text);
    }
}
