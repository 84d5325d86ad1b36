package dev.morsel.log;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.log.Logs.SMALL;
import static dev.morsel.log.Logs.TERM;
import static dev.morsel.log.Logs.drain;
import static dev.morsel.log.Logs.send;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.Inbox;
import dev.morsel.transport.Claim;
import dev.morsel.transport.ExclusivePublisher;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.SendException;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class LogExclusivePublisherTest {
    private final Log log = Log.inMemory(SMALL);

    @Test
    void isTheOnlyPublisher() {
        Publisher shared = log.publisher();
        assertThrows(IllegalStateException.class, log::exclusivePublisher);
        shared.close();

        ExclusivePublisher exclusive = log.exclusivePublisher();
        assertThrows(IllegalStateException.class, log::exclusivePublisher);
        assertThat(assertThrows(IllegalStateException.class, log::publisher))
                .hasMessageThat()
                .contains("session " + exclusive.sessionId());
        exclusive.close();
        assertThat(log.publisher().sessionId()).isNotEqualTo(exclusive.sessionId());
    }

    @Test
    void appendsPaddingAndKeepsSeveralClaimsOpen() {
        Subscriber in = log.subscriber();
        ExclusivePublisher out = log.exclusivePublisher();
        Claim first = new Claim();
        Claim second = new Claim();

        assertThat(out.appendPadding(100)).isEqualTo(160);
        out.tryClaim(0, first);
        out.tryClaim(0, second);
        second.commit();
        ((LogPublisher) out).core.janitor.tryRepair(160);
        assertThat(drain(in)).isEmpty();
        first.commit();

        assertThat(drain(in)).containsExactly("", "");
        assertThat(out.termOffset()).isEqualTo(224);
    }

    @Test
    void keepsItsSlotUntilAClaimThatOutlivesItHasEnded() {
        Subscriber in = log.subscriber();
        ExclusivePublisher out = log.exclusivePublisher();
        send(out, "first");
        Claim claim = new Claim();
        out.tryClaim(1, claim);
        claim.buffer().putByte(claim.offset(), (byte) 'c');

        out.close();
        assertThat(log.status().publishers()).hasSize(1);
        claim.commit();

        assertThat(log.status().publishers()).isEmpty();
        assertThat(drain(in)).containsExactly("first", "c").inOrder();
    }

    @Test
    void aClaimKeepsItsTermWhileLaterMessagesFillOthers() {
        Subscriber early = log.subscriber();
        ExclusivePublisher out = log.exclusivePublisher();
        send(out, "first");
        Claim claim = new Claim();
        out.tryClaim(0, claim);
        Subscriber late = log.subscriber();
        early.close();

        Inbox.await(
                () -> drain(late).size() < 2 && out.offer(Bytes.allocate(4000), 0, 4000) == Publisher.BACK_PRESSURED);
        assertThat(out.positionLimit()).isEqualTo(2 * TERM);
        claim.commit();

        assertThat(((LogPublisher) out).store.messageEnd(64)).isEqualTo(96);
        assertThat(out.positionLimit()).isGreaterThan(3L * TERM);
    }

    @Test
    void allocatesNothingForClaims() {
        Subscriber in = log.subscriber();
        ExclusivePublisher out = log.exclusivePublisher();
        Claim claim = new Claim();
        MessageHandler ignore = (buffer, offset, length, header) -> {};
        Allocations.assertNone(20_000, () -> {
            if (out.tryClaim(100, claim) > 0) {
                claim.commit();
            }
            in.poll(ignore, 1);
        });
    }

    @Test
    void startsAtAGivenPositionAndTermIdsWrap(@TempDir Path directory) throws IOException {
        Path path = directory.resolve("log");
        long start = 1000L * TERM + 640;
        try (Log file = Log.open(path, SMALL.initialTermId(Integer.MAX_VALUE - 1000))) {
            ExclusivePublisher out = file.exclusivePublisher(start);
            Subscriber in = file.subscriber("reader");
            assertThat(List.of(out.termId(), out.termOffset())).isEqualTo(List.of(Integer.MAX_VALUE, 640));
            for (int i = 0; i < 300; i++) {
                long end = send(out, "x".repeat(900 + i));
                assertThat(Inbox.take(in, 1).entries().get(0).position()).isEqualTo(end);
            }
            assertThat(out.termId()).isEqualTo(Integer.MIN_VALUE + 4);
            send(out, "kept");
        }
        try (Log file = Log.open(path)) {
            long tail = file.status().position();
            assertThrows(IllegalArgumentException.class, () -> file.exclusivePublisher(start));
            assertThrows(IllegalArgumentException.class, () -> file.exclusivePublisher(tail + 1));
            assertThrows(IllegalStateException.class, () -> file.exclusivePublisher(tail + 32));
            assertThat(file.exclusivePublisher(tail).position()).isEqualTo(tail);
            assertThat(drain(file.subscriber("reader"))).containsExactly("kept");
        }
    }

    @Test
    void aStartThatWasCutShortIsFinishedByTheNextUser() {
        LogPublisher dying = (LogPublisher) log.publisher();
        dying.close();
        Words.store(dying.store.trailer, Layout.PENDING_START, 7L * TERM + 64);

        Subscriber in = log.subscriber();

        assertThat(send(log.publisher(), "on")).isEqualTo(7L * TERM + 128);
        assertThat(drain(in)).containsExactly("on");
    }

    @Test
    void stopsAtTheMaximumPosition() {
        long max = (long) TERM << 31;
        ExclusivePublisher out = log.exclusivePublisher(max - 128);
        Subscriber in = log.subscriber();

        assertThat(out.offer(Bytes.allocate(200), 0, 200)).isEqualTo(Publisher.MAX_POSITION_EXCEEDED);
        send(out, "fits");
        assertThat(send(out, "last")).isEqualTo(out.maxPosition());
        assertThat(assertThrows(SendException.class, () -> send(out, "")).result())
                .isEqualTo(Publisher.MAX_POSITION_EXCEEDED);
        assertThat(drain(in)).containsExactly("fits", "last").inOrder();
    }

    @Test
    void blocksCopyALogFrameForFrameWhereverTheyAreCut() {
        Subscriber source = log.subscriber();
        Subscriber original = log.subscriber();
        Publisher out = log.publisher();
        Log copy = Log.inMemory(SMALL);
        ExclusivePublisher copier = copy.exclusivePublisher(0, out.sessionId());
        Subscriber copied = copy.subscriber();
        Random random = new Random(3);

        for (int i = 0; i < 400; i++) {
            send(out, "s" + i);
            send(out, "b".repeat(random.nextInt(8000)));
            while (copier.position() < out.position()) {
                source.blockPoll(
                        (block, offset, length, session, termId) -> {
                            long expected = copier.position() + length;
                            assertThat(copier.offerBlock(block, offset, length)).isEqualTo(expected);
                        },
                        1408 + random.nextInt(5000));
            }
            assertThat(Inbox.take(copied, 2).entries())
                    .isEqualTo(Inbox.take(original, 2).entries());
        }
    }

    @Test
    void checksABlockBeforeWritingAnyOfIt() {
        Subscriber in = log.subscriber();
        ExclusivePublisher out = log.exclusivePublisher();
        int[][] faults = {{0, 0}, {0, 65}, {4, Frames.DATA}, {4, 2 << 16}, {8, 0}, {12, 9}, {16, 9}, {20, 9}};

        for (int[] fault : faults) {
            Bytes block = twoFrames(out);
            block.putInt(64 + fault[0], fault[1]);
            assertThat(assertThrows(IllegalArgumentException.class, () -> out.offerBlock(block, 0, 128)))
                    .hasMessageThat()
                    .contains("at byte 64");
        }
        assertThrows(IllegalArgumentException.class, () -> out.offerBlock(twoFrames(out), 0, 100));
        assertThat(out.position()).isEqualTo(0);

        Bytes unfinished = twoFrames(out);
        unfinished.putInt(64 + 4, Frames.DATA | Frames.BEGIN);
        assertThat(out.offerBlock(unfinished, 0, 128)).isEqualTo(128);
        assertThrows(IllegalStateException.class, () -> send(out, "between"));
        assertThrows(IllegalArgumentException.class, () -> in.blockPoll((block, at, length, session, term) -> {}, 32));
        assertThat(drain(in)).hasSize(1);
    }

    private static Bytes twoFrames(ExclusivePublisher out) {
        Bytes block = Bytes.allocate(128);
        for (int at = 0; at < 128; at += 64) {
            block.putLong(at, Words.pack(Frames.WHOLE, 40));
            block.putLong(at + Frames.TERM_OFFSET, Words.pack(out.sessionId(), at));
            block.putLong(at + Frames.STREAM, Words.pack(out.termId(), out.streamId()));
        }
        return block;
    }
}
