package io.fenceline.bench.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacementTest {
    /** Two sockets of two cores, whose second threads are CPUs 4 to 7. */
    @Test
    void eachKindIsARealPairOrNone(@TempDir Path folder) throws IOException {
        for (int cpu = 0; cpu < 8; cpu++) {
            Path files = Files.createDirectories(folder.resolve("cpu/cpu" + cpu + "/topology"));
            Files.writeString(files.resolve("physical_package_id"), Integer.toString(cpu % 4 / 2));
            Files.writeString(files.resolve("thread_siblings_list"), cpu % 4 + "," + (cpu % 4 + 4));
        }
        Topology topology = Topology.read(folder);
        assertThat(Placement.Kind.SIBLINGS.among(topology.online(), topology)).contains(new Placement(0, 4));
        assertThat(Placement.Kind.ONE_SOCKET.among(topology.online(), topology)).contains(new Placement(0, 1));
        assertThat(Placement.Kind.TWO_SOCKETS.among(topology.online(), topology))
                .contains(new Placement(0, 2));
        assertThat(Placement.Kind.ONE_SOCKET.among(CpuSet.of(1, 5, 6), topology))
                .isEmpty();
        assertThat(Placement.best(CpuSet.of(1, 5, 6), topology)).contains(new Placement(1, 6));
        assertThat(Placement.best(CpuSet.of(1), topology)).isEmpty();
    }
}
