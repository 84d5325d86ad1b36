package dev.morsel.buffer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.internal.io.Transfers;
import dev.morsel.internal.io.Utf8Stream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Objects;

/** A {@link TextBuffer} as readers, writers and streams, each with a position of its own. */
final class TextViews {
    private static final int BATCH = 2048;

    private TextViews() {}

    static final class CharsOut extends Reader {
        private final TextBuffer text;
        private final int[] batch = new int[BATCH];
        private long index;
        /** The half of a pair that did not fit in the last read, or 0. */
        private char low;

        CharsOut(TextBuffer text, long index) {
            this.text = text;
            this.index = index;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, target.length);
            if (length > 0 && low != 0) {
                target[offset] = low;
                low = 0;
                return 1;
            }
            int count;
            try {
                count = text.readAt(index, batch, 0, Math.min(length, BATCH));
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            }
            int done = 0;
            for (int i = 0; i < count && done < length; i++, index++) {
                if (Character.isBmpCodePoint(batch[i]) || done + 1 < length) {
                    done += Character.toChars(batch[i], target, offset + done);
                } else {
                    target[offset + done++] = Character.highSurrogate(batch[i]);
                    low = Character.lowSurrogate(batch[i]);
                }
            }
            return count < 0 ? -1 : done;
        }

        @Override
        public void close() {}
    }

    static final class BytesOut extends Utf8Stream {
        private final TextBuffer text;
        private long index;

        BytesOut(TextBuffer text, long index) {
            this.text = text;
            this.index = index;
        }

        @Override
        protected int next(int[] target, int length) {
            int count = text.readAt(index, target, 0, length);
            index += Math.max(count, 0);
            return count;
        }
    }

    static final class CharsIn extends Writer {
        private final TextBuffer text;
        private final CharBuffer pending = CharBuffer.allocate(BATCH);
        private long index;

        CharsIn(TextBuffer text, long index) {
            this.text = text;
            this.index = index;
        }

        @Override
        public void write(char[] source, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, source.length);
            for (int done = 0; done < length; ) {
                int step = Math.min(length - done, pending.remaining());
                pending.put(source, offset + done, step);
                done += step;
                char last = source[offset + done - 1];
                boolean unfinished = Character.isHighSurrogate(last);
                insert(pending.position() - (unfinished ? 1 : 0));
                if (unfinished) {
                    pending.put(last);
                }
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() throws IOException {
            if (pending.position() > 0) {
                insert(pending.position());
            }
        }

        private void insert(int count) throws IOException {
            try {
                long before = text.size();
                try {
                    text.insert(index, pending.position(0).limit(count));
                } finally {
                    index += text.size() - before;
                }
            } catch (UncheckedIOException | IllegalStateException e) {
                throw Transfers.checked(e);
            } finally {
                pending.clear();
            }
        }
    }

    static final class BytesIn extends OutputStream {
        private final CharsIn target;
        private final CharsetDecoder decoder = UTF_8.newDecoder();
        private final ByteBuffer bytes = ByteBuffer.allocate(BATCH);
        private final CharBuffer chars = CharBuffer.allocate(BATCH);
        private final byte[] single = new byte[1];
        private long decoded;

        BytesIn(TextBuffer text, long index) {
            target = new CharsIn(text, index);
        }

        @Override
        public void write(int value) throws IOException {
            single[0] = (byte) value;
            write(single, 0, 1);
        }

        @Override
        public void write(byte[] source, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, source.length);
            for (int done = 0; done < length; ) {
                int step = Math.min(length - done, bytes.remaining());
                bytes.put(source, offset + done, step).flip();
                done += step;
                boolean malformed = decoder.decode(bytes, chars.clear(), false).isError();
                decoded += bytes.position();
                bytes.compact();
                target.write(chars.array(), 0, chars.position());
                if (malformed) {
                    throw malformed();
                }
            }
        }

        @Override
        public void close() throws IOException {
            if (bytes.position() > 0) {
                throw malformed();
            }
        }

        private IOException malformed() {
            bytes.clear();
            return new IOException("malformed UTF-8 (offset " + decoded + ")");
        }
    }
}
