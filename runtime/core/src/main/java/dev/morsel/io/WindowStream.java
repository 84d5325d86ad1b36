package dev.morsel.io;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Transfers;
import dev.morsel.support.ByteWindow;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The unread bytes of a window as a stream. Closing it does nothing. */
final class WindowStream extends InputStream {
    private final ByteWindow window;
    private final Slice piece = new Slice();
    private final byte[] single = new byte[1];

    WindowStream(ByteWindow window) {
        this.window = window;
    }

    @Override
    public int read() throws IOException {
        return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        try {
            if (window.buffered().isEmpty() && length > 0 && !window.fill()) {
                return -1;
            }
            Slice buffered = window.buffered();
            int count = Math.min(length, buffered.length());
            piece.wrap(buffered, 0, count).copyTo(target, offset);
            window.skip(count);
            return count;
        } catch (UncheckedIOException | IllegalStateException | ReadException e) {
            throw Transfers.checked(e);
        }
    }
}
