package io.fenceline.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.message.MessageQueue;
import io.fenceline.testing.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectIT {
    private static final Path FIXTURES = Programs.ROOT.resolve("java/src/test/resources");

    @TempDir
    Path folder;

    private static String inspect(Path file, String... options) throws Exception {
        return Programs.output(
                Programs.under(List.of(options), Programs.JAVA, "-jar", Programs.jar(), "inspect", file.toString()));
    }

    @Test
    void itShowsEveryRoleAndChangesNothing() throws Exception {
        Path file = Files.copy(FIXTURES.resolve("messages-v2.queue"), folder.resolve("orders"));
        assertThat(inspect(file).lines().skip(1))
                .containsExactly(
                        "Format:     version 2",
                        "Capacity:   128 bytes for each sender, in messages of up to 56",
                        "Observable: yes",
                        "Stream:     open",
                        "Sender 0:   left by a dead holder, backlog 80 bytes",
                        "Sender 1:   free, backlog 24 bytes",
                        "Receiver 0: left by a dead holder, backlog 104 bytes",
                        "Receiver 1: free (closed), backlog 0 bytes");
        assertThat(file).hasSameBinaryContentAs(FIXTURES.resolve("messages-v2.queue"));
    }

    @Test
    void aLiveHolderIsHeldAndAFilesNameStaysText() throws Exception {
        Path file = folder.resolve("a \"b\"\\\n\033[2J");
        try (MessageQueue queue = MessageQueue.create(file, 64)) {
            queue.sender().put(new byte[3]);
            assertThat(inspect(file, "--json").strip())
                    .isEqualTo(
                            "{\"file\": \"" + folder + "/a \\u0022b\\u0022\\u005c\\u000a\\u001b[2J\", \"version\": 1,"
                                    + " \"fileBytes\": 576, \"capacityBytes\": 64, \"maxLength\": 24, \"observable\": false, \"ended\": false,"
                                    + " \"senders\": [{\"lane\": 0, \"state\": \"held\", \"closed\": false, \"backlogBytes\": 16}],"
                                    + " \"receivers\": [{\"place\": 0, \"state\": \"free\", \"closed\": false, \"backlogBytes\": 16}]}");
            assertThat(inspect(file)).doesNotContain("\033").hasLineCount(7);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "inspect missing, 1, does not exist",
        "inspect notes, 1, foreign",
        "inspect ., 1, no regular file",
        "inspect damaged, 1, damaged:",
        "inspect, 2, one file",
        "inspect notes notes, 2, one file",
        "inspect --jsn notes, 2, no option \"--jsn\"",
        "look, 2, no command \"look\"",
        "--json, 2, A command is needed",
        "inspect --help, 0, Usage"
    })
    void theExitCodeAndTheMessageGiveTheCause(String arguments, int code, String cause) throws Exception {
        Files.writeString(folder.resolve("notes"), "text");
        byte[] bytes = Files.readAllBytes(FIXTURES.resolve("messages-v2.queue"));
        bytes[641] = 9;
        Files.write(folder.resolve("damaged"), bytes);
        Process process = new ProcessBuilder(
                        Programs.under(List.of(arguments.split(" ", -1)), Programs.JAVA, "-jar", Programs.jar()))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(process.inputReader().lines())
                .anyMatch(line -> line.contains(cause))
                .noneMatch(line -> line.contains("\tat "));
        assertThat(process.waitFor()).isEqualTo(code);
    }
}
