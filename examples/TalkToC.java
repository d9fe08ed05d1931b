import static java.nio.charset.StandardCharsets.UTF_8;

import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Sends words to the C program shout.c through one mapped file, and gets its replies through another. */
class TalkToC {
    void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("fenceline");
        Path there = folder.resolve("requests");
        Path back = folder.resolve("replies");
        try (MessageQueue requests = MessageQueue.create(there, 1 << 16);
                MessageQueue replies = MessageQueue.create(back, 1 << 16);
                MessageReceiver in = replies.receiver()) {
            Process shout = new ProcessBuilder(args[0], there.toString(), back.toString())
                    .inheritIO()
                    .start();
            try (MessageSender out = requests.sender()) {
                for (String word : List.of("hello", "from", "java")) {
                    out.put(word.getBytes(UTF_8));
                    IO.println(word + " -> " + new String(in.take(), UTF_8));
                }
            } // Closing the sender ends the stream, and so the C program.
            IO.println("C exited with " + shout.waitFor());
        } finally {
            for (Path path : List.of(there, back, folder)) Files.deleteIfExists(path);
        }
    }
}
