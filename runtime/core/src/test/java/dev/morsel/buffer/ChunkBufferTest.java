package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Slice;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

final class ChunkBufferTest {
    private record Pair(ChunkBuffer buffer, StringBuilder model) {}

    private final BufferPool pool = new BufferPool(8, 256, 100_000);
    private final AtomicInteger adopted = new AtomicInteger();

    @Test
    void randomOperationsOnBuffersThatShareChunksAgreeWithStringBuilders() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            List<Pair> pairs = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                pairs.add(new Pair(new ChunkBuffer(pool, 16), new StringBuilder()));
            }
            for (int i = 0; i < 500; i++) {
                int one = random.nextInt(3);
                if (random.nextInt(10) == 0) {
                    combine(random, pairs, one, (one + 1) % 3);
                } else if (random.nextBoolean()) {
                    change(random, pairs.get(one).buffer(), pairs.get(one).model());
                } else {
                    look(random, pairs.get(one).buffer(), pairs.get(one).model().toString());
                }
                pairs.forEach(pair -> assertThat(Content.of(pair.buffer()))
                        .isEqualTo(pair.model().toString()));
            }
            pairs.forEach(pair -> pair.buffer().close());
            assertThat(adopted.get()).isEqualTo(0);
            assertThat(pool.statistics().lentBytes()).isEqualTo(0);
        }
    }

    @Test
    void anAdoptedArrayIsReleasedByItsLastReader() {
        ChunkBuffer buffer = new ChunkBuffer(pool, 16);
        byte[] array = Content.bytes("abcd");
        buffer.adoptLast(array, 1, 2, adopted::incrementAndGet);
        buffer.writeText("!");
        ChunkCursor cursor = buffer.cursor();
        buffer.close();
        assertThat(cursor.read()).isEqualTo('b');
        assertThat(adopted.get()).isEqualTo(0);
        assertThat(cursor.read()).isEqualTo('c');
        assertThat(adopted.get()).isEqualTo(1);
        assertThat(array).isEqualTo(Content.bytes("abcd"));
        cursor.close();
        assertThrows(IllegalStateException.class, cursor::read);
    }

    @Test
    void cursorsAreReadOnOtherThreadsWhileTheBufferChanges() {
        Random random = new Random(1);
        try (ChunkBuffer buffer = new ChunkBuffer(pool, 16)) {
            List<CompletableFuture<Void>> readers = new ArrayList<>();
            for (int i = 0; i < 40; i++) {
                buffer.write(Content.bytes(Content.random(random, 5001)));
                String expected = Content.of(buffer);
                ChunkCursor cursor = buffer.cursor();
                Runnable check = () -> {
                    try (cursor) {
                        for (int at = 0; at < expected.length(); at++) {
                            assertThat(cursor.read()).isEqualTo(expected.charAt(at));
                        }
                    }
                };
                readers.add(CompletableFuture.runAsync(check, task -> new Thread(task).start()));
                buffer.skip(4000);
                buffer.truncate(1000);
            }
            readers.forEach(CompletableFuture::join);
        }
        assertThat(pool.statistics().lentBytes()).isEqualTo(0);
    }

    @Test
    void nothingIsAllocated() {
        ChunkBuffer buffer = new ChunkBuffer(pool, 16);
        ChunkBuffer other = new ChunkBuffer(pool, 16);
        ChunkCursor cursor = buffer.cursor();
        byte[] array = new byte[100];
        Slice text = Slice.of("across a border of two chunks");
        Runnable onRelease = adopted::incrementAndGet;
        Consumer<Slice> visitor = piece -> adopted.addAndGet(piece.length());
        Allocations.assertNone(100, () -> {
            other.write(text);
            buffer.adoptFirst(array, 0, 100, onRelease);
            buffer.prepend(text);
            buffer.merge(other);
            buffer.grow(40);
            buffer.remove(50, 10);
            buffer.slice(20, 30);
            buffer.visit(0, 100, visitor);
            cursor.reset(buffer).skip(cursor.indexOf(text));
            buffer.flatten();
            buffer.clear();
            cursor.close();
        });
    }

    private static void combine(Random random, List<Pair> pairs, int one, int other) {
        Pair source = pairs.get(one);
        Pair target = pairs.get(other);
        if (random.nextBoolean()) {
            target.buffer().merge(source.buffer());
            target.model().append(source.model());
            source.model().setLength(0);
        } else {
            target.buffer().close();
            ChunkBuffer copy = random.nextInt(4) == 0
                    ? source.buffer().copy()
                    : source.buffer().share();
            pairs.set(other, new Pair(copy, new StringBuilder(source.model())));
        }
    }

    private void change(Random random, ChunkBuffer buffer, StringBuilder model) {
        String content = Content.random(random, random.nextInt(50));
        int from = random.nextInt(model.length() + 1);
        int length = random.nextInt(model.length() - from + 1);
        switch (random.nextInt(10)) {
            case 0, 1 -> {
                buffer.write(Content.bytes(content));
                model.append(content);
            }
            case 2, 3 -> {
                buffer.prepend(Content.slice(content));
                model.insert(0, content);
            }
            case 4 -> {
                byte[] array = Content.bytes("<" + content + ">");
                buffer.adoptLast(array, 1, content.length(), scrubOnRelease(array));
                model.append(content);
            }
            case 5 -> {
                byte[] array = Content.bytes("<" + content + ">");
                buffer.adoptFirst(array, 1, content.length(), scrubOnRelease(array));
                model.insert(0, content);
            }
            case 6 -> {
                buffer.grow(content.length());
                model.append("\0".repeat(content.length()));
            }
            case 7 -> {
                buffer.truncate(from + length);
                model.setLength(from + length);
            }
            case 8 -> {
                buffer.remove(from, length);
                model.delete(from, from + length);
            }
            default -> {
                buffer.skip(length);
                model.delete(0, length);
            }
        }
    }

    private static void look(Random random, ChunkBuffer buffer, String model) {
        int from = random.nextInt(model.length() + 1);
        int length = random.nextInt(model.length() - from + 1);
        String range = model.substring(from, from + length);
        String wanted = random.nextInt(4) == 0 ? "\0\0x" : range.substring(0, Math.min(length, 20));
        switch (random.nextInt(6)) {
            case 0 -> assertThat(Content.of(buffer.slice(from, length))).isEqualTo(range);
            case 1 -> {
                StringBuilder visited = new StringBuilder();
                buffer.visit(from, length, piece -> visited.append(Content.of(piece)));
                assertThat(visited.toString()).isEqualTo(range);
            }
            case 2 -> {
                ByteArrayOutputStream written = new ByteArrayOutputStream();
                buffer.copyTo(from, length, written);
                assertThat(written.toString(ISO_8859_1)).isEqualTo(range);
            }
            case 3 ->
                assertThat(buffer.indexOf(Content.slice(wanted), length)).isEqualTo(model.indexOf(wanted, length));
            case 4 -> {
                if (length % 5 == 0) {
                    assertThat(Content.of(buffer.flatten())).isEqualTo(model);
                }
            }
            default -> {
                try (ChunkCursor cursor = buffer.cursor()) {
                    cursor.skip(from);
                    try (ChunkCursor clone = cursor.limit(length).copy()) {
                        assertThat(clone.indexOf(Content.slice(wanted))).isEqualTo(range.indexOf(wanted));
                        assertThat(clone.indexOf((byte) 0)).isEqualTo(range.indexOf(0));
                        assertThat(Content.read(clone, length + 5)).isEqualTo(range);
                        assertThat(clone.position()).isEqualTo(from + length);
                    }
                    assertThat(cursor.remaining()).isEqualTo(length);
                }
            }
        }
    }

    /** Makes a release that comes too early show as wrong content. */
    private Runnable scrubOnRelease(byte[] array) {
        adopted.incrementAndGet();
        return () -> {
            Arrays.fill(array, (byte) '#');
            adopted.decrementAndGet();
        };
    }
}
