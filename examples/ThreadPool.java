import io.fenceline.ObjectQueues;
import java.util.concurrent.*;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** The JDK's thread pool on a bounded queue of Fenceline's. When the queue is full, the caller runs the task itself. */
class ThreadPool {
    void main() {
        var primes = new LongAdder();
        BlockingQueue<Runnable> tasks = ObjectQueues.mpmc(256);
        try (var pool =
                new ThreadPoolExecutor(4, 4, 0, TimeUnit.SECONDS, tasks, new ThreadPoolExecutor.CallerRunsPolicy())) {
            IntStream.range(2, 100_000).forEach(number -> pool.execute(() -> primes.add(isPrime(number) ? 1 : 0)));
        } // Closing the pool waits for its tasks.
        IO.println(primes + " primes below 100000");
    }

    boolean isPrime(int number) {
        return IntStream.rangeClosed(2, (int) Math.sqrt(number)).noneMatch(divisor -> number % divisor == 0);
    }
}
