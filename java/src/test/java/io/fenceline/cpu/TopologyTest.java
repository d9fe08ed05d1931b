package io.fenceline.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.fenceline.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologyTest {
    @TempDir
    Path folder;

    @Test
    void twoSocketsWithSmt() {
        Topology topology = new Machine(folder)
                .twoSocketsWithSmt()
                .file("cpu/isolated", "6-7,14-15")
                .topology();
        assertThat(topology.siblings(13)).hasToString("5,13");
        assertThat(topology.sharedCache(13, 2)).hasToString("5,13");
        assertThat(topology.sharedCache(13)).hasToString("4-7,12-15");
        assertThat(topology.sharedCache(13, 4).isEmpty()).isTrue();
        assertThat(topology.sockets()).hasToString("[0-3,8-11, 4-7,12-15]");
        assertThat(topology.numaNodes()).hasToString("{0=0-3,8-11, 1=4-7,12-15}");
        assertThat(topology.isolated()).hasToString("6-7,14-15");
    }

    @Test
    void hybridCores() {
        Topology topology = new Machine(folder).hybrid().topology();
        assertThat(topology.siblings(3)).hasToString("2-3");
        assertThat(topology.siblings(5)).hasToString("5");
        assertThat(topology.sharedCache(5, 1)).hasToString("5");
        assertThat(topology.sharedCache(5, 2)).hasToString("4-7");
        assertThat(topology.sharedCache(5)).hasToString("0-7");
    }

    @Test
    void offlineCpusAreInNoAnswer() {
        Topology topology = new Machine(folder)
                .twoSocketsWithSmt()
                .file("cpu/online", "0-3,8,10-11")
                .file("cpu/isolated", "3-4")
                .topology();
        assertThat(topology.siblings(1)).hasToString("1");
        assertThat(topology.sockets()).hasToString("[0-3,8,10-11]");
        assertThat(topology.numaNodes()).containsOnlyKeys(0);
        assertThat(topology.isolated()).hasToString("3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> topology.siblings(9))
                .withMessage("CPU 9 is not online; the online ones are 0-3,8,10-11");
    }

    @Test
    void aContainersSparseSetKeepsTheKernelsNumbers() {
        Topology topology = new Machine(folder)
                .twoSocketsWithSmt()
                .file("cpu/online", "5,7,13")
                .topology();
        assertThat(topology.siblings(5)).hasToString("5,13");
        assertThat(topology.sharedCache(7)).hasToString("5,7,13");
        assertThat(topology.numaNodes()).hasToString("{1=5,7,13}");
    }

    @Test
    void missingOrSenselessFilesGivePlainCores() {
        Topology topology = new Machine(folder)
                .file("cpu/cpu0/topology/physical_package_id", "-1")
                .file("cpu/cpu1/online", "0")
                .file("cpu/cpu2/topology/physical_package_id", "36")
                .file("cpu/cpu2/topology/thread_siblings_list", "what?")
                .file("cpu/cpu2/cache/index0/level", "1")
                .file("cpu/cpufreq/boost", "1")
                .topology();
        assertThat(topology.online()).hasToString("0,2");
        assertThat(topology.siblings(2)).hasToString("2");
        assertThat(topology.sharedCache(2)).hasToString("2");
        assertThat(topology.sharedCache(0)).hasToString("0");
        assertThat(topology.sockets()).hasToString("[0,2]");
        assertThat(topology.numaNodes()).hasToString("{0=0,2}");
        assertThat(topology.isolated().isEmpty()).isTrue();
    }

    @Test
    void aFolderThatIsNoSysfsIsRefusedAndAnEmptyOneGivesTheAllowedCpus() throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Topology.read(folder))
                .withMessageContaining("no cpu folder");
        Files.createDirectory(folder.resolve("cpu"));
        assertThat(Topology.read(folder).online()).isEqualTo(Affinity.allowed());
    }

    @Test
    void thisMachineHasTheAllowedCpus() {
        Topology topology = Topology.system();
        assertThat(Affinity.allowed().stream())
                .allMatch(cpu -> topology.sharedCache(cpu).contains(cpu));
    }
}
