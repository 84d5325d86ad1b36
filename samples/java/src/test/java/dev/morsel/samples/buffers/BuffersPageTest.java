package dev.morsel.samples.buffers;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.buffer.Block;
import dev.morsel.buffer.BlockQueue;
import dev.morsel.buffer.BlockRing;
import dev.morsel.buffer.BufferPool;
import dev.morsel.buffer.ByteQueue;
import dev.morsel.buffer.ChunkBuffer;
import dev.morsel.buffer.GrowableBuffer;
import dev.morsel.buffer.PooledBuffer;
import dev.morsel.buffer.TextBuffer;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.bytes.Varint;
import dev.morsel.dsl.CharSet;
import dev.morsel.io.ByteReader;
import dev.morsel.io.CodePointReader;
import dev.morsel.io.NumberReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/buffers.md. */
final class BuffersPageTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final QuoteEncoder encoder = new QuoteEncoder();
    private final Quote quote = new Quote("MSFT", 420);

    @TempDir
    Path directory;

    @Test
    void byteReader() throws IOException {
        Path file = Files.writeString(directory.resolve("request"), "Host: a\r\nAccept:  b\r\n\r\nbody");
        Map<String, String> headers = new HashMap<>();
        // docs:start buffers-byte-reader
        try (ByteReader reader = ByteReader.of(file).crlfAsLf(true)) {
            while (!reader.skipIf((byte) '\n')) {
                String name = reader.readUntil(new byte[] {':'}).toString();
                reader.readWhile(CharSet.SPACE);
                headers.put(name, reader.readUntil(new byte[] {'\n'}).toString());
            }
        }
        // docs:end buffers-byte-reader
        assertThat(headers).containsExactly("Host", "a", "Accept", "b");
    }

    @Test
    void codePointReader() {
        // docs:start buffers-code-point-reader
        CodePointReader reader = CodePointReader.of("größe = 3");
        while (Character.isLetter(reader.peek())) {
            reader.read();
        }
        long column = reader.column(); // 6
        reader.unread(3);
        int next = reader.read(); // 'ö'
        // docs:end buffers-code-point-reader
        assertThat(column).isEqualTo(6);
        assertThat(next).isEqualTo('ö');
    }

    @Test
    void numberReader() {
        // docs:start buffers-number-reader
        NumberReader reader = NumberReader.of("x,y\n1.5,2e3\n-inf,4\n");
        reader.skipLine();
        double[][] rows = reader.doubles2d();
        // docs:end buffers-number-reader
        assertThat(rows).isEqualTo(new double[][] {{1.5, 2000}, {Double.NEGATIVE_INFINITY, 4}});
    }

    @Test
    void varint() {
        // docs:start buffers-varint
        Bytes bytes = Bytes.allocate(Varint.MAX_SIZE);
        int size = Varint.LOW_FIRST.write(bytes, 0, 300); // 2
        long value = ByteReader.of(bytes).readVarint(Varint.LOW_FIRST);
        // docs:end buffers-varint
        assertThat(size).isEqualTo(2);
        assertThat(value).isEqualTo(300);
    }

    @Test
    void growableBuffer() {
        // docs:start buffers-growable
        GrowableBuffer buffer = new GrowableBuffer();
        buffer.writeText("size=?;");
        buffer.writeAt(5, Slice.of("7"));
        buffer.seek(0);
        buffer.writeTo(out);
        // docs:end buffers-growable
        assertThat(out.toString(UTF_8)).isEqualTo("size=7;");
    }

    @Test
    void bufferPool() {
        // docs:start buffers-pool
        BufferPool pool = new BufferPool();
        try (PooledBuffer buffer = pool.acquire(256).appendMode(true)) {
            Block block = buffer.claim(encoder.encodedLength(quote));
            encoder.encode(block.buffer(), block.offset(), quote);
            buffer.writeTo(out);
        }
        // docs:end buffers-pool
        assertThat(new QuoteDecoder().wrap(Slice.of(out.toByteArray())).toRecord())
                .isEqualTo(quote);
    }

    @Test
    void chunkBuffer() {
        InputStream in = new ByteArrayInputStream("body".getBytes(UTF_8));
        // docs:start buffers-chunks
        try (ChunkBuffer message = new ChunkBuffer()) {
            long length = message.readFrom(in);
            message.prepend(Slice.of("Content-Length: " + length + "\r\n\r\n"));
            message.writeTo(out);
        }
        // docs:end buffers-chunks
        assertThat(out.toString(UTF_8)).isEqualTo("Content-Length: 4\r\n\r\nbody");
    }

    @Test
    void byteQueue() {
        InputStream in = new ByteArrayInputStream("IBM 7\nMSFT 420\n".getBytes(UTF_8));
        long total = 0;
        // docs:start buffers-byte-queue
        try (ByteQueue queue = ByteQueue.unbounded(8 << 20, directory)) {
            queue.readFrom(in);
            for (QuoteView line : new QuoteParser().lines(queue.inputStream())) {
                total += line.price();
            }
        }
        // docs:end buffers-byte-queue
        assertThat(total).isEqualTo(427);
    }

    @Test
    void blockQueue() {
        // docs:start buffers-block-queue
        BlockQueue queue = new BlockQueue().limit(1 << 20, 1000);
        Block block = queue.pushLast(64);
        int length = encoder.wrap(block.buffer(), block.offset())
                .price(420)
                .symbol("MSFT")
                .finish();
        queue.popLast(64 - length); // gives back what was not used
        QuoteView first = new QuoteDecoder().wrap(queue.popFirst().slice());
        // docs:end buffers-block-queue
        assertThat(first.toRecord()).isEqualTo(quote);
    }

    @Test
    void blockRing() {
        List<Integer> evicted = new ArrayList<>();
        // docs:start buffers-block-ring
        BlockRing recent = new BlockRing(64).onEviction(block -> evicted.add(block.tag()));
        for (int tag = 1; tag <= 3; tag++) {
            recent.pushLast(tag, Slice.of("event " + tag));
        }
        int oldest = recent.popFirst(out).tag(); // 2
        // docs:end buffers-block-ring
        assertThat(evicted).containsExactly(1);
        assertThat(oldest).isEqualTo(2);
        assertThat(out.toString(UTF_8)).isEqualTo("event 2");
    }

    @Test
    void textBuffer() throws IOException {
        Reader source = new StringReader("Hello, world");
        // docs:start buffers-text
        try (TextBuffer text = TextBuffer.file(directory)) {
            text.insert(0, source);
            text.remove(7, 5);
            text.insert(7, "🌍");
            text.inputStream(0).transferTo(out);
        }
        // docs:end buffers-text
        assertThat(out.toString(UTF_8)).isEqualTo("Hello, 🌍");
    }
}
