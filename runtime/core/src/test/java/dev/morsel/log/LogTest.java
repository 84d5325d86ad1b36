package dev.morsel.log;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.log.Logs.SMALL;
import static dev.morsel.log.Logs.TERM;
import static dev.morsel.log.Logs.drain;
import static dev.morsel.log.Logs.send;
import static dev.morsel.testing.Inbox.await;
import static dev.morsel.testing.Inbox.bytes;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.log.LogStatus.SubscriberStatus;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.Inbox;
import dev.morsel.transport.Claim;
import dev.morsel.transport.ControlledHandler.Action;
import dev.morsel.transport.Header;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.SendException;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class LogTest {
    private static final MessageHandler IGNORE = (buffer, offset, length, header) -> {};

    private final Bytes kilobyte = Bytes.allocate(1024 - Header.LENGTH);
    private Path path;
    private Log log;
    private Publisher out;

    @BeforeEach
    void open(@TempDir Path directory) throws IOException {
        path = directory.resolve("log");
        log = Log.open(path, SMALL.sendTimeout(Duration.ZERO));
        out = log.publisher();
    }

    @AfterEach
    void close() {
        log.close();
    }

    @Test
    void isNotConnectedWithoutASubscriber() {
        assertThat(out.isConnected()).isFalse();
        assertThat(out.availableWindow()).isEqualTo(0);
        assertThat(assertThrows(SendException.class, () -> send(out, "lost")))
                .hasMessageThat()
                .contains("there is no subscriber");

        Subscriber in = log.subscriber();
        assertThat(send(out, "first")).isEqualTo(64);
        in.close();
        assertThat(out.offer(kilobyte, 0, 1)).isEqualTo(Publisher.NOT_CONNECTED);
    }

    @Test
    void aNamedSubscriberResumesAndANewOneStartsAtTheTail() throws IOException {
        Subscriber billing = log.subscriber("billing");
        Stream.of("read", "unread").forEach(text -> send(out, text));
        billing.poll(IGNORE, 1);
        billing.close();
        send(out, "while down");
        log.close();

        log = Log.open(path);
        Subscriber late = log.subscriber("late");
        send(log.publisher(), "last");

        assertThat(drain(log.subscriber("billing"))).isEqualTo(List.of("unread", "while down", "last"));
        assertThat(drain(late)).containsExactly("last");
    }

    @Test
    void aSubscriberThatIsDownHoldsPublishersBackUntilItIsRemoved() {
        log.subscriber("down").close();
        Subscriber up = log.subscriber();
        fill(up);

        assertThat(out.position()).isEqualTo(2 * TERM);
        assertThat(out.positionLimit()).isEqualTo(2 * TERM);
        assertThat(log.status().subscribers().get(0)).isEqualTo(new SubscriberStatus("down", 0, 2 * TERM, 0, false, 0));
        assertThat(assertThrows(SendException.class, () -> send(out, "more")))
                .hasMessageThat()
                .contains("the subscriber 'down', which is down, is 131072 bytes behind");
        assertThat(log.removeSubscriber("down")).isTrue();
        assertThat(log.removeSubscriber("down")).isFalse();
        send(out, "more");
        assertThat(drain(up)).containsExactly("more");
    }

    @Test
    void aSubscriberClosedInsideAMessageResumesAtItsStart() {
        Subscriber in = log.subscriber("reader");
        String big = "b".repeat(4000);
        send(out, big);

        assertThat(in.pollFragments(IGNORE, 2)).isEqualTo(2);
        in.close();

        assertThat(drain(log.subscriber("reader"))).containsExactly(big);
    }

    @Test
    void aHandlerMayCloseItsSubscriberButNotPollIt() {
        Subscriber in = log.subscriber("reader");
        Stream.of("a", "b").forEach(text -> send(out, text));

        assertThrows(IllegalStateException.class, () -> in.poll((buffer, at, length, header) -> drain(in), 9));
        assertThat(in.poll((buffer, at, length, header) -> in.close(), 9)).isEqualTo(1);

        assertThat(drain(log.subscriber("reader"))).containsExactly("b");
    }

    @Test
    void commitStoresThePositionDuringThePoll() {
        Subscriber in = log.subscriber();
        Stream.of("a", "b", "c").forEach(text -> send(out, text));
        List<Long> stored = new ArrayList<>();

        in.controlledPoll(
                (buffer, at, length, header) -> {
                    stored.add(log.status().subscribers().get(0).position());
                    return stored.size() == 1 ? Action.COMMIT : Action.CONTINUE;
                },
                9);

        assertThat(stored).isEqualTo(List.of(0L, 64L, 64L));
    }

    @Test
    void aReassembledMessageHasTheHeaderOfOneFrame() {
        Subscriber in = log.subscriber();
        send(out, "first");
        long end = out.offer(bytes("b".repeat(3000)), 0, 3000, 9L);
        in.poll(IGNORE, 1);
        List<Long> fields = new ArrayList<>();

        in.poll(
                (buffer, at, length, h) -> {
                    IntStream.of(h.frameLength(), h.version(), h.flags(), h.type(), h.termOffset(), h.streamId())
                            .forEach(field -> fields.add((long) field));
                    fields.addAll(List.of((long) h.termId(), h.reservedValue(), h.position()));
                },
                1);

        assertThat(fields).isEqualTo(List.of(3032L, 0L, 0xC0L, 1L, 64L, 1L, 0L, 9L, end));
    }

    @Test
    void aReservedValueThatThrowsLeavesOnlyPadding() {
        Subscriber in = log.subscriber();
        int[] calls = {0};

        assertThrows(
                ArithmeticException.class,
                () -> out.offer(Bytes.allocate(5000), 0, 5000, (buffer, at, length) -> 1 / (2 - calls[0]++)));
        send(out, "next");

        assertThat(drain(in)).containsExactly("next");
    }

    @Test
    void anOpenClaimOutlivesItsPublisherAndIsNeverOverwritten() {
        Subscriber early = log.subscriber();
        Claim claim = new Claim();
        out.tryClaim(1, claim);
        out.close();
        out = log.publisher();
        Subscriber late = log.subscriber();
        ((LogPublisher) out).core.janitor.tryRepair(0);
        assertThat(log.status().subscribers().get(0).position()).isEqualTo(0);
        assertThat(drain(early)).isEmpty();
        early.close();

        fill(late);

        assertThat(assertThrows(SendException.class, () -> send(out, "more")))
                .hasMessageThat()
                .containsMatch("session 1 of process \\d+ holds a claim at position 0");
        claim.commit();
        send(out, "more");
        assertThat(late.sessions()).asList().containsExactly(out.sessionId());
    }

    @Test
    void holesThatLieTogetherAreRepairedForASubscriberBetweenThem() {
        LogPublisher dying = (LogPublisher) log.publisher();
        Subscriber before = log.subscriber();
        dying.reserve(0, 96);
        Subscriber between = log.subscriber();
        dying.reserve(1, 64);
        dying.reserve(2, 32);
        send(out, "after");

        dying.close();

        assertThat(Inbox.take(before, 1).texts()).containsExactly("after");
        log.force();
        assertThat(drain(between)).containsExactly("after");
    }

    @Test
    void forceWaitsOnlyForClaimsThatHoldUpAMessage() {
        log.subscriber();
        long first = send(out, "first");
        Claim claim = new Claim();
        out.tryClaim(1, claim);

        log.force();
        assertThat(log.status().durablePosition()).isEqualTo(first);
        long last = send(out, "held up");
        assertThat(assertThrows(UncheckedIOException.class, log::force))
                .hasMessageThat()
                .contains("forced only up to position 64, where the publisher with session 1");
        claim.commit();
        log.force();
        assertThat(log.status().durablePosition()).isEqualTo(last);
    }

    @Test
    void statesItsLimits() {
        IntStream.range(0, 64).forEach(i -> log.subscriber());
        IntStream.range(1, 64).forEach(i -> log.publisher());
        List<Claim> claims = Stream.generate(Claim::new).limit(56).toList();
        claims.forEach(claim -> out.tryClaim(0, claim));

        assertThat(assertThrows(SendException.class, () -> send(out, "x")))
                .hasMessageThat()
                .contains("56 claims");
        claims.forEach(Claim::abort);
        assertThat(assertThrows(IllegalStateException.class, log::subscriber))
                .hasMessageThat()
                .contains("64 subscribers");
        assertThrows(IllegalStateException.class, log::publisher);
        Stream.of("", "é".repeat(65), "\uD800")
                .forEach(name -> assertThrows(IllegalArgumentException.class, () -> log.subscriber(name)));
        IntStream.of(0, TERM / 2, TERM + 32, Integer.MIN_VALUE)
                .forEach(length -> assertThrows(IllegalArgumentException.class, () -> SMALL.termLength(length)));
        IntStream.of(32, 100, 65_536)
                .forEach(mtu -> assertThrows(IllegalArgumentException.class, () -> SMALL.mtu(mtu)));
        log.close();
        assertThrows(IllegalStateException.class, log::force);
    }

    @Test
    void threadsShareALogWhileOthersJoinLeaveAndForce() throws Exception {
        int messages = 30_000;
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Log patient = Log.open(path, SMALL)) {
            Subscriber in = patient.subscriber();
            Publisher[] publishers = {patient.publisher(), patient.publisher()};
            List<Future<?>> tasks = new ArrayList<>();
            IntStream.range(0, 4)
                    .forEach(sender -> tasks.add(threads.submit(() -> {
                        Bytes message = Bytes.allocate(Numbered.MAX_LENGTH);
                        for (int number = 0; number < messages; number++) {
                            publishers[sender % 2].send(message, 0, Numbered.write(message, sender, number));
                        }
                    })));
            tasks.add(threads.submit(() -> {
                for (int visit = 0; visit < 50; visit++) {
                    try (Subscriber visitor = patient.subscriber()) {
                        patient.force();
                        visitor.poll((buffer, at, length, header) -> Numbered.number(buffer, at, length), 100);
                    }
                    Log.inspectFrames(path, IGNORE);
                }
                return null;
            }));
            int[] next = new int[4];
            MessageHandler inTurn = (buffer, at, length, header) ->
                    assertThat(Numbered.number(buffer, at, length)).isEqualTo(next[Numbered.sender(buffer, at)]++);

            await(() -> in.poll(inTurn, 100_000) == 0 && tasks.stream().allMatch(Future::isDone));

            for (Future<?> task : tasks) {
                task.get();
            }
            in.poll(inTurn, Integer.MAX_VALUE);
            assertThat(next).isEqualTo(new int[] {messages, messages, messages, messages});
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void allocatesNothingWhenIdleOrBackPressured() {
        Subscriber idle = log.subscriber();
        log.subscriber("down").close();
        fill(idle);

        Allocations.assertNone(200_000, () -> {
            out.offer(kilobyte, 0, 1);
            idle.poll(IGNORE, 1);
        });
    }

    private void fill(Subscriber keepingUp) {
        await(() -> keepingUp.poll(IGNORE, 9) >= 0
                && out.offer(kilobyte, 0, kilobyte.capacity()) == Publisher.BACK_PRESSURED);
    }
}
