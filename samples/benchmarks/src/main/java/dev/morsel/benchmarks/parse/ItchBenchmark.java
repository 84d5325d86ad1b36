package dev.morsel.benchmarks.parse;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Data;
import dev.morsel.benchmarks.harness.Turns;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Made-up order-book messages in memory. The peer reads each field in place, at its fixed offset. An operation is a message. */
@Comparison(work = "ITCH", turns = "besideHand", peerName = "hand-written")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ItchBenchmark {
    static final int MESSAGES = 50_000;

    private static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int ADD_LENGTH = 36;
    private static final int EXECUTE_LENGTH = 31;
    private static final int CANCEL_LENGTH = 23;
    private static final int DELETE_LENGTH = 19;

    private final ItchParser parser = new ItchParser();
    private byte[] stream = {};

    @Setup
    public void write() {
        Random random = new Random(1);
        ByteBuffer out = ByteBuffer.allocate(MESSAGES * (Short.BYTES + ADD_LENGTH));
        for (int i = 0; i < MESSAGES; i++) {
            char type = "AAAAADDDEX".charAt(random.nextInt(10));
            byte[] message = new byte
                    [type == 'A'
                            ? ADD_LENGTH
                            : type == 'E' ? EXECUTE_LENGTH : type == 'X' ? CANCEL_LENGTH : DELETE_LENGTH];
            random.nextBytes(message);
            message[0] = (byte) type;
            if (type == 'A') {
                message[19] = (byte) (random.nextBoolean() ? 'B' : 'S');
            }
            out.putShort((short) message.length).put(message);
        }
        stream = Arrays.copyOf(out.array(), out.position());
        Data.requireEqual(morsel(), byHand());
    }

    @Benchmark
    public void besideHand(Turns turns) throws IOException {
        turns.take(this::morsel, this::byHand, MESSAGES);
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long morsel() {
        long sum = 0;
        for (int at = 0; at < stream.length; at += parser.consumed()) {
            ItchView message = parser.parsePrefix(stream, at, stream.length - at);
            if (message instanceof Itch_AddView add) {
                sum += add.stock()
                        + add.time()
                        + add.order()
                        + (add.buy() ? 1 : 0)
                        + add.shares()
                        + add.symbol().byteAt(0)
                        + add.price();
            } else if (message instanceof Itch_DeleteView delete) {
                sum += delete.stock() + delete.time() + delete.order();
            } else if (message instanceof Itch_ExecuteView execute) {
                sum += execute.stock() + execute.time() + execute.order() + execute.shares() + execute.match();
            } else if (message instanceof Itch_CancelView cancel) {
                sum += cancel.stock() + cancel.time() + cancel.order() + cancel.shares();
            }
        }
        return sum;
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long byHand() {
        byte[] in = stream;
        long sum = 0;
        for (int at = 0, length; at < in.length; at += length) {
            length = (char) CHARS.get(in, at);
            at += Short.BYTES;
            sum += (char) CHARS.get(in, at + 1) + (u64(in, at + 3) & 0xFFFF_FFFF_FFFFL) + u64(in, at + 11);
            if (in[at] == 'A' && length == ADD_LENGTH && (in[at + 19] - 'B') * (in[at + 19] - 'S') == 0) {
                sum += (in[at + 19] == 'B' ? 1 : 0) + u32(in, at + 20) + in[at + 24] + u32(in, at + 32);
            } else if (in[at] == 'E' && length == EXECUTE_LENGTH) {
                sum += u32(in, at + 19) + u64(in, at + 23);
            } else if (in[at] == 'X' && length == CANCEL_LENGTH) {
                sum += u32(in, at + 19);
            } else if (in[at] != 'D' || length != DELETE_LENGTH) {
                throw new IllegalArgumentException("not an order-book message");
            }
        }
        return sum;
    }

    private static long u32(byte[] in, int at) {
        return Integer.toUnsignedLong((int) INTS.get(in, at));
    }

    private static long u64(byte[] in, int at) {
        return (long) LONGS.get(in, at);
    }
}
