package dev.morsel.buffer;

import dev.morsel.internal.io.Transfers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.ReadableByteChannel;

/** The buffers as streams and channels. These hold no state, and throw {@link IOException} as their callers expect. */
final class Views {
    private Views() {}

    static final class Input extends InputStream {
        private final ByteSource source;

        Input(ByteSource source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            try {
                return source.read();
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            }
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            try {
                return source.read(target, offset, length);
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            }
        }

        @Override
        public long skip(long count) throws IOException {
            int step = (int) Math.max(0, Math.min(count, available()));
            source.skip(step);
            return step;
        }

        @Override
        public int available() throws IOException {
            try {
                return (int) Math.min(source.remaining(), Integer.MAX_VALUE);
            } catch (IllegalStateException e) {
                throw Transfers.checked(e);
            }
        }
    }

    static final class Output extends OutputStream {
        private final ByteStore store;

        Output(ByteStore store) {
            this.store = store;
        }

        @Override
        public void write(int value) throws IOException {
            try {
                store.writeByte(value);
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            }
        }

        @Override
        public void write(byte[] source, int offset, int length) throws IOException {
            try {
                store.write(source, offset, length);
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            }
        }
    }

    static class ReadChannel implements ReadableByteChannel {
        private final ByteSource source;

        ReadChannel(ByteSource source) {
            this.source = source;
        }

        @Override
        public int read(ByteBuffer target) throws IOException {
            try {
                return source.read(target);
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            }
        }

        @Override
        public boolean isOpen() {
            return !source.closed;
        }

        @Override
        public void close() {}
    }

    static final class ReadWriteChannel extends ReadChannel implements ByteChannel {
        private final ByteStore store;

        ReadWriteChannel(ByteStore store) {
            super(store);
            this.store = store;
        }

        @Override
        public int write(ByteBuffer source) throws IOException {
            int count = source.remaining();
            try {
                store.write(source);
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            }
            return count;
        }
    }
}
