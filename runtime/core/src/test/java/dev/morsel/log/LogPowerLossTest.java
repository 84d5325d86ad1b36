package dev.morsel.log;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.morsel.log.Logs.SMALL;
import static dev.morsel.log.Logs.drain;
import static dev.morsel.log.Logs.send;

import dev.morsel.bytes.Bytes;
import dev.morsel.log.LogStatus.Recovery;
import dev.morsel.log.LogStatus.SubscriberStatus;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class LogPowerLossTest {
    private static final Logger WARNINGS = Logger.getLogger(Log.class.getName());

    private static final class PowerCut extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** A disk that takes any sector at any time, but promises only those that were synced. */
    private static final class FickleDisk implements Store.Disk {
        private static final int SECTOR = 512;

        final Random random;
        final ByteBuffer[] memory = Store.allocate(SMALL.layout);
        final ByteBuffer[] platter = Store.allocate(SMALL.layout);
        double cutsPerSync;

        FickleDisk(Random random) {
            this.random = random;
        }

        @Override
        public void sync(int region, int offset, int length) {
            if (random.nextDouble() < cutsPerSync) {
                throw new PowerCut();
            }
            platter[region].put(offset, memory[region], offset, length);
        }

        void writeBackSome() {
            int unit = random.nextBoolean() ? SECTOR : Layout.PAGE;
            for (int region = 0; region < memory.length; region++) {
                double share = random.nextBoolean() ? random.nextDouble() : random.nextInt(2) * 0.98 + 0.01;
                for (int at = 0; at < memory[region].capacity(); at += unit) {
                    if (random.nextDouble() < share) {
                        platter[region].put(at, memory[region], at, unit);
                    }
                }
            }
        }

        Log restart() {
            writeBackSome();
            for (int region = 0; region < memory.length; region++) {
                memory[region].put(0, platter[region], 0, platter[region].capacity());
            }
            Words.putLong(memory[Layout.TERMS], Layout.BOOT, Machine.BOOT + 1);
            Words.putLong(memory[Layout.TERMS], Layout.RECOVERY_BOOT, Machine.BOOT + 1);
            Core core = new Core(new Store("log", SMALL.layout, memory, this), new Locks("log", null, 0), () -> {});
            new Opening(core).run();
            return new Log(core.retain(), SMALL);
        }
    }

    /** A machine that loses power again and again, beside a record of what was promised. */
    private static final class Run {
        final Random random;
        final FickleDisk disk;
        final Bytes message = Bytes.allocate(Numbered.MAX_LENGTH);

        /** The number of each message, by the position after it. */
        final NavigableMap<Long, Integer> sent = new TreeMap<>();

        final long[] consumed = new long[2];
        final long[] consumedWhenForced = new long[2];
        long forced;
        int nextNumber;
        int movedForward;
        int keptUnread;

        Run(long seed) {
            random = new Random(seed);
            disk = new FickleDisk(random);
            Log log = disk.restart();
            log.subscriber("0");
            log.subscriber("1");
            disk.cutsPerSync = 0.04;
        }

        void live() {
            try {
                Log log = disk.restart();
                checkRecovery(log.status());
                Subscriber[] in = {log.subscriber("0"), log.subscriber("1")};
                Publisher out = random.nextBoolean() ? log.publisher() : log.exclusivePublisher();
                int forcesIn100 = random.nextInt(20);
                for (int steps = random.nextInt(80); steps > 0; steps--) {
                    int choice = random.nextInt(100);
                    if (choice < forcesIn100) {
                        force(log, out);
                    } else if (choice < 50) {
                        offer(out);
                    } else if (choice < 90) {
                        read(in, random.nextInt(2), random.nextInt(60));
                    } else {
                        disk.writeBackSome();
                    }
                }
                if (random.nextInt(3) == 0) {
                    for (int reader = 0; reader < in.length; reader++) {
                        read(in, reader, Integer.MAX_VALUE);
                        assertThat(sent.higherKey(consumed[reader])).isNull();
                    }
                }
            } catch (PowerCut expected) {
                // The next life begins.
            }
        }

        void checkRecovery(LogStatus status) {
            assertThat(status.position()).isAtLeast(forced);
            forced = status.position();
            sent.tailMap(forced, false).clear();
            for (SubscriberStatus subscriber : status.subscribers()) {
                int reader = Integer.parseInt(subscriber.name());
                assertWithMessage("an unread message that was skipped")
                        .that(sent.subMap(
                                Math.min(consumed[reader], subscriber.position()), false, subscriber.position(), true))
                        .isEmpty();
                assertThat(subscriber.position()).isAtLeast(Math.min(forced, consumedWhenForced[reader]));
                consumed[reader] = subscriber.position();
                consumedWhenForced[reader] = subscriber.position();
                movedForward += subscriber.movedByRecovery() > 0 ? 1 : 0;
                keptUnread += subscriber.lag() > 0 ? 1 : 0;
            }
            assertThat(status.subscribers()).hasSize(2);
        }

        void force(Log log, Publisher out) {
            long position = out.position();
            try (Claim claim = new Claim()) {
                if (random.nextInt(4) == 0) {
                    out.tryClaim(200, claim);
                }
                log.force();
                if (claim.isOpen()) {
                    claim.buffer().fill(claim.offset(), claim.length(), (byte) 7);
                }
            }
            forced = position;
            System.arraycopy(consumed, 0, consumedWhenForced, 0, consumed.length);
        }

        void offer(Publisher out) {
            for (int count = random.nextInt(60); count > 0; count--) {
                long end = out.offer(message, 0, Numbered.write(message, 0, nextNumber));
                if (end > 0) {
                    sent.put(end, nextNumber++);
                }
            }
        }

        void read(Subscriber[] in, int reader, int limit) {
            in[reader].poll(
                    (buffer, offset, length, header) -> {
                        assertThat(Map.entry(header.position(), Numbered.number(buffer, offset, length)))
                                .isEqualTo(sent.higherEntry(consumed[reader]));
                        consumed[reader] = header.position();
                    },
                    limit);
        }
    }

    @BeforeAll
    static void hideWarnings() {
        WARNINGS.setLevel(Level.OFF);
    }

    @AfterAll
    static void showWarnings() {
        WARNINGS.setLevel(null);
    }

    @Test
    void anyMixOfOldAndNewSectorsKeepsWhatWasForcedAndTearsNothing() {
        int movedForward = 0;
        int keptUnread = 0;
        for (int seed = 0; seed < 30; seed++) {
            Run run = new Run(seed);
            for (int life = 0; life < 60; life++) {
                try {
                    run.live();
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError("seed " + seed + ", life " + life, e);
                }
            }
            movedForward += run.movedForward;
            keptUnread += run.keptUnread;
        }

        // The runs must have met both the case that is easy to lose and the one that is easy to tear.
        assertThat(keptUnread).isGreaterThan(100);
        assertThat(movedForward).isGreaterThan(100);
    }

    @Test
    void aFileDropsAndReportsWhatWasNotForced(@TempDir Path directory) throws IOException {
        Path path = directory.resolve("log");
        long forced;
        long end;
        byte[] image;
        try (Log log = Log.open(path, SMALL)) {
            log.subscriber("behind");
            Subscriber ahead = log.subscriber("ahead");
            Publisher out = log.publisher();
            forced = send(out, "forced");
            log.force();
            end = send(out, "not forced");
            drain(ahead);
            image = Files.readAllBytes(path);
        }
        image[(int) SMALL.layout.ringLength() + Layout.BOOT]++;
        Files.write(path, image);

        try (Log log = Log.open(path)) {
            assertThat(log.status().recovery()).hasValue(new Recovery(forced, end - forced));
            List<Long> moves = new ArrayList<>();
            log.status().subscribers().forEach(subscriber -> moves.add(subscriber.movedByRecovery()));
            assertThat(moves).containsExactly(0L, forced - end).inOrder();
            send(log.exclusivePublisher(), "new");
            assertThat(drain(log.subscriber("behind")))
                    .containsExactly("forced", "new")
                    .inOrder();
            assertThat(drain(log.subscriber("ahead"))).containsExactly("new");
        }
    }
}
