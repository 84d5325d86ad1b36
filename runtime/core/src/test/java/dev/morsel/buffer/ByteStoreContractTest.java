package dev.morsel.buffer;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Slice;
import dev.morsel.io.Sources;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What every byte buffer promises when it is used first in, first out. */
@ParameterizedClass
@EnumSource(ByteStoreContractTest.Kind.class)
final class ByteStoreContractTest {
    enum Kind {
        GROWABLE,
        POOLED,
        CHUNKS,
        MEMORY,
        FILE,
        UNBOUNDED,
        SWAP,
        POOL_PARTITIONS,
        FILE_PARTITIONS
    }

    private final Kind kind;
    private final BufferPool pool = new BufferPool(16, 1 << 20, 1 << 24);
    private final Random random = new Random(1);
    private ByteStore store;

    @TempDir
    Path directory;

    ByteStoreContractTest(Kind kind) {
        this.kind = kind;
    }

    @BeforeEach
    void open() {
        store = switch (kind) {
            case GROWABLE -> new GrowableBuffer().appendMode(true);
            case POOLED -> pool.acquire(0).appendMode(true);
            case CHUNKS -> new ChunkBuffer(pool, 64);
            case MEMORY -> ByteQueue.memory(1 << 24);
            case FILE -> ByteQueue.file(directory, 1 << 24);
            case UNBOUNDED -> ByteQueue.unbounded(500, directory);
            case SWAP -> ByteQueue.swap(ByteQueue.memory(500), ByteQueue.file(directory, 1 << 24));
            case POOL_PARTITIONS -> ByteQueue.partitioned(pool, 300);
            case FILE_PARTITIONS -> ByteQueue.partitioned(directory, 50_000);
        };
    }

    @AfterEach
    void nothingIsLeftAfterClosing() throws IOException {
        InputStream view = store.inputStream();
        store.close();
        assertThat(pool.statistics().lentBytes()).isEqualTo(0);
        assertThat(Content.files(directory)).isEmpty();
        List<Runnable> uses = List.of(
                store::size,
                store::read,
                store::clear,
                () -> store.writeByte(1),
                () -> store.write(new byte[0]),
                () -> store.writeText("a"),
                () -> store.readFrom(InputStream.nullInputStream()),
                () -> store.skip(0));
        uses.forEach(use -> assertThrows(IllegalStateException.class, use::run));
        assertThrows(IOException.class, view::read);
    }

    @Test
    void everyWayInAndOutAgreesWithAStringBuilder() throws IOException {
        StringBuilder model = new StringBuilder();
        for (int i = 0; i < 1500; i++) {
            int length = random.nextInt(random.nextInt(60) == 0 ? 90_000 : 400);
            if (random.nextBoolean()) {
                model.append(write(Content.random(random, length)));
            } else {
                String taken = read(length);
                assertThat(taken).isEqualTo(model.substring(0, taken.length()));
                assertThat(taken.length()).isAtLeast(Math.min(length, model.length()));
                model.delete(0, taken.length());
            }
            assertThat(store.remaining()).isEqualTo(model.length());
            assertThat(store.peek()).isEqualTo(model.isEmpty() ? -1 : model.charAt(0));
        }
    }

    @Test
    void textIsUtf8() throws IOException {
        store.writeText("aé€😀\uD800");
        store.writeCodePoint(0x1F600);
        assertThat(new String(store.inputStream().readAllBytes(), UTF_8)).isEqualTo("aé€😀\uFFFD😀");
        assertThrows(IllegalArgumentException.class, () -> store.writeCodePoint(0x110000));
    }

    @Test
    void aBadRangeChangesNothing() {
        store.writeText("abc");
        assertThrows(IndexOutOfBoundsException.class, () -> store.skip(4));
        assertThrows(IndexOutOfBoundsException.class, () -> store.skip(-1));
        assertThrows(IndexOutOfBoundsException.class, () -> store.write(new byte[2], 1, 2));
        assertThrows(IndexOutOfBoundsException.class, () -> store.readAt(-1, new byte[1], 0, 1));
        assertThat(store.readAt(3, new byte[1], 0, 1)).isEqualTo(-1);
        assertThat(Content.of(store)).isEqualTo("abc");
    }

    @Test
    void aFailingStreamLosesNothing() throws IOException {
        String content = Content.random(random, 5000);
        InputStream source = Sources.failingAt(1024, Content.bytes(content));
        assertThat(assertThrows(UncheckedIOException.class, () -> store.readFrom(source)))
                .hasMessageThat()
                .isEqualTo("cannot read after 1024 bytes: java.io.IOException: connection reset");
        assertThat(store.readFrom(source, 1000)).isEqualTo(1000);
        assertThat(store.readFrom(source)).isEqualTo(2976);

        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThrows(UncheckedIOException.class, () -> store.writeTo(closed));
        Disk full = new Disk();
        full.full = () -> true;
        assertThrows(UncheckedIOException.class, () -> store.writeTo(full));
        assertThat(Content.read(store, 6000)).isEqualTo(content);
    }

    @Test
    void nothingIsAllocated() {
        byte[] bytes = new byte[40_000];
        Slice slice = Slice.of("a slice");
        ByteBuffer direct = ByteBuffer.allocateDirect(100);
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        OutputStream out = OutputStream.nullOutputStream();
        Disk channel = new Disk();
        Allocations.assertNone(20, () -> {
            store.write(bytes);
            store.write(slice);
            store.write(direct.clear());
            store.writeText("é😀");
            store.outputStream().write(1);
            in.reset();
            store.readFrom(in);
            store.readAt(30_000, bytes, 0, 100);
            store.read(direct.clear());
            store.inputStream().read(bytes, 0, 30_000);
            store.writeTo(out);
            store.write(slice);
            store.writeTo(channel.position(0));
            store.readFrom(channel.position(0));
            store.clear();
        });
    }

    private String write(String content) throws IOException {
        byte[] bytes = Content.bytes(content);
        switch (random.nextInt(bytes.length > 400 ? 4 : 8)) {
            case 0 -> store.write(bytes);
            case 1 -> store.write(Content.slice(content));
            case 2 -> store.channel().write(ByteBuffer.wrap(bytes).asReadOnlyBuffer());
            case 3 -> store.readFrom(new ByteArrayInputStream(bytes));
            case 4 -> store.outputStream().write(bytes);
            case 5 -> store.readFrom(Sources.oneByteAtATime(bytes));
            case 6 -> store.readFrom(Sources.stuttering(bytes));
            default -> content.chars().forEach(store::writeByte);
        }
        return content;
    }

    private String read(int length) throws IOException {
        ByteArrayOutputStream taken = new ByteArrayOutputStream();
        switch (random.nextInt(20)) {
            case 0 -> store.writeTo(taken);
            case 1 -> store.writeTo(Channels.newChannel(taken));
            case 2, 3, 4 -> taken.write(store.inputStream().readNBytes(length));
            case 5, 6, 7 -> {
                ByteBuffer target = ByteBuffer.allocate(length);
                store.channel().read(target);
                taken.write(target.array(), 0, target.position());
            }
            case 8, 9, 10 -> {
                for (int next; taken.size() < length && (next = store.read()) >= 0; ) {
                    taken.write(next);
                }
            }
            case 11, 12, 13 -> {
                String seen = Content.at(store, store.size() - store.remaining(), length);
                store.skip(seen.length());
                return seen;
            }
            default -> {
                return Content.read(store, length);
            }
        }
        return taken.toString(ISO_8859_1);
    }
}
