package dev.morsel.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/** Reads and writes that wait for progress, since a stream or channel may move nothing for a while. */
public final class Transfers {
    /** The longest array that every JVM allocates. */
    public static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

    private static final int SPINS = 64;
    private static final long PAUSE_NANOS = 100_000;

    private Transfers() {}

    /** Reads at least one byte into a range that is not empty, or returns -1 at the end. */
    public static int read(InputStream source, byte[] target, int offset, int length) throws IOException {
        int count;
        for (long attempt = 0; (count = source.read(target, offset, length)) == 0; attempt++) {
            pause(attempt);
        }
        return count;
    }

    /** Reads at least one byte into a buffer that has room, or returns -1 at the end. */
    public static int read(ReadableByteChannel source, ByteBuffer target) throws IOException {
        int count;
        for (long attempt = 0; (count = source.read(target)) == 0; attempt++) {
            pause(attempt);
        }
        return count;
    }

    /** Writes at least one byte from a buffer that has some, and returns how many. */
    public static int write(WritableByteChannel target, ByteBuffer source) throws IOException {
        int count;
        for (long attempt = 0; (count = target.write(source)) == 0; attempt++) {
            pause(attempt);
        }
        return count;
    }

    /** Waits a little after an attempt that moved nothing. */
    public static void pause(long attempt) throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while waiting for I/O");
        }
        if (attempt < SPINS) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Returns {@code cause} unchecked, saying what could not be done. */
    public static UncheckedIOException failure(String action, IOException cause) {
        return new UncheckedIOException("cannot " + action + ": " + cause, cause);
    }

    /** Returns a reader's or a buffer's failure as a stream must throw it. */
    public static IOException checked(RuntimeException failure) {
        return failure instanceof UncheckedIOException unchecked
                ? Objects.requireNonNull(unchecked.getCause())
                : new IOException(failure.getMessage(), failure);
    }
}
