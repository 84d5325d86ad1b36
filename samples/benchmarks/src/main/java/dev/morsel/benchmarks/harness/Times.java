package dev.morsel.benchmarks.harness;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The counters of one iteration in which two sides take turns: the nanoseconds that each needs for an operation. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Times {
    private long ourNanos;
    private long peerNanos;
    private long operations;

    /** For JMH. */
    public Times() {}

    /** Starts an iteration. */
    @Setup(Level.Iteration)
    public void reset() {
        ourNanos = 0;
        peerNanos = 0;
        operations = 0;
    }

    /** Records a turn of each side, of {@code count} operations. */
    public void add(long ours, long peer, int count) {
        ourNanos += ours;
        peerNanos += peer;
        operations += count;
    }

    /** Returns Morsel's time. */
    public double ours() {
        return (double) ourNanos / operations;
    }

    /** Returns the peer's time. */
    public double peer() {
        return (double) peerNanos / operations;
    }
}
