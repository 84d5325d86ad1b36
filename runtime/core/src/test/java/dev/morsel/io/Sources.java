package dev.morsel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.buffer.ByteQueue;
import dev.morsel.buffer.ChunkBuffer;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Every kind of source, for the tests that hold for all of them. */
public enum Sources {
    ARRAY,
    SLICE,
    DIRECT,
    FILE,
    STREAM,
    ONE_BYTE_STREAM,
    STUTTERING_CHANNEL,
    READ_AHEAD,
    CHUNK_BUFFER,
    BYTE_QUEUE;

    boolean seeks() {
        return this == ARRAY || this == SLICE || this == DIRECT || this == FILE;
    }

    ByteReader open(String content, Path directory) {
        return open(content.getBytes(UTF_8), directory);
    }

    /** Returns a reader with a small buffer, so that it has to slide and grow. */
    ByteReader open(byte[] content, Path directory) {
        ByteReader reader = new ByteReader().bufferSize(7);
        return switch (this) {
            case ARRAY -> reader.reset(content);
            case SLICE -> {
                byte[] padded = new byte[content.length + 20];
                Arrays.fill(padded, (byte) '7');
                System.arraycopy(content, 0, padded, 3, content.length);
                yield reader.reset(new Slice().wrap(padded, 3, content.length));
            }
            case DIRECT -> {
                Bytes direct = Bytes.allocateDirect(content.length);
                direct.putBytes(0, content);
                yield reader.reset(direct);
            }
            case FILE -> reader.reset(file(content, directory));
            case STREAM -> reader.reset(new ByteArrayInputStream(content));
            case ONE_BYTE_STREAM -> reader.reset(oneByteAtATime(content));
            case STUTTERING_CHANNEL -> reader.reset(stuttering(content));
            case READ_AHEAD -> reader.reset(stuttering(content)).readAhead(512);
            case CHUNK_BUFFER -> {
                ChunkBuffer chunks = new ChunkBuffer();
                chunks.write(content);
                yield reader.reset(chunks.inputStream());
            }
            case BYTE_QUEUE -> {
                ByteQueue queue = ByteQueue.memory(content.length);
                queue.write(content);
                yield reader.reset(queue.channel());
            }
        };
    }

    /** Returns a stream that never gives more than one byte. */
    public static InputStream oneByteAtATime(byte[] content) {
        return new ByteArrayInputStream(content) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 1));
            }
        };
    }

    /** Returns a channel that gives a few bytes, and often none. */
    public static ReadableByteChannel stuttering(byte[] content) {
        Random random = new Random(content.length);
        ByteBuffer rest = ByteBuffer.wrap(content);
        return new ReadableByteChannel() {
            @Override
            public int read(ByteBuffer target) {
                int most = random.nextInt(3) == 0 ? 0 : random.nextInt(40);
                int count = Math.min(most, Math.min(target.remaining(), rest.remaining()));
                target.put(content, rest.position(), count);
                rest.position(rest.position() + count);
                return count == 0 && most > 0 && !rest.hasRemaining() ? -1 : count;
            }

            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public void close() {}
        };
    }

    /** Returns a stream that fails once, after {@code offset} bytes, and then goes on. */
    public static InputStream failingAt(int offset, byte[] content) {
        ByteArrayInputStream rest = new ByteArrayInputStream(content);
        return new InputStream() {
            private boolean failed;

            @Override
            public int read() {
                throw new AssertionError("read a byte at a time");
            }

            @Override
            public int read(byte[] target, int from, int length) throws IOException {
                int before = offset - (content.length - rest.available());
                if (!failed && before == 0) {
                    failed = true;
                    throw new IOException("connection reset");
                }
                return rest.read(target, from, failed ? length : Math.min(length, before));
            }
        };
    }

    private static Path file(byte[] content, Path directory) {
        try {
            return Files.write(Files.createTempFile(directory, "source", ".bin"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
