package dev.morsel.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.testing.Inbox.await;
import static dev.morsel.testing.Inbox.bytes;
import static dev.morsel.testing.Inbox.take;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import dev.morsel.testing.Inbox.Entry;
import dev.morsel.testing.TextEncoder.TextView;
import dev.morsel.transport.BlockHandler;
import dev.morsel.transport.Claim;
import dev.morsel.transport.ControlledHandler;
import dev.morsel.transport.ControlledHandler.Action;
import dev.morsel.transport.Header;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.SendException;
import dev.morsel.transport.Subscriber;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every carrier promises. A carrier's own test extends this and says how to open it. */
public abstract class CarrierContract {
    /** A publisher, the subscriber that reads it, and whatever else must be closed after them. */
    public record Carrier(Publisher publisher, Subscriber subscriber, AutoCloseable resources) {}

    private static final Duration SEND_TIMEOUT = Duration.ofMillis(300);

    private final TextEncoder encoder = new TextEncoder();
    private Carrier carrier;
    private Publisher out;
    private Subscriber in;

    /** Opens a fresh stream with small buffers, whose subscriber's polls do not block. */
    protected abstract Carrier open(Duration sendTimeout) throws Exception;

    /** Returns whether messages travel in 32-byte frames, with sessions, reserved values and fragments. */
    protected boolean hasFrames() {
        return true;
    }

    @BeforeEach
    final void openCarrier() throws Exception {
        carrier = open(SEND_TIMEOUT);
        out = carrier.publisher();
        in = carrier.subscriber();
        await(() -> out.isConnected() && in.isConnected() && out.availableWindow() > 0);
    }

    @AfterEach
    final void closeCarrier() throws Exception {
        out.close();
        in.close();
        carrier.resources().close();
    }

    @Test
    final void sendsRecordsViewsAndBytesInOrderWithTheirPositions() {
        List<Long> positions = List.of(
                out.send(encoder, "record"),
                out.send(encoder, new TextView("view")),
                out.send(bytes("<bytes>"), 1, 5),
                out.send(bytes(""), 0, 0));

        Inbox inbox = take(in, 4);

        assertThat(inbox.texts()).containsExactly("record", "view", "bytes", "").inOrder();
        assertThat(positions).isInStrictOrder();
        assertThat(inbox.entries().stream().map(Entry::position).toList()).isEqualTo(positions);
        assertThat(out.position()).isEqualTo(positions.get(3));
        assertThat(in.poll(inbox, 10)).isEqualTo(0);
    }

    @Test
    final void copiesShortMessagesOfEveryLength() {
        String text = letters(100, 6);
        for (int length = 0; length < 90; length++) {
            out.send(bytes(text), 3, length);
            assertThat(take(in, 1).texts()).containsExactly(text.substring(3, 3 + length));
        }
    }

    @Test
    final void sendsTheLongestMessageWholeAndRefusesALongerOne() {
        String longest = letters(out.maxMessageLength(), 1);

        assertThrows(IllegalArgumentException.class, () -> out.send(encoder, longest + "x"));
        assertThrows(IllegalArgumentException.class, () -> out.offer(bytes(longest + "x"), 0, longest.length() + 1));
        out.send(encoder, longest);
        assertThat(take(in, 1).texts()).containsExactly(longest);
        out.send(encoder, new TextView(longest));
        assertThat(take(in, 1).texts()).containsExactly(longest);
    }

    @Test
    final void writesNothingForABadRangeOrAFailedEncoder() {
        assertThrows(IndexOutOfBoundsException.class, () -> out.offer(bytes("abc"), 2, 2));
        assertThrows(IndexOutOfBoundsException.class, () -> out.offer(bytes("a"), 0, 1, bytes("b"), 1, 1));
        assertThrows(ArithmeticException.class, () -> out.send(encoder, "half!"));
        out.send(encoder, "next");

        assertThat(take(in, 1).texts()).containsExactly("next");
    }

    @Test
    final void gathersAMessageFromTwoBuffersOrMany() {
        String big = letters(out.maxMessageLength() / 2, 2);
        Slice[] parts = {Slice.of("a"), Slice.of(""), Slice.of(big), Slice.of("z")};

        accepted(() -> out.offer(bytes("<head"), 1, 4, bytes(big), 0, big.length()));
        assertThat(take(in, 1).texts()).containsExactly("head" + big);
        accepted(() -> out.offer(parts));
        assertThat(take(in, 1).texts()).containsExactly("a" + big + "z");
    }

    @Test
    final void deliversOnlyCommittedClaims() {
        Claim claim = new Claim();
        claim(claim, "aborted").abort();
        claim(claim, "closed").close();
        claim(claim, "committed");

        assertThrows(IllegalStateException.class, () -> out.tryClaim(1, claim));
        assertThat(in.poll(new Inbox(), 10)).isEqualTo(0);
        claim.commit();
        claim.close();

        assertThat(take(in, 1).texts()).containsExactly("committed");
        assertThrows(IllegalStateException.class, claim::commit);
        assertThrows(IllegalArgumentException.class, () -> out.tryClaim(out.maxPayloadLength() + 1, claim));
        assertThrows(IllegalArgumentException.class, () -> out.tryClaim(-1, claim));
    }

    @Test
    final void reusesAClaimForAnyLength() {
        Claim claim = new Claim();
        for (String text : List.of("short", "x".repeat(Math.min(out.maxPayloadLength(), 10_000)), "", "again")) {
            assertThat(claim(claim, text).length()).isEqualTo(text.length());
            claim.commit();

            assertThat(claim.length()).isEqualTo(0);
            assertThat(take(in, 1).texts()).containsExactly(text);
        }
    }

    @Test
    final void refusesWritesOutsideAClaim() {
        out.send(encoder, "before");
        Claim claim = claim(new Claim(), "12345678");
        Bytes buffer = claim.buffer();

        assertThat(buffer.capacity()).isEqualTo(8);
        assertThat(buffer.asByteBuffer()).isEqualTo(bytes("12345678").asByteBuffer());
        assertThrows(IndexOutOfBoundsException.class, () -> buffer.putByte(claim.offset() - 1, (byte) 1));
        assertThrows(IndexOutOfBoundsException.class, () -> buffer.putLong(claim.offset() + 1, -1));
        assertThrows(IndexOutOfBoundsException.class, () -> encoder.encode(buffer, claim.offset(), "x".repeat(200)));
        claim.abort();
        claim(claim, "kept").commit();
        assertThrows(IndexOutOfBoundsException.class, () -> buffer.putByte(claim.offset(), (byte) 1));
        out.send(encoder, "after");

        assertThat(take(in, 3).texts())
                .containsExactly("before", "kept", "after")
                .inOrder();
    }

    @Test
    final void stopsAnEncoderThatWritesMoreThanItMeasured() {
        Encoder<String, TextView> understating = new Encoder<>() {
            @Override
            public int encodedLength(String text) {
                return 1;
            }

            @Override
            public int encodedLength(TextView view) {
                return 1;
            }

            @Override
            public int encode(Bytes buffer, int offset, String text) {
                return encoder.encode(buffer, offset, text);
            }

            @Override
            public int encode(Bytes buffer, int offset, TextView view) {
                return encoder.encode(buffer, offset, view);
            }
        };
        String text = "x".repeat(200);

        assertThrows(IndexOutOfBoundsException.class, () -> out.send(understating, text));
        assertThrows(IndexOutOfBoundsException.class, () -> out.send(understating, new TextView(text)));
        out.send(encoder, "next");

        assertThat(take(in, 1).texts()).containsExactly("next");
    }

    @Test
    final void carriesReservedValuesAndSessionsWhereItHasFrames() {
        accepted(() -> out.offer(bytes("given"), 0, 5, 7L));
        accepted(() -> out.offer(bytes("computed"), 0, 8, (buffer, at, length) -> buffer.getByte(at) + length));
        claim(new Claim(), "claimed").reservedValue(-9).commit();
        out.send(encoder, "plain");

        Inbox inbox = take(in, 4);

        assertThat(inbox.texts()).containsExactly("given", "computed", "claimed", "plain");
        if (hasFrames()) {
            assertThat(inbox.entries().stream().map(Entry::reservedValue).toList())
                    .isEqualTo(List.of(7L, 'c' + 8L, -9L, 0L));
            assertThat(inbox.entries().get(0).sessionId()).isEqualTo(out.sessionId());
            assertThat(in.sessions()).asList().containsExactly(out.sessionId());
        }
    }

    @Test
    final void deliversFragmentsAsTheyAre() {
        String message = letters(out.maxMessageLength(), 3);
        long end = out.send(encoder, message);
        Inbox inbox = new Inbox();
        List<Entry> fragments = inbox.entries();

        await(() -> in.pollFragments(inbox, 1) == 1
                && (fragments.get(fragments.size() - 1).flags() & Header.END) != 0);

        assertThat(String.join("", inbox.texts())).isEqualTo(message);
        assertThat(fragments).hasSize((message.length() - 1) / out.maxPayloadLength() + 1);
        assertThat(fragments.get(0).flags() & Header.BEGIN).isEqualTo(Header.BEGIN);
        assertThat(fragments.get(fragments.size() - 1).position()).isEqualTo(end);
    }

    @Test
    final void deliversEveryFragmentOfAnAbortedMessage() {
        for (int seed = 0; seed < 2; seed++) {
            String message = letters(out.maxMessageLength(), seed);
            long end = sendAndAbort(message);
            Inbox inbox = new Inbox();
            List<Entry> fragments = inbox.entries();

            await(() -> in.pollFragments(inbox, 1) == 1
                    && fragments.get(fragments.size() - 1).position() == end);

            assertThat(String.join("", inbox.texts())).isEqualTo(message);
            assertThat(fragments.stream().map(Entry::position).toList()).isInStrictOrder();
            assertThat(fragments.get(0).flags() & Header.BEGIN).isEqualTo(Header.BEGIN);
            assertThat(in.poll(inbox, 10)).isEqualTo(0);
        }
    }

    @Test
    final void deliversEveryBlockOfAnAbortedMessage() {
        String message = letters(out.maxMessageLength(), 8);
        long start = out.position();
        long end = sendAndAbort(message);
        StringBuilder blocks = new StringBuilder();

        await(() -> {
            in.blockPoll((buffer, at, length, session, term) -> blocks.append(Inbox.text(buffer, at, length)), 1 << 20);
            return blocks.length() >= end - start;
        });

        assertThat(blocks.length()).isEqualTo(end - start);
        for (int at = 0; at < message.length(); at += out.maxPayloadLength()) {
            assertThat(blocks.toString())
                    .contains(message.substring(at, Math.min(message.length(), at + out.maxPayloadLength())));
        }
    }

    @Test
    final void deliversAMessageWholeAfterSomeOfItsFragmentsWhereItHasFrames() {
        assumeTrue(hasFrames());
        String message = letters(out.maxMessageLength(), 9);
        int frame = Header.LENGTH + out.maxPayloadLength();

        out.send(encoder, message);
        await(() -> in.pollFragments(new Inbox(), 1) == 1);
        assertThat(take(in, 1).texts()).containsExactly(message);
        out.send(encoder, message);
        await(() -> in.blockPoll((buffer, at, length, session, term) -> {}, frame) == frame);
        assertThat(take(in, 1).texts()).containsExactly(message);
    }

    @Test
    final void deliversBlocksOfWholeFramesWhereItHasFrames() {
        out.send(encoder, "one");
        out.send(encoder, "two");
        StringBuilder blocks = new StringBuilder();

        await(() -> {
            in.blockPoll((buffer, at, length, session, term) -> blocks.append(Inbox.text(buffer, at, length)), 100);
            return blocks.indexOf("two") >= 0;
        });

        assertThat(blocks.toString()).contains("one");
        if (hasFrames()) {
            assertThat(blocks.length()).isEqualTo(128);
            assertThat(blocks.indexOf("two")).isEqualTo(96);
        }
        assertThat(in.poll(new Inbox(), 10)).isEqualTo(0);
    }

    @Test
    final void refusesABlockTooShortForTheNextFrame() {
        String message = letters(100, 5);
        out.send(encoder, message);
        BlockHandler ignore = (buffer, at, length, session, term) -> {};

        assertThat(assertThrows(IllegalArgumentException.class, () -> await(() -> in.blockPoll(ignore, 64) > 0)))
                .hasMessageThat()
                .isEqualTo("the next frame, of " + (hasFrames() ? 132 : 105) + " bytes, does not fit in a block of 64");
        assertThat(in.blockPoll(ignore, 0)).isEqualTo(0);
        assertThat(take(in, 1).texts()).containsExactly(message);
    }

    @Test
    final void followsTheActionsOfAControlledHandler() {
        String big = letters(out.maxMessageLength() / 2, 4);
        List.of("a", big, "c", "d").forEach(text -> out.send(encoder, text));
        Queue<Action> actions = new ArrayDeque<>(List.of(Action.COMMIT, Action.ABORT, Action.CONTINUE, Action.BREAK));
        List<String> seen = new ArrayList<>();
        ControlledHandler handler = (buffer, offset, length, header) -> {
            seen.add(Inbox.text(buffer, offset, length));
            return actions.remove();
        };
        int[] count = {0};

        await(() -> {
            count[0] += in.controlledPoll(handler, 10);
            return actions.isEmpty();
        });

        assertThat(seen).containsExactly("a", big, big, "c").inOrder();
        assertThat(count[0]).isEqualTo(3);
        assertThat(take(in, 1).texts()).containsExactly("d");
    }

    @Test
    final void stopsAtABound() {
        out.send(encoder, "before");
        long bound = out.send(encoder, "at");
        long end = out.send(encoder, "after");
        Inbox inbox = new Inbox();

        await(() -> in.boundedPoll(inbox, bound, 10) > 0 && inbox.entries().size() == 2);

        assertThat(in.boundedPoll(inbox, end - 1, 10)).isEqualTo(0);
        assertThat(in.boundedControlledPoll((buffer, at, length, header) -> Action.BREAK, end - 1, 10))
                .isEqualTo(0);
        assertThat(in.poll(inbox, 0)).isEqualTo(0);
        assertThat(take(in, 1).texts()).containsExactly("after");
    }

    @Test
    final void deliversAMessageAgainAfterItsHandlerThrew() {
        String big = letters(out.maxMessageLength() / 2, 5);
        List.of("fine", big, "later").forEach(text -> out.send(encoder, text));
        MessageHandler failing = (buffer, offset, length, header) -> {
            if (length == big.length()) {
                throw new ArithmeticException();
            }
        };

        assertThrows(ArithmeticException.class, () -> await(() -> in.poll(failing, 10) < 0));

        assertThat(take(in, 2).texts()).containsExactly(big, "later").inOrder();
    }

    @Test
    final void refusesAPollFromItsOwnHandler() {
        List.of("one", "two").forEach(text -> out.send(encoder, text));
        Inbox inbox = new Inbox();
        List<Runnable> polls = List.of(
                () -> in.poll(inbox, 10),
                () -> in.pollFragments(inbox, 10),
                () -> in.controlledPoll((buffer, at, length, header) -> Action.CONTINUE, 10),
                () -> in.blockPoll((buffer, at, length, session, term) -> {}, 1000));

        for (Runnable poll : polls) {
            MessageHandler nesting = (buffer, at, length, header) -> poll.run();
            assertThat(assertThrows(IllegalStateException.class, () -> await(() -> in.poll(nesting, 10) > 0)))
                    .hasMessageThat()
                    .isEqualTo("a handler must not poll its own subscriber");
        }

        assertThat(take(in, 2).texts()).containsExactly("one", "two").inOrder();
    }

    @Test
    final void pushesBackOnASlowSubscriberAndLosesNothing() {
        Bytes message = Bytes.allocate(1000);
        int[] sent = {0};

        SendException refusal = assertThrows(SendException.class, () -> {
            for (; sent[0] < 1_000_000; sent[0]++) {
                message.putInt(0, sent[0]);
                out.send(message, 0, 1000);
            }
        });

        assertThat(refusal.result()).isEqualTo(Publisher.BACK_PRESSURED);
        assertThat(refusal).hasMessageThat().contains("BACK_PRESSURED");
        int[] received = {0};
        MessageHandler inOrder =
                (buffer, at, length, header) -> assertThat(buffer.getInt(at)).isEqualTo(received[0]++);
        await(() -> in.poll(inOrder, 1000) == 0 && received[0] == sent[0]);
        accepted(() -> out.offer(bytes("again"), 0, 5));
        assertThat(take(in, 1).texts()).containsExactly("again");
    }

    @Test
    final void keepsOrderOverManyTerms() {
        Random random = new Random(6);
        String alphabet = letters(Math.min(out.maxMessageLength(), 8192), 7);
        List<String> sent = new ArrayList<>();
        Inbox inbox = new Inbox();

        for (int i = 0; i < 1500; i++) {
            String text = alphabet.substring(0, random.nextInt(i % 8 == 0 ? alphabet.length() : 200));
            sent.add(text);
            await(() -> out.offer(bytes(text), 0, text.length()) >= 0 || in.poll(inbox, 50) < 0);
        }
        await(() -> in.poll(inbox, 1000) == 0 && inbox.entries().size() >= sent.size());

        assertThat(inbox.texts()).isEqualTo(sent);
    }

    @Test
    final void waitsForAMessageOrATimeout() {
        Inbox inbox = new Inbox();

        assertThat(in.poll(inbox, 1, IdleStrategy.spinning(), Duration.ofMillis(5)))
                .isEqualTo(0);
        out.send(encoder, "awaited");
        assertThat(in.poll(inbox, 1, IdleStrategy.backingOff(), Duration.ofSeconds(Long.MAX_VALUE)))
                .isEqualTo(1);
    }

    @Test
    final void refusesWorkOnceClosed() {
        out.close();
        in.close();

        assertThat(out.isClosed()).isTrue();
        assertThat(out.isConnected()).isFalse();
        assertThat(out.offer(bytes("late"), 0, 4)).isEqualTo(Publisher.CLOSED);
        assertThat(out.tryClaim(4, new Claim())).isEqualTo(Publisher.CLOSED);
        assertThat(out.position()).isEqualTo(Publisher.CLOSED);
        assertThat(assertThrows(SendException.class, () -> out.send(encoder, "late"))
                        .result())
                .isEqualTo(Publisher.CLOSED);
        assertThat(in.isClosed()).isTrue();
        assertThat(in.poll(new Inbox(), 1)).isEqualTo(0);
    }

    @Test
    final void allocatesNothingPerMessage() {
        Bytes big = Bytes.allocate(Math.min(out.maxMessageLength(), 4000));
        TextView view = new TextView("steady");
        MessageHandler ignore = (buffer, offset, length, header) -> {};
        IdleStrategy idle = IdleStrategy.backingOff();
        Duration patience = Duration.ofMinutes(1);

        Allocations.assertNone(200, () -> {
            out.send(encoder, view);
            in.poll(ignore, 1, idle, patience);
            out.send(big, 0, big.capacity());
            in.poll(ignore, 1, idle, patience);
        });
    }

    private long sendAndAbort(String message) {
        long end = out.send(encoder, message);
        boolean[] seen = {false};
        ControlledHandler aborting = (buffer, at, length, header) -> {
            seen[0] = true;
            return Action.ABORT;
        };
        await(() -> in.controlledPoll(aborting, 1) == 0 && seen[0]);
        return end;
    }

    private Claim claim(Claim claim, String text) {
        accepted(() -> out.tryClaim(text.length(), claim));
        encoder.encode(claim.buffer(), claim.offset(), text);
        return claim;
    }

    private static void accepted(LongSupplier attempt) {
        await(() -> attempt.getAsLong() >= 0);
    }

    private static String letters(int length, long seed) {
        return new Random(seed)
                .ints(length, 'a', 'z' + 1)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
