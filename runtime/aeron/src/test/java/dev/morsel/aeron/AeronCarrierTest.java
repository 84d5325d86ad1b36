package dev.morsel.aeron;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.aeron.TestCarriers.TERM;
import static dev.morsel.aeron.TestCarriers.channelTo;
import static dev.morsel.testing.Inbox.await;
import static dev.morsel.testing.Inbox.bytes;
import static dev.morsel.testing.Inbox.take;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.message.Encoder;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.ChildJvm;
import dev.morsel.testing.Inbox;
import dev.morsel.testing.TextEncoder;
import dev.morsel.testing.TextEncoder.TextView;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Header;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.ReservedValue;
import io.aeron.FragmentAssembler;
import io.aeron.Publication;
import io.aeron.Subscription;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class AeronCarrierTest {
    private static final String IPC = "aeron:ipc";
    private static final String ANY_PORT = "aeron:udp?endpoint=127.0.0.1:0";
    private static AeronCarrier carrier;

    private final TextEncoder encoder = new TextEncoder();
    private final int stream = TestCarriers.newStream();

    @BeforeAll
    static void start() {
        carrier = TestCarriers.builder().embedded();
    }

    @AfterAll
    static void stop() {
        Path home = carrier.directory().getParent();
        carrier.close();
        assertThat(Files.exists(home)).isFalse();
    }

    @Test
    void ourCodesAreAeronsNumbers() {
        for (long code = Publisher.MAX_POSITION_EXCEEDED; code < 0; code++) {
            assertThat(Publisher.resultName(code)).isEqualTo(Publication.errorString(code));
        }
    }

    @Test
    void namesTheMissingJvmFlag() throws Exception {
        assertThat(ChildJvm.run(Unflagged.class, List.of()).output())
                .contains("Start java with: --add-opens java.base/jdk.internal.misc=ALL-UNNAMED");
    }

    @Test
    void namesTheDirectoryInWhichNoDriverRuns(@TempDir Path directory) {
        AeronCarrier.Builder builder = AeronCarrier.builder().client(client -> client.driverTimeoutMs(20));

        assertThat(assertThrows(IllegalStateException.class, () -> builder.connect(directory)))
                .hasMessageThat()
                .startsWith("no Aeron media driver answered in " + directory + " within 20 ms");
    }

    @Test
    void aClaimLiesWhereAeronPutItInEveryTerm() {
        AeronSubscriber in = carrier.subscriber(IPC, stream);
        AeronPublisher out = carrier.publisher(IPC, stream);
        Claim claim = new Claim();
        // Other users of the publication move it on, here by up to three terms between two claims.
        for (int others = 0; others < 200; others += 13) {
            for (int i = 0; i < others; i++) {
                await(() -> out.publication().offer(new UnsafeBuffer(new byte[992])) > 0);
                take(in, 1);
            }
            await(() -> out.tryClaim(1, claim) > 0);
            claim.buffer().putByte(claim.offset(), (byte) 'c');
            claim.commit();

            assertThat(take(in, 1).texts()).containsExactly("c");
            out.send(encoder, "sent " + others);
            assertThat(take(in, 1).texts()).containsExactly("sent " + others);
        }
    }

    @Test
    void anEncoderThatSendsDoesNotDisturbItsOwnMessage() {
        AeronSubscriber in = carrier.subscriber(IPC, stream);
        AeronPublisher out = carrier.publisher(IPC, stream);
        await(() -> out.availableWindow() > 0);
        Encoder<String, TextView> sending = new Encoder<>() {
            @Override
            public int encodedLength(String text) {
                return encoder.encodedLength(text);
            }

            @Override
            public int encodedLength(TextView view) {
                throw new AssertionError("a record was sent");
            }

            @Override
            public int encode(Bytes buffer, int offset, String text) {
                out.send(encoder, "inner");
                return encoder.encode(buffer, offset, text);
            }

            @Override
            public int encode(Bytes buffer, int offset, TextView view) {
                throw new AssertionError("a record was sent");
            }
        };

        out.send(sending, "the outer one");

        assertThat(take(in, 2).texts())
                .containsExactly("the outer one", "inner")
                .inOrder();
    }

    @Test
    void describesAMessageAsAeronsOwnAssemblerDoes() {
        AeronSubscriber ours = carrier.subscriber(IPC, stream);
        Subscription theirs = carrier.aeron().addSubscription(IPC, stream);
        AeronPublisher out = carrier.publisher(IPC, stream);
        await(() -> ours.isConnected() && theirs.isConnected());
        for (int length : new int[] {3, 5000}) {
            await(() -> out.offer(Bytes.allocate(length), 0, length, 77L) > 0);
        }
        List<List<Number>> seen = new ArrayList<>();
        List<List<Number>> expected = new ArrayList<>();

        ours.poll(
                (buffer, offset, length, h) -> seen.add(List.of(
                        length,
                        h.position(),
                        h.frameLength(),
                        h.flags(),
                        h.type(),
                        h.termOffset(),
                        h.sessionId(),
                        h.streamId(),
                        h.termId(),
                        h.reservedValue())),
                10);
        theirs.poll(
                new FragmentAssembler((buffer, offset, length, h) -> expected.add(List.of(
                        length,
                        h.position(),
                        h.frameLength(),
                        h.flags() & 0xFF,
                        h.type(),
                        h.termOffset(),
                        h.sessionId(),
                        h.streamId(),
                        h.termId(),
                        h.reservedValue()))),
                10);

        assertThat(seen).hasSize(2);
        assertThat(seen).isEqualTo(expected);
    }

    @Test
    void threadsShareAPublisherAndSessionsAreReassembledApart() throws InterruptedException {
        AeronSubscriber in = carrier.subscriber(IPC, stream);
        AeronPublisher shared = carrier.publisher(IPC, stream);
        List<Publisher> publishers = List.of(shared, shared, carrier.exclusivePublisher(IPC, stream));
        await(() -> in.sessions().length == 2);
        List<Thread> threads = IntStream.range(0, 3)
                .mapToObj(id -> new Thread(
                        () -> numbered(id).forEach(text -> publishers.get(id).send(new TextEncoder(), text))))
                .toList();
        threads.forEach(Thread::start);

        List<String> texts = take(in, 3 * 200).texts();

        for (int id = 0; id < 3; id++) {
            String prefix = id + ":";
            assertThat(texts.stream().filter(text -> text.startsWith(prefix)).toList())
                    .isEqualTo(numbered(id));
            threads.get(id).join();
        }
    }

    @Test
    void severalClaimsMayBeOpen() {
        AeronSubscriber in = carrier.subscriber(IPC, stream);
        AeronPublisher out = carrier.publisher(IPC, stream);
        List<Claim> claims = List.of(new Claim(), new Claim());
        for (Claim claim : claims) {
            await(() -> out.tryClaim(1, claim) > 0);
        }
        encoder.encode(claims.get(0).buffer(), claims.get(0).offset(), "a");
        encoder.encode(claims.get(1).buffer(), claims.get(1).offset(), "b");
        claims.get(1).commit();
        claims.get(0).commit();

        assertThat(take(in, 2).texts()).containsExactly("a", "b").inOrder();
    }

    @Test
    void aReservedValueThatThrowsDeliversNothingAndBlocksNothing() {
        AeronSubscriber in = carrier.subscriber(IPC, stream);
        AeronPublisher out = carrier.publisher(IPC, stream);
        out.send(encoder, "first");
        ReservedValue failsOnTheLast = (buffer, offset, length) -> 1 / (length / out.maxPayloadLength());

        for (int length : new int[] {10, 5000}) {
            assertThrows(ArithmeticException.class, () -> out.offer(Bytes.allocate(length), 0, length, failsOnTheLast));
        }
        out.send(encoder, "x".repeat(3000));

        assertThat(take(in, 2).texts()).containsExactly("first", "x".repeat(3000));
    }

    @Test
    void copiesAStreamBlockByBlockFromAGivenPosition() {
        String channel = "aeron:ipc?term-length=64k|init-term-id=7|term-id=9|term-offset=64000|session-id=5";
        try (AeronCarrier other = TestCarriers.builder().embedded()) {
            AeronSubscriber blocks = carrier.subscriber(IPC, stream);
            AeronSubscriber copied = other.subscriber(IPC, stream);
            AeronExclusivePublisher source = carrier.exclusivePublisher(channel, stream);
            AeronExclusivePublisher copy = other.exclusivePublisher(channel, stream);
            assertThat(source.position()).isEqualTo(2L * TERM + 64_000);
            source.send(encoder, "a");
            await(() -> source.appendPadding(100) > 0);
            long end = source.send(encoder, "b".repeat(4000));
            await(blocks::isConnected);

            assertThrows(
                    ArithmeticException.class,
                    () -> await(() -> blocks.blockPoll(
                                    (buffer, offset, length, session, term) -> {
                                        throw new ArithmeticException();
                                    },
                                    4096)
                            < 0));
            await(() -> {
                blocks.blockPoll(
                        (buffer, offset, length, session, term) ->
                                await(() -> copy.offerBlock(buffer, offset, length) > 0),
                        4096);
                return copy.position() == end;
            });

            assertThat(take(copied, 2).texts()).containsExactly("a", "b".repeat(4000));
            assertThat(List.of(copy.initialTermId(), copy.termId(), copy.termOffset()))
                    .isEqualTo(List.of(7, 10, (int) (end % TERM)));
        }
    }

    @Test
    void checksEveryFrameOfABlockFirst() {
        AeronExclusivePublisher out = carrier.exclusivePublisher(IPC, stream);
        Bytes block = Bytes.allocate(64);
        for (int at = 0; at < 64; at += Header.LENGTH) {
            block.putInt(at, Header.LENGTH);
            block.putShort(at + 6, (short) 1);
            block.putInt(at + 12, out.sessionId());
            block.putInt(at + 16, stream);
            block.putInt(at + 20, out.termId());
        }

        assertThat(assertThrows(IllegalArgumentException.class, () -> out.offerBlock(block, 0, 64)))
                .hasMessageThat()
                .isEqualTo("the frame at byte 32 of the block has the term offset 0, not 32");
        assertThat(out.position()).isEqualTo(0);
    }

    @Test
    void tellsOfImagesAndOfTheChannelOnThePollingThread() {
        List<String> events = new ArrayList<>();
        Thread poller = Thread.currentThread();
        AeronSubscriber in = carrier.subscriber(ANY_PORT, stream, new ImageListener() {
            @Override
            public void onAvailable(int sessionId, long position, String source) {
                events.add(sessionId + " from " + position + " " + source.startsWith("127.0.0.1:"));
            }

            @Override
            public void onUnavailable(int sessionId, long position, boolean endOfStream) {
                assertThat(Thread.currentThread()).isSameInstanceAs(poller);
                events.add(sessionId + " to " + position + " " + endOfStream);
            }
        });
        AeronPublisher out = carrier.publisher(channelTo(in) + "|session-id=12", stream);
        out.send(encoder, "only");
        assertThat(List.of(in.channelStatus(), out.channelStatus()))
                .containsExactly(ChannelStatus.ACTIVE, ChannelStatus.ACTIVE);
        out.close();

        await(() -> in.poll(new Inbox(), 10) == 0 && events.size() == 2);

        assertThat(events).containsExactly("12 from 0 true", "12 to 64 true").inOrder();
        assertThat(out.channelStatus()).isEqualTo(ChannelStatus.CLOSED);
        assertThat(carrier.subscriber(IPC, stream).channelStatus()).isEqualTo(ChannelStatus.ACTIVE);
    }

    @Test
    void aSubscriberThatWasLeftBehindThrowsOnceAndGoesOn() {
        try (AeronCarrier impatient = TestCarriers.builder()
                .driver(driver ->
                        driver.untetheredWindowLimitTimeoutNs(20_000_000).untetheredRestingTimeoutNs(20_000_000))
                .embedded()) {
            AeronSubscriber slow = impatient.subscriber("aeron:ipc?tether=false", stream);
            AeronSubscriber fast = impatient.subscriber(IPC, stream);
            AeronPublisher out = impatient.publisher(IPC, stream);
            for (int i = 0; i < 200; i++) {
                out.send(encoder, "x".repeat(1000));
                take(fast, 1);
            }

            MessageLossException loss =
                    assertThrows(MessageLossException.class, () -> await(() -> slow.poll(new Inbox(), 10) < 0));

            assertThat(loss.sessionId()).isEqualTo(out.sessionId());
            assertThat(loss.fromPosition()).isEqualTo(0);
            assertThat(loss.toPosition()).isGreaterThan(0);
            Inbox rest = new Inbox();
            await(() -> {
                out.offer(bytes("after"), 0, 5);
                fast.poll(new Inbox(), 10);
                try {
                    slow.poll(rest, 100);
                } catch (MessageLossException again) {
                    assertThat(again.fromPosition()).isAtLeast(loss.toPosition());
                }
                return rest.texts().contains("after");
            });
        }
    }

    @Test
    void addsAndRemovesDestinationsOfAPublisher() {
        AeronSubscriber first = carrier.subscriber(ANY_PORT, stream);
        AeronSubscriber second = carrier.subscriber(ANY_PORT, stream);
        AeronPublisher out = carrier.publisher("aeron:udp?control-mode=manual", stream);
        out.addDestination(channelTo(first));
        out.addDestination(channelTo(second));
        await(() -> first.isConnected() && second.isConnected());

        out.send(encoder, "both");

        assertThat(take(first, 1).texts()).containsExactly("both");
        assertThat(take(second, 1).texts()).containsExactly("both");
        out.removeDestination(channelTo(first));
        await(() -> {
            out.send(encoder, "second only");
            take(second, 1);
            // The driver's sender hears of the removal a little later than its conductor.
            return first.poll(new Inbox(), 10, IdleStrategy.backingOff(), Duration.ofMillis(100)) == 0;
        });
    }

    @Test
    void addsAndRemovesDestinationsOfASubscriber() {
        AeronSubscriber in = carrier.subscriber("aeron:udp?control-mode=manual", stream);
        in.addDestination(ANY_PORT);

        carrier.publisher(channelTo(in), stream).send(encoder, "added");

        assertThat(take(in, 1).texts()).containsExactly("added");
        in.removeDestination(ANY_PORT);
        await(() -> in.localEndpoints().isEmpty());
    }

    @Test
    void subscribersFindADynamicPublisherWhichWaitsOnlyForTheTaggedOne() {
        AeronPublisher out =
                carrier.publisher("aeron:udp?control=127.0.0.1:0|control-mode=dynamic|fc=tagged,g:7/1", stream);
        await(() -> !out.localEndpoints().isEmpty());
        String channel = ANY_PORT + "|control=" + out.localEndpoints().get(0);
        AeronSubscriber untagged = carrier.subscriber(channel, stream);
        await(untagged::isConnected);
        assertThat(out.isConnected()).isFalse();
        AeronSubscriber tagged = carrier.subscriber(channel + "|gtag=7", stream);

        for (int i = 0; i < 200; i++) {
            out.send(encoder, "x".repeat(1000));
            take(tagged, 1);
        }

        assertThat(out.position()).isGreaterThan(3L * TERM);
    }

    @Test
    void aSpySeesWhatIsSent() {
        AeronSubscriber in = carrier.subscriber(ANY_PORT, stream);
        AeronSubscriber spy = carrier.subscriber("aeron-spy:" + channelTo(in), stream);

        carrier.publisher(channelTo(in), stream).send(encoder, "seen");

        assertThat(take(spy, 1).texts()).containsExactly("seen");
        assertThat(take(in, 1).texts()).containsExactly("seen");
    }

    @Test
    void closingAnEmbeddedDriverFirstSendsWhatItAccepted() {
        AeronSubscriber in = carrier.subscriber(ANY_PORT, stream);
        try (AeronCarrier sender = TestCarriers.builder().embedded()) {
            AeronPublisher out = sender.publisher(channelTo(in), stream);
            for (int i = 0; i < 20; i++) {
                out.send(encoder, "x".repeat(1000));
            }
        }

        assertThat(take(in, 20).texts()).hasSize(20);
    }

    @Test
    void aPlainFragmentHandlerReadsThroughOneCall() {
        Subscription subscription = carrier.aeron().addSubscription(IPC, stream);
        carrier.publisher(IPC, stream).send(encoder, "plain");
        List<String> seen = new ArrayList<>();
        AgronaBytes buffers = new AgronaBytes();

        await(() -> subscription.poll(
                        (buffer, offset, length, header) -> seen.add(Inbox.text(buffers.wrap(buffer), offset, length)),
                        1)
                > 0);

        assertThat(seen).containsExactly("plain");
    }

    @Test
    void wrapsEachKindOfBufferWithoutCopyOrGarbage() {
        AgronaBytes buffers = new AgronaBytes();
        List<UnsafeBuffer> kinds = List.of(
                new UnsafeBuffer(new byte[64], 8, 16),
                new UnsafeBuffer(ByteBuffer.allocate(64).position(4).slice(), 8, 16),
                new UnsafeBuffer(ByteBuffer.allocateDirect(64).position(30).limit(31), 8, 16));
        for (UnsafeBuffer buffer : kinds) {
            buffers.wrap(buffer).putLong(8, 42);

            assertThat(buffer.getLong(8)).isEqualTo(42);
            assertThat(buffers.wrap(buffer).capacity()).isEqualTo(16);
        }
        Allocations.assertNone(100, () -> {
            for (int i = 0; i < kinds.size(); i++) {
                buffers.wrap(kinds.get(i));
            }
        });
        assertThrows(
                IllegalArgumentException.class,
                () -> buffers.wrap(new UnsafeBuffer(kinds.get(2).addressOffset(), 8)));
    }

    private static List<String> numbered(int id) {
        return IntStream.range(0, 200)
                .mapToObj(i -> id + ":" + i + "x".repeat(i % 5 == 0 ? 4000 : 0))
                .toList();
    }

    static final class Unflagged {
        private Unflagged() {}

        public static void main(String[] arguments) {
            AeronCarrier.embedded().close();
        }
    }
}
