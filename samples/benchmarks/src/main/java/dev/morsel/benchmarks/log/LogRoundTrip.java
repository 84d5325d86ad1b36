package dev.morsel.benchmarks.log;

import static dev.morsel.benchmarks.log.LogThroughput.LENGTH;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.bytes.Bytes;
import dev.morsel.log.Log;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A message of 32 bytes to a second thread, which sends it back on a second stream. Both threads spin. The sides take
 * turns, as in {@link LogThroughput}.
 *
 * <p>Every trip is timed: JMH's sampling takes each 2<sup>n</sup>th, and so always or never the one that starts a page.
 */
@Comparison(
        work = "Log, p99 round trip",
        turns = "inTurns",
        ours = "logP99",
        peer = "aeronP99",
        peerName = "Aeron IPC",
        target = 1)
@Comparison(
        work = "Log, median round trip",
        turns = "inTurns",
        ours = "logMedian",
        peer = "aeronMedian",
        peerName = "Aeron IPC")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(jvmArgsAppend = Ipc.ADD_OPENS)
@SuppressWarnings("NullAway.Init")
public class LogRoundTrip {
    private static final int TRIPS_PER_TURN = 10_000;
    private static final long LONGEST_NANOS = 1_000_000_000;

    /** The percentiles of one iteration, in nanoseconds. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Times {
        final Histogram ours = new Histogram(LONGEST_NANOS, 3);
        final Histogram theirs = new Histogram(LONGEST_NANOS, 3);

        @Setup(Level.Iteration)
        public void reset() {
            ours.reset();
            theirs.reset();
        }

        public long logMedian() {
            return ours.getValueAtPercentile(50);
        }

        public long logP99() {
            return ours.getValueAtPercentile(99);
        }

        public long aeronMedian() {
            return theirs.getValueAtPercentile(50);
        }

        public long aeronP99() {
            return theirs.getValueAtPercentile(99);
        }
    }

    private static final class OnLog {
        final Bytes message = Bytes.allocateDirect(LENGTH);
        final Sum sent = new Sum();
        final Sum received = new Sum();
        final LogFiles files = new LogFiles();
        final Log there = files.open();
        final Log back = files.open();
        final Publisher out = there.exclusivePublisher();
        final Subscriber requests = there.subscriber("echo");
        final Publisher replies = back.exclusivePublisher();
        final Subscriber in = back.subscriber("caller");
        final MessageHandler handler = (buffer, at, length, header) -> received.add(buffer.getLong(at));
        final MessageHandler echo = (buffer, at, length, header) -> {
            while (replies.offer(buffer, at, length) < 0) {
                Thread.onSpinWait();
            }
        };

        OnLog() throws IOException {}

        @CompilerControl(CompilerControl.Mode.DONT_INLINE)
        long trip() {
            long start = System.nanoTime();
            message.putLong(0, sent.add(1));
            while (out.offer(message, 0, LENGTH) < 0) {
                Thread.onSpinWait();
            }
            while (in.poll(handler, 1) == 0) {
                Thread.onSpinWait();
            }
            return System.nanoTime() - start;
        }
    }

    private static final class OnAeron {
        final UnsafeBuffer message = new UnsafeBuffer(BufferUtil.allocateDirectAligned(LENGTH, 64));
        final Sum sent = new Sum();
        final Sum received = new Sum();
        final Ipc ipc = new Ipc();
        final Ipc.Stream there = ipc.open(true);
        final Ipc.Stream back = ipc.open(true);
        final FragmentHandler handler = (buffer, at, length, header) -> received.add(buffer.getLong(at));
        final FragmentHandler echo = (buffer, at, length, header) -> {
            while (back.out().offer(buffer, at, length) < 0) {
                Thread.onSpinWait();
            }
        };

        @CompilerControl(CompilerControl.Mode.DONT_INLINE)
        long trip() {
            long start = System.nanoTime();
            message.putLong(0, sent.add(1));
            while (there.out().offer(message, 0, LENGTH) < 0) {
                ipc.drive();
            }
            // Only this thread may run the driver, so it also does when the reply may be what is back pressured.
            for (int spins = 1; back.in().poll(handler, 1) == 0; spins++) {
                if (spins % 1024 == 0) {
                    ipc.drive();
                }
                Thread.onSpinWait();
            }
            return System.nanoTime() - start;
        }
    }

    private OnLog log;
    private OnAeron aeron;
    private Peer peer;

    @Setup
    public void open() throws IOException {
        log = new OnLog();
        aeron = new OnAeron();
        peer = new Peer(
                () -> log.requests.poll(log.echo, 1), () -> aeron.there.in().poll(aeron.echo, 1));
    }

    @TearDown
    public void close() throws IOException, InterruptedException {
        peer.stop();
        log.files.delete();
        aeron.ipc.close();
        log.received.check(log.sent.total());
        aeron.received.check(aeron.sent.total());
    }

    @Benchmark
    @OperationsPerInvocation(2 * TRIPS_PER_TURN)
    public void inTurns(Times times) {
        for (int i = 0; i < TRIPS_PER_TURN; i++) {
            times.ours.recordValue(Math.min(log.trip(), LONGEST_NANOS));
        }
        peer.endTurn();
        for (int i = 0; i < TRIPS_PER_TURN; i++) {
            times.theirs.recordValue(Math.min(aeron.trip(), LONGEST_NANOS));
        }
        peer.endTurn();
    }
}
