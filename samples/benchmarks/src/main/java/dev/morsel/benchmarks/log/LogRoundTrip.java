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
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A message of 32 bytes to a second thread, which sends it back on a second stream. Both threads spin. */
@Comparison(work = "Log, p99 round trip", ours = "log", peer = "aeron", peerName = "Aeron IPC", target = 1, p99 = true)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(jvmArgsAppend = Ipc.ADD_OPENS)
public class LogRoundTrip {
    /** Our side. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init")
    public static class OnLog {
        final Bytes message = Bytes.allocateDirect(LENGTH);
        final Sum sum = new Sum();
        final MessageHandler handler = (buffer, at, length, header) -> sum.add(buffer.getLong(at));
        LogFiles files;
        Publisher out;
        Subscriber in;
        Peer peer;
        long sent;

        @Setup
        public void open() throws IOException {
            files = new LogFiles();
            Log there = files.open();
            Log back = files.open();
            out = there.exclusivePublisher();
            in = back.subscriber("caller");
            Subscriber requests = there.subscriber("echo");
            Publisher replies = back.exclusivePublisher();
            MessageHandler echo = (buffer, at, length, header) -> {
                while (replies.offer(buffer, at, length) < 0) {
                    Thread.onSpinWait();
                }
            };
            peer = new Peer(() -> requests.poll(echo, 1));
        }

        @TearDown
        public void close() throws IOException, InterruptedException {
            peer.stop();
            files.delete();
            sum.check(sent);
        }
    }

    /** The peer's side. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init")
    public static class OnAeron {
        final UnsafeBuffer message = new UnsafeBuffer(BufferUtil.allocateDirectAligned(LENGTH, 64));
        final Sum sum = new Sum();
        final FragmentHandler handler = (buffer, at, length, header) -> sum.add(buffer.getLong(at));
        Ipc ipc;
        Ipc.Stream there;
        Ipc.Stream back;
        Peer peer;
        long sent;

        @Setup
        public void open() {
            ipc = new Ipc();
            Ipc.Stream requests = ipc.open();
            Ipc.Stream replies = ipc.open();
            there = requests;
            back = replies;
            FragmentHandler echo = (buffer, at, length, header) -> {
                while (replies.out().offer(buffer, at, length) < 0) {
                    Thread.onSpinWait();
                }
            };
            peer = new Peer(() -> requests.in().poll(echo, 1));
        }

        @TearDown
        public void close() throws InterruptedException {
            peer.stop();
            ipc.close();
            sum.check(sent);
        }
    }

    @Benchmark
    public void log(OnLog side) {
        side.message.putLong(0, ++side.sent);
        while (side.out.offer(side.message, 0, LENGTH) < 0) {
            Thread.onSpinWait();
        }
        while (side.in.poll(side.handler, 1) == 0) {
            Thread.onSpinWait();
        }
    }

    @Benchmark
    public void aeron(OnAeron side) {
        side.message.putLong(0, ++side.sent);
        while (side.there.out().offer(side.message, 0, LENGTH) < 0) {
            side.ipc.drive();
        }
        // Only this thread may run the driver, so it also does when the reply may be what is back pressured.
        for (int spins = 1; side.back.in().poll(side.handler, 1) == 0; spins++) {
            if (spins % 1024 == 0) {
                side.ipc.drive();
            }
            Thread.onSpinWait();
        }
    }
}
