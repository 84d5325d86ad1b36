package dev.morsel.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Code points as a stream of UTF-8. It takes no more of them than a read has room for, but for the end of one. */
public abstract class Utf8Stream extends InputStream {
    private static final int BATCH = 2048;

    private final int[] codePoints = new int[BATCH];
    private final byte[] bytes = new byte[BATCH * Utf8.MAX_LENGTH];
    private final byte[] single = new byte[1];
    private int next;
    private int end;

    /** Creates a stream. */
    protected Utf8Stream() {}

    /** Puts from one to {@code length} code points at the start of {@code target}; returns how many, or -1. */
    protected abstract int next(int[] target, int length);

    @Override
    public final int read() throws IOException {
        return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
    }

    @Override
    public final int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (next == end && length > 0) {
            int count;
            try {
                count = next(codePoints, Math.min(Math.max(1, length / Utf8.MAX_LENGTH), BATCH));
            } catch (RuntimeException e) {
                throw Transfers.checked(e);
            }
            if (count < 0) {
                return -1;
            }
            next = 0;
            end = 0;
            for (int i = 0; i < count; i++) {
                end = Utf8.encode(codePoints[i], bytes, end);
            }
        }
        int count = Math.min(length, end - next);
        System.arraycopy(bytes, next, target, offset, count);
        next += count;
        return count;
    }
}
