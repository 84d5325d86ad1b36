package dev.morsel.benchmarks.log;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.bytes.Bytes;
import dev.morsel.log.Log;
import dev.morsel.transport.Claim;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import io.aeron.Image;
import io.aeron.Publication;
import io.aeron.logbuffer.BufferClaim;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.agrona.BufferUtil;
import org.agrona.MutableDirectBuffer;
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
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Numbered messages of 32 bytes from a publisher to a second thread, which must add up all of them. The sides
 * take turns on the same two threads, since the distance between two cores can matter more than the code. Each is
 * compiled on its own, so that neither uses up the other's inlining.
 */
@Comparison(
        work = "Log, 32-byte offers",
        turns = "offers",
        ours = "log",
        peer = "aeron",
        peerName = "Aeron IPC",
        when = "publisher=exclusive",
        target = 1)
@Comparison(
        work = "Log, 32-byte claims",
        turns = "claims",
        ours = "log",
        peer = "aeron",
        peerName = "Aeron IPC",
        when = "publisher=exclusive",
        target = 1)
@Comparison(
        work = "Log, 32-byte offers",
        turns = "offers",
        ours = "log",
        peer = "aeron",
        peerName = "Aeron IPC",
        when = "publisher=shared")
@Comparison(
        work = "Log, 32-byte claims",
        turns = "claims",
        ours = "log",
        peer = "aeron",
        peerName = "Aeron IPC",
        when = "publisher=shared")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(2 * LogThroughput.MESSAGES_PER_TURN)
@Fork(jvmArgsAppend = Ipc.ADD_OPENS)
@SuppressWarnings("NullAway.Init")
public class LogThroughput {
    static final int LENGTH = 32;

    /** Four terms, so that each turn pays for its own rotation, zeroing and back pressure. */
    static final int MESSAGES_PER_TURN = 1 << 19;

    private static final int BATCH = 256;

    /** The nanoseconds for a message, in one iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Times {
        long ours;
        long theirs;
        long messages;

        @Setup(Level.Iteration)
        public void reset() {
            ours = 0;
            theirs = 0;
            messages = 0;
        }

        public double log() {
            return (double) ours / messages;
        }

        public double aeron() {
            return (double) theirs / messages;
        }
    }

    private static final class OnLog {
        final Bytes message = Bytes.allocateDirect(LENGTH);
        final Claim claim = new Claim();
        final Sum sent = new Sum();
        final Sum received = new Sum();
        final LogFiles files = new LogFiles();
        final Log log = files.open();
        final Publisher out;
        final Subscriber in = log.subscriber("reader");
        final MessageHandler handler = adding(received);
        final Runnable offers = this::offer;
        final Runnable claims = this::claim;

        OnLog(boolean exclusive) throws IOException {
            out = exclusive ? log.exclusivePublisher() : log.publisher();
        }

        @CompilerControl(CompilerControl.Mode.DONT_INLINE)
        void offer() {
            for (int i = 0; i < BATCH; i++) {
                message.putLong(0, sent.add(1));
                while (out.offer(message, 0, LENGTH) < 0) {
                    Thread.onSpinWait();
                }
            }
        }

        @CompilerControl(CompilerControl.Mode.DONT_INLINE)
        void claim() {
            for (int i = 0; i < BATCH; i++) {
                while (out.tryClaim(LENGTH, claim) < 0) {
                    Thread.onSpinWait();
                }
                Bytes buffer = claim.buffer();
                int at = claim.offset();
                buffer.putLong(at, sent.add(1));
                buffer.putLong(at + 8, 1);
                buffer.putLong(at + 16, 2);
                buffer.putLong(at + 24, -3);
                claim.commit();
            }
        }

        private static MessageHandler adding(Sum sum) {
            return (buffer, at, length, header) -> sum.add(
                    buffer.getLong(at) + buffer.getLong(at + 8) + buffer.getLong(at + 16) + buffer.getLong(at + 24));
        }
    }

    private static final class OnAeron {
        final UnsafeBuffer message = new UnsafeBuffer(BufferUtil.allocateDirectAligned(LENGTH, 64));
        final BufferClaim claim = new BufferClaim();
        final Sum sent = new Sum();
        final Sum received = new Sum();
        final Ipc ipc = new Ipc();
        final Publication out;
        final Image in;
        final FragmentHandler handler = adding(received);
        final Runnable offers = this::offer;
        final Runnable claims = this::claim;

        OnAeron(boolean exclusive) {
            Ipc.Stream stream = ipc.open(exclusive);
            out = stream.out();
            in = stream.in();
        }

        @CompilerControl(CompilerControl.Mode.DONT_INLINE)
        void offer() {
            for (int i = 0; i < BATCH; i++) {
                message.putLong(0, sent.add(1));
                while (out.offer(message, 0, LENGTH) < 0) {
                    ipc.drive();
                }
            }
        }

        @CompilerControl(CompilerControl.Mode.DONT_INLINE)
        void claim() {
            for (int i = 0; i < BATCH; i++) {
                while (out.tryClaim(LENGTH, claim) < 0) {
                    ipc.drive();
                }
                MutableDirectBuffer buffer = claim.buffer();
                int at = claim.offset();
                buffer.putLong(at, sent.add(1));
                buffer.putLong(at + 8, 1);
                buffer.putLong(at + 16, 2);
                buffer.putLong(at + 24, -3);
                claim.commit();
            }
        }

        private static FragmentHandler adding(Sum sum) {
            return (buffer, at, length, header) -> sum.add(
                    buffer.getLong(at) + buffer.getLong(at + 8) + buffer.getLong(at + 16) + buffer.getLong(at + 24));
        }
    }

    @Param({"exclusive", "shared"})
    String publisher;

    private OnLog log;
    private OnAeron aeron;
    private Peer peer;

    @Setup
    public void open() throws IOException {
        boolean exclusive = publisher.equals("exclusive");
        log = new OnLog(exclusive);
        aeron = new OnAeron(exclusive);
        Subscriber ours = log.in;
        MessageHandler ourHandler = log.handler;
        Image theirs = aeron.in;
        FragmentHandler theirHandler = aeron.handler;
        peer = new Peer(() -> ours.poll(ourHandler, BATCH), () -> theirs.poll(theirHandler, BATCH));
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
    public void offers(Times times) {
        inTurns(times, log.offers, aeron.offers);
    }

    @Benchmark
    public void claims(Times times) {
        inTurns(times, log.claims, aeron.claims);
    }

    private void inTurns(Times times, Runnable ours, Runnable theirs) {
        times.ours += turn(ours);
        times.theirs += turn(theirs);
        times.messages += MESSAGES_PER_TURN;
    }

    /** Returns the nanoseconds until the peer has read the last message. */
    private long turn(Runnable batch) {
        long start = System.nanoTime();
        for (int sent = 0; sent < MESSAGES_PER_TURN; sent += BATCH) {
            batch.run();
        }
        peer.endTurn();
        return System.nanoTime() - start;
    }
}
