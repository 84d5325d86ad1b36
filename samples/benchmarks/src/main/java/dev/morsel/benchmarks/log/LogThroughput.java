package dev.morsel.benchmarks.log;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.bytes.Bytes;
import dev.morsel.log.Log;
import dev.morsel.transport.Claim;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import io.aeron.logbuffer.BufferClaim;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.agrona.BufferUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Numbered messages of 32 bytes from an exclusive publisher to a second thread, which must add up all of them. */
@Comparison(work = "Log, 32-byte offers", ours = "logOffer", peer = "aeronOffer", peerName = "Aeron IPC", target = 1)
@Comparison(work = "Log, 32-byte claims", ours = "logClaim", peer = "aeronClaim", peerName = "Aeron IPC", target = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(jvmArgsAppend = Ipc.ADD_OPENS)
public class LogThroughput {
    static final int LENGTH = 32;
    private static final int BATCH = 256;

    /** Our side. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init")
    public static class OnLog {
        final Bytes message = Bytes.allocateDirect(LENGTH);
        final Claim claim = new Claim();
        final Sum sum = new Sum();
        final MessageHandler handler = adding(sum);
        LogFiles files;
        Publisher out;
        Subscriber in;
        Peer peer;
        long sent;

        @Setup
        public void open() throws IOException {
            files = new LogFiles();
            Log log = files.open();
            out = log.exclusivePublisher();
            in = log.subscriber("reader");
            Subscriber reader = in;
            MessageHandler adder = handler;
            peer = new Peer(() -> reader.poll(adder, BATCH));
        }

        @TearDown
        public void close() throws IOException, InterruptedException {
            peer.stop();
            in.poll(handler, Integer.MAX_VALUE);
            files.delete();
            sum.check(sent);
        }

        private static MessageHandler adding(Sum sum) {
            return (buffer, at, length, header) -> sum.add(
                    buffer.getLong(at) + buffer.getLong(at + 8) + buffer.getLong(at + 16) + buffer.getLong(at + 24));
        }
    }

    /** The peer's side. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init")
    public static class OnAeron {
        final UnsafeBuffer message = new UnsafeBuffer(BufferUtil.allocateDirectAligned(LENGTH, 64));
        final BufferClaim claim = new BufferClaim();
        final Sum sum = new Sum();
        final FragmentHandler handler = adding(sum);
        Ipc ipc;
        Ipc.Stream stream;
        Peer peer;
        long sent;

        @Setup
        public void open() {
            ipc = new Ipc();
            stream = ipc.open();
            Ipc.Stream reader = stream;
            FragmentHandler adder = handler;
            peer = new Peer(() -> reader.in().poll(adder, BATCH));
        }

        @TearDown
        public void close() throws InterruptedException {
            peer.stop();
            while (stream.in().position() < stream.out().position()) {
                stream.in().poll(handler, BATCH);
            }
            ipc.close();
            sum.check(sent);
        }

        private static FragmentHandler adding(Sum sum) {
            return (buffer, at, length, header) -> sum.add(
                    buffer.getLong(at) + buffer.getLong(at + 8) + buffer.getLong(at + 16) + buffer.getLong(at + 24));
        }
    }

    @Benchmark
    public void logOffer(OnLog side) {
        side.message.putLong(0, ++side.sent);
        while (side.out.offer(side.message, 0, LENGTH) < 0) {
            Thread.onSpinWait();
        }
    }

    @Benchmark
    public void aeronOffer(OnAeron side) {
        side.message.putLong(0, ++side.sent);
        while (side.stream.out().offer(side.message, 0, LENGTH) < 0) {
            side.ipc.drive();
        }
    }

    @Benchmark
    public void logClaim(OnLog side) {
        Claim claim = side.claim;
        while (side.out.tryClaim(LENGTH, claim) < 0) {
            Thread.onSpinWait();
        }
        Bytes buffer = claim.buffer();
        int at = claim.offset();
        buffer.putLong(at, ++side.sent);
        buffer.putLong(at + 8, 1);
        buffer.putLong(at + 16, 2);
        buffer.putLong(at + 24, -3);
        claim.commit();
    }

    @Benchmark
    public void aeronClaim(OnAeron side) {
        BufferClaim claim = side.claim;
        while (side.stream.out().tryClaim(LENGTH, claim) < 0) {
            side.ipc.drive();
        }
        MutableDirectBuffer buffer = claim.buffer();
        int at = claim.offset();
        buffer.putLong(at, ++side.sent);
        buffer.putLong(at + 8, 1);
        buffer.putLong(at + 16, 2);
        buffer.putLong(at + 24, -3);
        claim.commit();
    }
}
