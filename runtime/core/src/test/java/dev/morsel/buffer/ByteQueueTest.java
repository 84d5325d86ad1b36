package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ByteQueueTest {
    /** What a queue does with a write that does not fit. */
    private enum Overflow {
        REFUSE,
        DROP_OLDEST,
        SPILL
    }

    private final BufferPool pool = new BufferPool(8, 1 << 16, 1 << 20);
    private boolean failing;

    @TempDir
    Path directory;

    @Test
    void randomCompositionsAgreeWithAStringBuilder() throws IOException {
        for (int seed = 0; seed < 240; seed++) {
            Random random = new Random(seed);
            ByteQueue inner = seed % 12 == 0 ? unbounded(random, 100) : bounded(random, 3, 100);
            long capacity = inner.capacity();
            Overflow overflow = Overflow.values()[seed % 3];
            ByteArrayOutputStream spilled = new ByteArrayOutputStream();
            try (ByteQueue queue = switch (overflow) {
                case REFUSE -> inner;
                case DROP_OLDEST -> ByteQueue.ring(inner);
                case SPILL -> ByteQueue.spill(inner, spilled);
            }) {
                StringBuilder model = new StringBuilder();
                for (int i = 0; i < 200; i++) {
                    String content = Content.random(random, random.nextInt(random.nextBoolean() ? 20 : 200));
                    int excess = (int) Math.max(0, model.length() + content.length() - capacity);
                    if (random.nextBoolean()) {
                        use(random, queue, model, content);
                    } else if (excess > 0 && overflow == Overflow.REFUSE) {
                        assertThat(queue.fits(content.length())).isFalse();
                        assertThrows(IllegalStateException.class, () -> queue.write(Content.slice(content)));
                    } else {
                        queue.write(Content.slice(content));
                        int from = overflow == Overflow.SPILL ? model.length() + content.length() - excess : 0;
                        String dropped = model.append(content).substring(from, from + excess);
                        model.delete(from, from + excess);
                        assertThat(spilled.toString(ISO_8859_1)).isEqualTo(overflow == Overflow.SPILL ? dropped : "");
                        spilled.reset();
                    }
                    assertThat(Content.of(queue)).isEqualTo(model.toString());
                }
            }
            assertThat(pool.statistics().lentBytes()).isEqualTo(0);
        }
        assertThat(Content.files(directory)).isEmpty();
    }

    @Test
    void onAFailingDiskAWriteIsAllOrNothingAndNothingAcceptedIsLost() {
        int failures = 0;
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            try (ByteQueue queue = seed % 2 == 0 ? unbounded(random, 60_000) : bounded(random, 2, 90_000)) {
                StringBuilder model = new StringBuilder();
                for (int i = 0; i < 100; i++) {
                    byte[] bytes = Content.bytes(Content.random(random, random.nextInt(i % 4 == 0 ? 70_000 : 9000)));
                    ByteArrayInputStream stream = new ByteArrayInputStream(bytes);
                    failing = true;
                    try {
                        int operation = random.nextInt(3);
                        if (operation == 0) {
                            queue.readFrom(stream);
                        } else if (operation == 1 && queue.fits(bytes.length)) {
                            queue.write(bytes);
                            model.append(new String(bytes, ISO_8859_1));
                        } else {
                            String taken = Content.read(queue, 2 * bytes.length);
                            assertThat(model.substring(0, taken.length()).equals(taken))
                                    .isTrue();
                            model.delete(0, taken.length());
                        }
                    } catch (UncheckedIOException e) {
                        failures++;
                    }
                    failing = false;
                    model.append(new String(bytes, 0, bytes.length - stream.available(), ISO_8859_1));
                    assertThat(queue.size()).isEqualTo(model.length());
                }
                assertThat(Content.of(queue).contentEquals(model)).isTrue();
            }
        }
        assertThat(failures).isGreaterThan(100);
    }

    @Test
    void aFullDiskIsNamedAndTheQueueStillDrains() {
        Disk disk = new Disk();
        disk.full = () -> true;
        ByteQueue queue = ByteQueue.concat(ByteQueue.memory(10), ByteQueue.file(disk, 1 << 20));
        queue.writeText("x".repeat(1000));
        assertThat(assertThrows(IOException.class, () -> queue.outputStream().write(new byte[50_000])))
                .hasMessageThat()
                .isEqualTo("No space left on device");
        assertThat(Content.read(queue, 2000)).isEqualTo("x".repeat(1000));
    }

    @Test
    void aFailedSpillKeepsTheQueueAsItWas() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        ByteQueue queue = ByteQueue.spill(ByteQueue.memory(4), closed);
        queue.writeText("ab");
        assertThat(assertThrows(UncheckedIOException.class, () -> queue.writeText("cde")))
                .hasMessageThat()
                .startsWith("cannot spill the last 1 bytes");
        assertThat(Content.of(queue)).isEqualTo("ab");
    }

    @Test
    void theLastQueueMayDropWhatItIsGiven() {
        ByteQueue start = ByteQueue.concat(ByteQueue.memory(3), ByteQueue.discard());
        start.writeText("abcdef");
        assertThat(Content.read(start, 2)).isEqualTo("ab");
        start.writeText("ghi");
        assertThat(Content.of(start)).isEqualTo("cgh");

        ByteQueue ends = ByteQueue.concat(ByteQueue.memory(2), ByteQueue.ring(ByteQueue.memory(3)));
        assertThat(ends.readFrom(new ByteArrayInputStream(Content.bytes("abcdefgh"))))
                .isEqualTo(8);
        ends.writeText("i");
        assertThat(Content.of(ends)).isEqualTo("abghi");
    }

    @Test
    void filesArePrivateAndGoAsTheyAreRead() throws IOException {
        assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "files without a name are found through /proc");
        try (ByteQueue queue = ByteQueue.partitioned(directory, 1000)) {
            queue.write(new byte[10_000]);
            assertThat(Content.files(directory)).hasSize(10);
            for (Path file : Content.files(directory)) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                        .isEqualTo("rw-------");
            }
            queue.skip(9000);
            assertThat(Content.files(directory)).hasSize(3);
        }
    }

    @Test
    void anInterruptDoesNotCloseItsFiles() {
        try (ByteQueue queue = ByteQueue.unbounded(0, directory)) {
            Thread.currentThread().interrupt();
            queue.write(new byte[100_000]);
            assertThat(Content.read(queue, 100_000)).hasLength(100_000);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void mistakesInCompositionAreRefused() throws IOException {
        ByteQueue used = ByteQueue.memory(5);
        ByteQueue ring = ByteQueue.ring(used);
        assertThat(assertThrows(IllegalStateException.class, used::size))
                .hasMessageThat()
                .isEqualTo("the ByteQueue has become part of another");
        ByteQueue filled = ByteQueue.memory(5);
        filled.writeByte(1);
        ByteQueue twice = ByteQueue.memory(5);
        Disk occupied = new Disk();
        occupied.write(ByteBuffer.allocate(1));
        List<Runnable> mistakes = List.of(
                () -> ByteQueue.concat(ring, twice),
                () -> ByteQueue.concat(twice, twice),
                () -> ByteQueue.ring(filled),
                () -> ByteQueue.swap(twice, ByteQueue.memory(4)),
                () -> ByteQueue.file(occupied, 10),
                () -> ByteQueue.partitioned(() -> ByteQueue.memory(0)).writeByte(1));
        mistakes.forEach(mistake -> assertThrows(IllegalArgumentException.class, mistake::run));
        assertThat(assertThrows(UncheckedIOException.class, () -> ByteQueue.unbounded(1, directory.resolve("typo"))))
                .hasMessageThat()
                .contains("typo");
    }

    private static void use(Random random, ByteQueue queue, StringBuilder model, String content) {
        int index = random.nextInt(model.length() + 1);
        int end = Math.min(index + content.length(), model.length());
        switch (random.nextInt(40) / 7) {
            case 0 -> assertThat(Content.at(queue, index, content.length())).isEqualTo(model.substring(index, end));
            case 1 -> {
                queue.writeAt(index, Content.slice(content.substring(0, end - index)));
                model.replace(index, end, content.substring(0, end - index));
            }
            default -> {
                if (content.length() == 7) {
                    queue.clear();
                    model.setLength(0);
                }
                int count = Math.min(content.length(), model.length());
                assertThat(Content.read(queue, content.length())).isEqualTo(model.substring(0, count));
                model.delete(0, count);
            }
        }
    }

    private ByteQueue bounded(Random random, int depth, int scale) {
        int capacity = 1 + random.nextInt(scale);
        return switch (random.nextInt(depth == 0 ? 3 : 7)) {
            case 0 -> ByteQueue.memory(capacity);
            case 1 -> scale < 1000 ? ByteQueue.file(directory, capacity) : ByteQueue.file(disk(random), capacity);
            case 2 -> ByteQueue.file(disk(random), capacity);
            case 3 -> {
                ByteQueue one = bounded(random, depth - 1, scale);
                ByteQueue other = bounded(random, depth - 1, scale);
                yield one.capacity() < other.capacity() ? ByteQueue.swap(one, other) : ByteQueue.swap(other, one);
            }
            default ->
                ByteQueue.concat(
                        bounded(random, depth - 1, scale),
                        bounded(random, 0, scale),
                        bounded(random, depth - 1, scale));
        };
    }

    private ByteQueue unbounded(Random random, int scale) {
        ByteQueue rest = random.nextInt(3) == 0
                ? ByteQueue.partitioned(pool, 1 + random.nextInt(scale))
                : ByteQueue.partitioned(() -> bounded(random, 1, scale));
        ByteQueue first = bounded(random, 1, scale);
        return random.nextBoolean() ? ByteQueue.concat(first, rest) : ByteQueue.swap(first, rest);
    }

    private Disk disk(Random random) {
        Disk disk = new Disk();
        disk.full = () -> failing && random.nextInt(12) == 0;
        disk.unreadable = disk.full;
        return disk;
    }
}
