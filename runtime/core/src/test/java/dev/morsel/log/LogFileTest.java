package dev.morsel.log;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.log.Logs.SMALL;
import static dev.morsel.log.Logs.TERM;
import static dev.morsel.log.Logs.drain;
import static dev.morsel.log.Logs.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.testing.ChildJvm;
import dev.morsel.testing.Inbox;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class LogFileTest {
    private static final int TRAILER = 3 * TERM;
    private static final int METADATA = TRAILER + SMALL.layout.metadataOffset();
    private static final List<String> TEXTS = List.of("one", "two", "x".repeat(3000), "four");

    private Path path;

    @BeforeEach
    void choosePath(@TempDir Path directory) {
        path = directory.resolve("orders.log");
    }

    @Test
    void refusesFilesThatAreNotWholeLogs() throws IOException {
        byte[] good = written();
        byte[] noise = new byte[good.length];
        new Random(1).nextBytes(noise);

        assertRefused(new byte[0], "empty");
        assertRefused("GET / HTTP/1.1\n".getBytes(UTF_8), "not a Morsel log");
        assertRefused(noise, "not a Morsel log");
        assertRefused(Arrays.copyOf(good, good.length - 1), "truncated");
        assertRefused(Arrays.copyOf(good, TERM), "truncated");
        assertRefused(Arrays.copyOfRange(good, 4096, good.length), "should have " + good.length);
        assertThrows(LogFormatException.class, () -> Log.open(path.getParent()));
        assertThrows(NoSuchFileException.class, () -> Log.open(path.resolveSibling("missing/log")));
    }

    @Test
    void namesADanglingLinkAndFollowsASoundOne() throws IOException {
        Path link = Files.createSymbolicLink(path.resolveSibling("link.log"), path);
        String message = link + ": it is a symbolic link to " + path + ", which does not exist";

        assertThat(assertThrows(NoSuchFileException.class, () -> Log.open(link, SMALL)))
                .hasMessageThat()
                .isEqualTo(message);
        assertThat(assertThrows(NoSuchFileException.class, () -> Log.inspect(link)))
                .hasMessageThat()
                .isEqualTo(message);
        assertThat(Files.exists(path)).isFalse();

        Log.open(path, SMALL).close();
        try (Log log = Log.open(link)) {
            assertThat(log.status().termLength()).isEqualTo(TERM);
        }
    }

    @Test
    void refusesANewerOrDamagedTrailer() throws IOException {
        byte[] good = written();

        assertRefused(with(good, METADATA + Layout.FORMAT_VERSION, 2), "version 2 is newer");
        assertRefused(with(good, METADATA + 276, 2 * TERM), "settings");
        assertRefused(with(good, METADATA + Layout.TERM_COUNT, 5), "tail");
        assertRefused(with(good, METADATA + Layout.TERM_COUNT, -1), "tail");
        assertRefused(with(good, METADATA + Layout.TAILS, 64), "durable");
        assertRefused(with(good, METADATA + Layout.TAILS + 12, 9), "not ready");
        assertRefused(with(good, TRAILER + Layout.ZEROED, 0), "not ready");
        assertRefused(with(good, TRAILER + Layout.SUBSCRIBERS + 64, 1 << 20), "outside the log");
        assertRefused(with(good, TRAILER + Layout.SUBSCRIBER_BITS, 0), "outside the log");
        assertRefused(with(good, TRAILER + Layout.SUBSCRIBERS + 16, 999), "name");
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, -64, -1, 0, 1, 31, 100, 2000, TERM, Integer.MAX_VALUE})
    void aCorruptFrameLengthIsAnErrorAtOpeningAndAtPolling(int length) throws IOException {
        byte[] good = written();
        assertRefused(with(good, 64, length), "corrupt");

        Files.write(path, good);
        try (Log log = Log.open(path)) {
            Subscriber in = log.subscriber("reader");
            ByteBuffer term = ((LogPublisher) log.publisher()).store.term(0);
            Words.putInt(term, 64, length);

            UncheckedIOException failure =
                    assertThrows(UncheckedIOException.class, () -> Inbox.await(() -> in.poll(new Inbox(), 9) < 0));

            assertThat(failure).hasCauseThat().isInstanceOf(LogFormatException.class);
            assertThat(failure).hasMessageThat().containsMatch("orders.log: corrupt: .* position \\d+");
        }
    }

    @Test
    void refusesAForcedMessageThatChanged() throws IOException {
        assertRefused(with(written(), 500, 0), "checksum");
    }

    @Test
    void damageAnywhereIsRefusedOrHarmless() throws IOException {
        byte[] good = written();
        Random random = new Random(2);
        int[] areas = {0, TRAILER + 128, TRAILER + Layout.DURABLE_RECORDS, TRAILER + Layout.CHECKSUMS, METADATA};
        for (int trial = 0; trial < 200; trial++) {
            byte[] damaged = good.clone();
            int area = areas[trial % areas.length];
            int at = area + random.nextInt(area == 0 ? 3400 : 32);
            damaged[at] ^= (byte) (1 << random.nextInt(8));
            Files.write(path, damaged);
            try (Log log = Log.open(path)) {
                send(log.publisher(), "five");
                assertThat(Inbox.take(log.subscriber("reader"), 5).texts()).containsAtLeastElementsIn(TEXTS);
            } catch (LogFormatException e) {
                assertThat(Arrays.mismatch(Files.readAllBytes(path), damaged)).isEqualTo(-1);
            }
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void isPrivateUnlessToldOtherwise() throws IOException {
        Path shared = path.resolveSibling("shared");
        Log.open(path, SMALL).close();
        Log.open(shared, SMALL.permissions(PosixFilePermissions.fromString("rw-rw----")))
                .close();

        assertThat(Files.getPosixFilePermissions(path)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Files.getPosixFilePermissions(shared)).isEqualTo(PosixFilePermissions.fromString("rw-rw----"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void hasAllItsBlocksFromTheStart() throws Exception {
        Log.open(path, SMALL).close();

        Process stat = new ProcessBuilder("stat", "--format=%b", path.toString()).start();
        long blocks = Long.parseLong(new String(stat.getInputStream().readAllBytes(), UTF_8).trim());

        assertThat(blocks * 512).isAtLeast(Files.size(path));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aDiskThatCannotHoldItFailsAtCreationAndLeavesNothing() throws Exception {
        ProcessBuilder child = ChildJvm.command(Worker.class, List.of(), path.toString(), "SEND", "0", "false");
        child.command().addAll(0, List.of("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh"));
        Process worker = child.redirectErrorStream(true).start();

        String output = new String(worker.getInputStream().readAllBytes(), UTF_8);

        assertThat(output).contains("IOException: " + path + ": cannot create a log of ");
        try (Stream<Path> files = Files.list(path.getParent())) {
            assertThat(files).isEmpty();
        }
    }

    @Test
    void threadsThatCreateItAtOnceShareItAndItsSettings() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(4);
        List<Callable<Log>> openers = Stream.of(1, 2, 4, 8)
                .<Callable<Log>>map(factor -> () -> Log.open(path, SMALL.termLength(factor * TERM)))
                .toList();
        List<Log> logs = new ArrayList<>();
        for (Future<Log> opened : threads.invokeAll(openers)) {
            logs.add(opened.get());
        }
        threads.shutdown();
        Subscriber in = logs.get(0).subscriber("reader");

        assertThrows(IllegalStateException.class, () -> logs.get(1).subscriber("reader"));
        for (Log log : logs.subList(1, 4)) {
            send(log.publisher(), "" + log.status().termLength());
            log.close();
        }
        String termLength = "" + logs.get(0).status().termLength();
        assertThat(drain(in)).containsExactly(termLength, termLength, termLength);
        logs.get(0).close();
    }

    @Test
    void aCopyOfALiveLogHasNoLiveUsers() throws IOException {
        written();
        try (Log log = Log.open(path)) {
            log.subscriber("reader");
            try (Log copy = Log.open(Files.copy(path, path.resolveSibling("copy")))) {
                assertThat(drain(copy.subscriber("reader"))).isEqualTo(TEXTS);
            }
        }
    }

    private byte[] written() throws IOException {
        try (Log log = Log.open(path, SMALL)) {
            log.subscriber("reader");
            Publisher out = log.publisher();
            TEXTS.forEach(text -> send(out, text));
        }
        return Files.readAllBytes(path);
    }

    private void assertRefused(byte[] content, String fault) throws IOException {
        Files.write(path, content);

        LogFormatException refusal = assertThrows(LogFormatException.class, () -> Log.open(path));

        assertThat(refusal).hasMessageThat().startsWith(path + ": ");
        assertThat(refusal).hasMessageThat().contains(fault);
        assertThat(Arrays.mismatch(Files.readAllBytes(path), content)).isEqualTo(-1);
    }

    private static byte[] with(byte[] file, int offset, int value) {
        byte[] changed = file.clone();
        Words.putInt(ByteBuffer.wrap(changed), offset, value);
        return changed;
    }
}
