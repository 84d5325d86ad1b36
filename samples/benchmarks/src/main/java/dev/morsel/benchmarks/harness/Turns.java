package dev.morsel.benchmarks.harness;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Runs two sides in turn, so that a slow spell of the machine falls on both. Its counters are what each side takes for an
 * operation in one iteration: nanoseconds, and bytes allocated on this thread.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Turns {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** One side's turn, which must be long beside a reading of the clock. */
    public interface Work {
        /** Returns a digest of all that it read. */
        long run() throws IOException;
    }

    private static final class Side {
        long nanos;
        long bytes;

        /** Written so that the JIT cannot drop the work. */
        @SuppressWarnings("UnusedVariable")
        volatile long digest;

        void take(Work work) throws IOException {
            long allocated = THREADS.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            digest = work.run();
            nanos += System.nanoTime() - start;
            bytes += THREADS.getCurrentThreadAllocatedBytes() - allocated;
        }
    }

    private Side ours = new Side();
    private Side peer = new Side();
    private double operations;

    /** For JMH. */
    public Turns() {}

    /** Starts an iteration. */
    @Setup(Level.Iteration)
    public void reset() {
        ours = new Side();
        peer = new Side();
        operations = 0;
    }

    /** Gives each side a turn, in which it does {@code count} operations. */
    public void take(Work ourWork, Work peerWork, int count) throws IOException {
        ours.take(ourWork);
        peer.take(peerWork);
        operations += count;
    }

    /** Gives each side a turn, in which it repeats one short operation {@code count} times. */
    public void repeat(LongSupplier ourOperation, LongSupplier peerOperation, int count) throws IOException {
        take(() -> sum(ourOperation, count), () -> sum(peerOperation, count), count);
    }

    private static long sum(LongSupplier operation, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += operation.getAsLong();
        }
        return sum;
    }

    /** Returns Morsel's time. */
    public double ours() {
        return ours.nanos / operations;
    }

    /** Returns the peer's time. */
    public double peer() {
        return peer.nanos / operations;
    }

    /** Returns what Morsel allocates. */
    public double oursBytes() {
        return ours.bytes / operations;
    }

    /** Returns what the peer allocates. */
    public double peerBytes() {
        return peer.bytes / operations;
    }
}
