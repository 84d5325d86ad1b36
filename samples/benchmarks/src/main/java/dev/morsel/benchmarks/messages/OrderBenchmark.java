package dev.morsel.benchmarks.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Turns;
import dev.morsel.benchmarks.messages.sbe.orders.MessageHeaderDecoder;
import dev.morsel.benchmarks.messages.sbe.orders.MessageHeaderEncoder;
import dev.morsel.bytes.Slice;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The 88-byte message, field by field. sbe-tool keeps its default bounds checks. */
@Comparison(work = "Encode 88 bytes", turns = "encoding", peerName = "sbe-tool", when = "memory=heap", target = 1.5)
@Comparison(work = "Encode 88 bytes", turns = "encoding", peerName = "sbe-tool", when = "memory=direct", target = 1.15)
@Comparison(work = "Encode 88 bytes", turns = "encoding", peerName = "sbe-tool", when = "memory=mixed")
@Comparison(work = "Decode 88 bytes", turns = "decoding", peerName = "sbe-tool", when = "memory=heap", target = 1.5)
@Comparison(work = "Decode 88 bytes", turns = "decoding", peerName = "sbe-tool", when = "memory=direct", target = 1.15)
@Comparison(work = "Decode 88 bytes", turns = "decoding", peerName = "sbe-tool", when = "memory=mixed")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("EnumOrdinal")
public class OrderBenchmark {
    private static final int TURN = 20_000;

    @Param({"heap", "direct", "mixed"})
    String memory = "heap";

    private final OrderEncoder encoder = new OrderEncoder();
    private final OrderDecoder decoder = new OrderDecoder();
    private final dev.morsel.benchmarks.messages.sbe.orders.OrderEncoder sbeEncoder =
            new dev.morsel.benchmarks.messages.sbe.orders.OrderEncoder();
    private final dev.morsel.benchmarks.messages.sbe.orders.OrderDecoder sbeDecoder =
            new dev.morsel.benchmarks.messages.sbe.orders.OrderDecoder();
    private final MessageHeaderEncoder headerEncoder = new MessageHeaderEncoder();
    private final MessageHeaderDecoder headerDecoder = new MessageHeaderDecoder();
    private final byte[] symbol = "ACME.XYZ".getBytes(UTF_8);
    private final Slice symbolSlice = Slice.of(symbol);
    private final byte[] text = new byte[8];
    private Memory buffers = new Memory("heap", 0);
    private long number;
    private int length;

    /** For JMH. */
    public OrderBenchmark() {}

    /** Requires the same bytes and the same values from both sides. */
    @Setup
    public void setUp() {
        number = 1_000_003;
        buffers = new Memory(memory, 128);
        length = buffers.fill(this::encode, this::encodeSbe);
        Memory.requireEqual(length, 88);
        Memory.requireEqual(decode(), decodeSbe());
    }

    /** Compares {@link #encode()} with its peer. */
    @Benchmark
    public void encoding(Turns turns) throws IOException {
        turns.repeat(this::encode, this::encodeSbe, TURN);
    }

    /** Compares {@link #decode()} with its peer. */
    @Benchmark
    public void decoding(Turns turns) throws IOException {
        turns.repeat(this::decode, this::decodeSbe, TURN);
    }

    /** Writes every field. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public int encode() {
        long n = number;
        encoder.wrap(buffers.ours(), 0)
                .id(n)
                .account(n + 1)
                .time(n + 2)
                .price(n + 3)
                .symbol(symbolSlice)
                .quantity(n)
                .venue((int) n)
                .flags(3)
                .side(Order.Side.BUY)
                .urgency((byte) n)
                .fills(2)
                .next()
                .price(n + 4)
                .size(100)
                .next()
                .price(n + 5)
                .size(200);
        return encoder.finish();
    }

    /** Writes every field. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public int encodeSbe() {
        long n = number;
        sbeEncoder
                .wrapAndApplyHeader(buffers.theirs(), 0, headerEncoder)
                .id(n)
                .account(n + 1)
                .time(n + 2)
                .price(n + 3)
                .putSymbol(symbol, 0)
                .quantity(n)
                .venue((int) n)
                .flags(3)
                .side(dev.morsel.benchmarks.messages.sbe.orders.Side.BUY)
                .urgency((byte) n)
                .fillsCount(2)
                .next()
                .price(n + 4)
                .size(100)
                .next()
                .price(n + 5)
                .size(200);
        return sbeEncoder.limit();
    }

    /** Reads every field, and copies the text out. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long decode() {
        OrderDecoder order = decoder.wrap(buffers.ours(), 0, length);
        long sum = order.id() + order.account() + order.time() + order.price();
        order.symbol().copyTo(text, 0);
        sum += order.quantity() + order.venue() + order.flags() + order.side().ordinal() + order.urgency();
        for (int i = 0; i < order.fillsCount(); i++) {
            Order_FillView fill = order.fills(i);
            sum += fill.price() + fill.size();
        }
        return sum + text[7];
    }

    /** Reads every field, and copies the text out. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public long decodeSbe() {
        var order = sbeDecoder.wrapAndApplyHeader(buffers.theirs(), 0, headerDecoder);
        long sum = order.id() + order.account() + order.time() + order.price();
        order.getSymbol(text, 0);
        sum += order.quantity() + order.venue() + order.flags() + order.side().ordinal() + order.urgency();
        for (var fill : order.fills()) {
            sum += fill.price() + fill.size();
        }
        return sum + text[7];
    }
}
