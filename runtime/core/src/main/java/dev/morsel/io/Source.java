package dev.morsel.io;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Transfers;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a reader's bytes come from. One class for every kind, so that a change of source allocates nothing. */
final class Source {
    static final byte[] NO_BYTES = {};

    /** The source when there is no stream or channel. */
    final Slice memory = new Slice();

    private final Slice part = new Slice();
    private int memoryPosition;
    private @Nullable InputStream stream;
    private @Nullable ReadableByteChannel channel;
    /** Whether the stream or channel was opened here, and so must be closed even by {@link #detach}. */
    private boolean owned;
    /** The array last read into, as a channel needs it. */
    private ByteBuffer view = ByteBuffer.wrap(NO_BYTES);

    void attach(InputStream stream) {
        this.stream = stream;
    }

    void attach(ReadableByteChannel channel, boolean owned) {
        this.channel = channel;
        this.owned = owned;
    }

    void open(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a directory");
            }
            attach(Files.newByteChannel(file), true);
        } catch (IOException e) {
            throw Transfers.failure("open " + file, e);
        }
    }

    boolean isMemory() {
        return stream == null && channel == null;
    }

    /** Reads at least one byte, or returns -1 at the end. */
    int read(byte[] target, int offset, int length) throws IOException {
        if (stream != null) {
            return Transfers.read(stream, target, offset, length);
        }
        if (channel != null) {
            if (view.array() != target) {
                view = ByteBuffer.wrap(target);
            }
            return Transfers.read(channel, view.limit(offset + length).position(offset));
        }
        int count = Math.min(length, memory.length() - memoryPosition);
        part.wrap(memory, memoryPosition, count).copyTo(target, offset);
        memoryPosition += count;
        return count == 0 ? -1 : count;
    }

    /** Returns how many bytes are left if the source can seek, and -1 otherwise. */
    long remaining() {
        if (channel instanceof SeekableByteChannel file) {
            try {
                long position = file.position();
                long size = file.size();
                // Devices and files under /proc have content, yet a size of zero.
                return size == 0 ? -1 : Math.max(0, size - position);
            } catch (IOException e) {
                // A pipe opened as a file cannot seek. Any other trouble shows in the next read.
                return -1;
            }
        }
        return isMemory() ? memory.length() - memoryPosition : -1;
    }

    /** Moves a source that can seek, forwards or back. */
    void move(long distance) throws IOException {
        if (channel instanceof SeekableByteChannel file) {
            file.position(file.position() + distance);
        } else {
            memoryPosition += (int) distance;
        }
    }

    void readAhead(int capacity) {
        if (isMemory()) {
            return;
        }
        Source behind = new Source();
        behind.stream = stream;
        behind.channel = channel;
        behind.owned = owned;
        stream = ReadAhead.start(behind, capacity);
        channel = null;
        owned = false;
    }

    /** Lets go of the source, which is closed if {@code close} is set or it was opened here. */
    void detach(boolean close) throws IOException {
        try {
            abandon(close);
        } finally {
            stream = null;
            channel = null;
            owned = false;
            memory.wrap(NO_BYTES, 0, 0);
            part.wrap(NO_BYTES, 0, 0);
            memoryPosition = 0;
        }
    }

    /** The part of {@link #detach} that is safe while another thread is reading. */
    void abandon(boolean close) throws IOException {
        Closeable resource = stream != null ? stream : channel;
        if (resource instanceof ReadAhead readAhead) {
            readAhead.stop(close);
        } else if (resource != null && (close || owned)) {
            resource.close();
        }
    }
}
