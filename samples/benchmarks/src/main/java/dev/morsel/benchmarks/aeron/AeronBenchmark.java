package dev.morsel.benchmarks.aeron;

import dev.morsel.aeron.AeronPublisher;
import dev.morsel.aeron.AeronSubscriber;
import dev.morsel.benchmarks.harness.Comparison;
import dev.morsel.benchmarks.harness.Turns;
import dev.morsel.benchmarks.messages.Order;
import dev.morsel.benchmarks.messages.OrderDecoder;
import dev.morsel.benchmarks.messages.OrderEncoder;
import dev.morsel.benchmarks.messages.Order_FillView;
import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import io.aeron.FragmentAssembler;
import io.aeron.Image;
import io.aeron.Publication;
import io.aeron.logbuffer.FragmentHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Sends the 88-byte message from records, on IPC. Both sides use the same publication, and pay for the driver's work.
 * Senders take turns, since the two differ by less than the machine does from one run to the next.
 */
@Comparison(work = "Typed send on Aeron", turns = "sends", peerName = "Aeron, sbe-tool", target = 0.95)
@Comparison(
        work = "Typed send and receive on Aeron",
        ours = "exchange",
        peer = "exchangeRaw",
        peerName = "Aeron, sbe-tool")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(AeronBenchmark.BATCH)
@Fork(jvmArgsAppend = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED")
public class AeronBenchmark {
    static final int BATCH = 256;
    private static final String CHANNEL = "aeron:ipc?term-length=1m|sparse=false";
    private static final int TERM_LENGTH = 1 << 20;
    private static final int FRAME_LENGTH = 128;
    private static final int BATCHES_PER_TERM = TERM_LENGTH / (BATCH * FRAME_LENGTH);
    /** Twice what a batch takes, which leaves room for padding. */
    private static final int ROOM = 2 * BATCH * FRAME_LENGTH;

    @Param({"exclusive", "shared"})
    String publisher = "exclusive";

    private final Order[] orders =
            IntStream.range(0, BATCH).mapToObj(AeronBenchmark::order).toArray(Order[]::new);
    private final OrderEncoder encoder = new OrderEncoder();
    private final OrderDecoder decoder = new OrderDecoder();
    private final RawOrders raw = new RawOrders();
    private final byte[] text = new byte[8];
    private long sum;
    private final MessageHandler handler = this::onOrder;
    private final FragmentHandler rawHandler =
            new FragmentAssembler((buffer, offset, length, header) -> sum += raw.digest(buffer, offset, text));

    @SuppressWarnings("NullAway.Init")
    private InvokedDriver driver;

    @SuppressWarnings("NullAway.Init")
    private AeronPublisher out;

    @SuppressWarnings("NullAway.Init")
    private AeronSubscriber in;

    /** For JMH. */
    public AeronBenchmark() {}

    /** Requires the same bytes and the same values from both sides. */
    @Setup
    public void setUp() {
        driver = new InvokedDriver();
        in = driver.carrier().subscriber(CHANNEL, 1);
        out = publisher.equals("shared")
                ? driver.carrier().publisher(CHANNEL, 1)
                : driver.carrier().exclusivePublisher(CHANNEL, 1);
        driver.await(() -> in.isConnected() && out.availableWindow() > 0);
        if (!bytesOf(this::sendBatch).equals(bytesOf(this::sendRawBatch)) || exchange() != exchangeRaw()) {
            throw new IllegalStateException("the two sides do not do the same work");
        }
    }

    /** Stops the driver. */
    @TearDown
    public void tearDown() {
        driver.close();
    }

    /** Has each side fill a term, which the subscriber skips. */
    @Benchmark
    public void sends(Turns turns) throws IOException {
        turns.take(this::sendTerm, this::sendRawTerm, BATCHES_PER_TERM * BATCH);
    }

    /** Sends a batch, and reads every field of it. */
    @Benchmark
    public long exchange() {
        sendBatch();
        sum = 0;
        for (int left = BATCH; left > 0; ) {
            left -= in.poll(handler, left);
        }
        return sum;
    }

    /** Sends a batch, and reads every field of it. */
    @Benchmark
    public long exchangeRaw() {
        sendRawBatch();
        sum = 0;
        for (int left = BATCH; left > 0; ) {
            left -= in.subscription().poll(rawHandler, left);
        }
        return sum;
    }

    /** Each side is compiled on its own, so that neither uses up the other's inlining. */
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    long sendTerm() {
        for (int i = 0; i < BATCHES_PER_TERM; i++) {
            sendBatch();
            skip();
        }
        return out.position();
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    long sendRawTerm() {
        for (int i = 0; i < BATCHES_PER_TERM; i++) {
            sendRawBatch();
            skip();
        }
        return out.position();
    }

    private void sendBatch() {
        driver.makeRoom(out.publication(), ROOM);
        for (Order order : orders) {
            out.send(encoder, order);
        }
    }

    private void sendRawBatch() {
        Publication publication = out.publication();
        driver.makeRoom(publication, ROOM);
        for (Order order : orders) {
            raw.send(publication, order);
        }
    }

    /** Aeron moves a subscriber no further than the end of its term at a time. */
    private void skip() {
        Image image = in.subscription().imageAtIndex(0);
        long end = out.position();
        while (image.position() < end) {
            image.position(Math.min(end, (image.position() & -TERM_LENGTH) + TERM_LENGTH));
        }
    }

    private void onOrder(Bytes buffer, int offset, int length, Header header) {
        OrderDecoder order = decoder.wrap(buffer, offset, length);
        long digest = order.id() + order.account() + order.time() + order.price();
        order.symbol().copyTo(text, 0);
        digest += order.quantity() + order.venue() + order.flags() + order.urgency();
        for (int i = 0; i < order.fillsCount(); i++) {
            Order_FillView fill = order.fills(i);
            digest += fill.price() + fill.size();
        }
        sum += digest + text[7] + (order.side() == Order.Side.BUY ? 1 : 2);
    }

    /** Reads with a block poll, so that neither side's measured poll sees a second kind of handler. */
    private List<String> bytesOf(Runnable batch) {
        batch.run();
        List<String> messages = new ArrayList<>();
        in.subscription()
                .blockPoll(
                        (buffer, offset, length, session, term) -> {
                            for (int at = offset; at < offset + length; at += FRAME_LENGTH) {
                                byte[] message = new byte[buffer.getInt(at) - Header.LENGTH];
                                buffer.getBytes(at + Header.LENGTH, message);
                                messages.add(HexFormat.of().formatHex(message));
                            }
                        },
                        ROOM);
        if (messages.size() != BATCH) {
            throw new IllegalStateException("a batch of " + BATCH + " gave " + messages.size() + " messages");
        }
        return messages;
    }

    private static Order order(int n) {
        List<Order.Fill> fills = List.of(new Order.Fill(n + 4L, 100), new Order.Fill(n + 5L, 200));
        Order.Side side = n % 2 == 0 ? Order.Side.BUY : Order.Side.SELL;
        return new Order(n, n + 1L, n + 2L, n + 3L, "ACME." + (100 + n), n, n, 3, side, (byte) n, fills);
    }
}
