package dev.morsel.log;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.morsel.log.Ledger.Column.HANDLED;
import static dev.morsel.log.Ledger.Column.SENT;
import static dev.morsel.log.Ledger.Column.STAGE;
import static dev.morsel.log.Logs.SMALL;
import static dev.morsel.log.Logs.send;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Range;
import dev.morsel.bytes.Bytes;
import dev.morsel.log.Worker.Role;
import dev.morsel.testing.Inbox;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes and real signals. The properties {@code morsel.kills} and {@code morsel.seed} set the run. */
@EnabledOnOs(OS.LINUX)
final class LogKillTest {
    private static final int KILLS = Integer.getInteger("morsel.kills", 56);
    private static final long SEED = Long.getLong("morsel.seed", 1);
    private static final List<Role> FREEZING =
            Stream.of(Role.values()).filter(Role::freezes).toList();

    private final int[] received = new int[Ledger.WORKERS];
    private final MessageHandler audit = (buffer, offset, length, header) -> {
        int sender = Numbered.sender(buffer, offset);
        int number = Numbered.number(buffer, offset, length);
        if (number != received[sender]++) {
            throw new AssertionError("message " + number + " of sender " + sender + " is out of turn");
        }
    };

    private Path path;
    private Crew crew;

    @BeforeEach
    void hireCrew(@TempDir Path directory) throws IOException {
        path = directory.resolve("log");
        crew = new Crew(path);
    }

    @AfterEach
    void dismissCrew() {
        crew.close();
    }

    /** Victims take turns: a publisher frozen at a chosen point, a running publisher, a running subscriber. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void killsLoseNothingAndStopNobody(boolean exclusive) throws Exception {
        Random random = new Random(SEED + (exclusive ? 1 : 0));
        try (Log log = Log.open(path, SMALL)) {
            Subscriber in = log.subscriber("audit");
            int reader = crew.start(Role.NAMED_SUBSCRIBER, false);
            int steady = crew.start(Role.SEND, exclusive);
            // All but the reader are killed in the end.
            for (int turn = 0; crew.started() - 1 < KILLS / 2; turn++) {
                switch (turn % 3) {
                    case 0 ->
                        steady =
                                killPublishers(in, random, steady, exclusive, FREEZING.get(turn / 3 % FREEZING.size()));
                    case 1 -> steady = killPublishers(in, random, steady, exclusive, Role.SEND);
                    default -> {
                        runFor(in, random, steady);
                        crew.kill(reader);
                        crew.go(steady, false);
                        reader = crew.start(Role.NAMED_SUBSCRIBER, false);
                    }
                }
                proveProgress(in, steady);
            }
            crew.kill(steady);
            crew.await(() -> in.poll(audit, 1000) == 0 && isCaughtUp(log));

            assertAllSentWasReceived();
            for (int sender = 0; sender < crew.started(); sender++) {
                assertThat(crew.ledger.get(HANDLED, sender)).isEqualTo(received[sender]);
            }
            System.out.printf(
                    "%s publishers, seed %d: %,d processes killed; %,d messages, %,d bytes; none lost, torn or reordered%n",
                    exclusive ? "Exclusive" : "Shared",
                    SEED,
                    crew.started() - 1,
                    IntStream.of(received).asLongStream().sum(),
                    log.status().position());
        }
    }

    @Test
    void opensWithEveryCommittedMessageAfterAllItsProcessesDied() throws Exception {
        try (Log log = Log.open(path, SMALL.termLength(1 << 20))) {
            log.subscriber("audit");
        }
        List<Role> roles = List.of(
                Role.FREEZE_BEFORE_HEADER, Role.FREEZE_IN_FRAGMENTS, Role.FREEZE_IN_CLAIM, Role.FREEZE_IN_ROTATION);
        for (Role role : roles) {
            int worker = crew.start(role, false);
            crew.go(worker, true);
            crew.awaitStage(worker, Worker.FROZEN);
        }
        for (int worker = 0; worker < roles.size(); worker++) {
            crew.kill(worker);
        }

        try (Log log = Log.open(path)) {
            assertThat(log.subscriber("audit").poll(audit, 1000)).isEqualTo(1 + 2 + 3 + 4);
            assertAllSentWasReceived();
            assertThat(isCaughtUp(log)).isTrue();
            assertThat(log.status().publishers()).isEmpty();
            assertThat(log.status().recovery()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HOLD_CLAIM", "HOLD_CLAIM_WITHOUT_LOCKS"})
    void aStoppedPublisherIsNotTakenForDead(Role role) throws Exception {
        try (Log log = Log.open(path, SMALL)) {
            Subscriber in = log.subscriber();
            LogPublisher out = (LogPublisher) log.publisher();
            int worker = crew.start(role, false);
            crew.signal(worker, "STOP");
            send(out, "later");

            boolean lockIsFree = out.core.locks.tryLock(Locks.FIRST_PUBLISHER + 1);
            if (lockIsFree) {
                out.core.locks.unlock(Locks.FIRST_PUBLISHER + 1);
            }
            out.core.janitor.tryRepair(0);

            assertThat(lockIsFree).isEqualTo(role == Role.HOLD_CLAIM_WITHOUT_LOCKS);
            assertThat(in.poll(new Inbox(), 1, IdleStrategy.backingOff(), Duration.ofMillis(200)))
                    .isEqualTo(0);
            assertThat(in.sessions()).hasLength(2);
            crew.go(worker, true);
            crew.signal(worker, "CONT");
            assertThat(Inbox.take(in, 2).texts())
                    .containsExactly("slow", "later")
                    .inOrder();
        }
    }

    @Test
    void anUnnamedSubscriberIsDroppedWhenItsProcessDies() throws Exception {
        try (Log log = Log.open(path, SMALL)) {
            int worker = crew.start(Role.IDLE_SUBSCRIBER, false);
            Publisher out = log.publisher();
            Bytes message = Bytes.allocate(1000);
            crew.await(() -> out.offer(message, 0, 1000) == Publisher.BACK_PRESSURED);

            crew.kill(worker);

            crew.await(() -> out.offer(message, 0, 1000) == Publisher.NOT_CONNECTED);
            assertThat(log.status().subscribers()).isEmpty();
        }
    }

    @Test
    void aNameIsTakenUntilItsProcessDies() throws Exception {
        try (Log log = Log.open(path, SMALL)) {
            int worker = crew.start(Role.NAMED_SUBSCRIBER, false);

            assertThat(assertThrows(IllegalStateException.class, () -> log.subscriber(Worker.SUBSCRIBER)))
                    .hasMessageThat()
                    .containsMatch("'worker' of process \\d+ is still open");
            assertThrows(IllegalStateException.class, () -> log.removeSubscriber(Worker.SUBSCRIBER));
            crew.kill(worker);
            assertThat(Log.inspect(path).subscribers().get(0).alive()).isFalse();
            assertThat(log.subscriber(Worker.SUBSCRIBER).isClosed()).isFalse();
        }
    }

    @Test
    void processesThatCreateTheLogAtOnceShareIt() throws Exception {
        for (int worker = 0; worker < 4; worker++) {
            crew.launch(Role.SEND, false);
        }
        IntStream.range(0, 4).forEach(worker -> crew.awaitStage(worker, Worker.JOINED));

        assertThat(Log.inspect(path).publishers()).hasSize(4);
        try (Stream<Path> files = Files.list(path.getParent())) {
            assertThat(files.map(file -> file.getFileName().toString())).containsExactly("log", "ledger", "errors");
        }
    }

    /** Returns the publisher that goes on. An exclusive one has no company, so it dies to make way for any other. */
    private int killPublishers(Subscriber in, Random random, int steady, boolean exclusive, Role role)
            throws Exception {
        Role running = random.nextInt(4) == 0 ? Role.SEND_AND_FORCE : Role.SEND;
        if (exclusive || !role.freezes()) {
            int victim = exclusive ? steady : crew.start(running, false);
            crew.go(steady, true);
            runFor(in, random, victim);
            crew.kill(victim);
        }
        if (role.freezes()) {
            int victim = crew.start(role, exclusive);
            crew.go(victim, true);
            crew.await(() -> in.poll(audit, 1000) >= 0 && crew.ledger.get(STAGE, victim) == Worker.FROZEN);
            crew.kill(victim);
        }
        return exclusive ? crew.start(running, true) : steady;
    }

    /** Lets a publisher send for a random number of messages. It is still sending when this returns. */
    private void runFor(Subscriber in, Random random, int publisher) {
        int target = received[publisher] + 1 + random.nextInt(1000);
        crew.go(publisher, true);
        readUntil(in, publisher, target);
    }

    /** More than fills all three terms, so that whatever the dead one left is in the way. */
    private void proveProgress(Subscriber in, int publisher) {
        crew.go(publisher, true);
        readUntil(in, publisher, crew.ledger.get(SENT, publisher) + 500);
        crew.go(publisher, false);
    }

    private void readUntil(Subscriber in, int publisher, int count) {
        crew.await(() -> {
            while (received[publisher] < count) {
                if (in.poll(audit, 10) == 0) {
                    return false;
                }
            }
            return true;
        });
    }

    /** A kill may fall between a commit and its entry in the ledger. */
    private void assertAllSentWasReceived() {
        for (int sender = 0; sender < crew.started(); sender++) {
            int sent = crew.ledger.get(SENT, sender);
            assertWithMessage("messages of sender %s", sender)
                    .that(received[sender])
                    .isIn(Range.closed(sent, sent + 1));
        }
    }

    private static boolean isCaughtUp(Log log) {
        return log.status().subscribers().stream().allMatch(subscriber -> subscriber.lag() == 0);
    }
}
