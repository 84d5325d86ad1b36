package dev.morsel.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** A source read by a background thread into a ring. A failure arrives after the bytes that came before it. */
final class ReadAhead extends InputStream {
    private final Source source;
    private final byte[] ring;

    // Guarded by this. The thread owns the free part of the ring, and reads into it without the lock.
    private long produced;
    private long consumed;
    private boolean ended;
    private boolean stopped;
    private @Nullable Throwable failure;

    private ReadAhead(Source source, int capacity) {
        this.source = source;
        this.ring = new byte[capacity];
    }

    static ReadAhead start(Source source, int capacity) {
        ReadAhead readAhead = new ReadAhead(source, capacity);
        Thread thread = new Thread(readAhead::produce, "morsel-read-ahead");
        thread.setDaemon(true);
        thread.start();
        return readAhead;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public synchronized int read(byte[] target, int offset, int length) throws IOException {
        while (produced == consumed && !ended) {
            awaitChange();
        }
        if (produced == consumed) {
            if (failure != null) {
                throw failure instanceof IOException e ? e : new IOException("reading ahead failed", failure);
            }
            return -1;
        }
        int start = (int) (consumed % ring.length);
        int count = (int) Math.min(Math.min(length, ring.length - start), produced - consumed);
        System.arraycopy(ring, start, target, offset, count);
        consumed += count;
        notifyAll();
        return count;
    }

    /** Ends the thread once its current read returns. It is not interrupted, which would close the caller's channel. */
    void stop(boolean closeSource) throws IOException {
        synchronized (this) {
            stopped = true;
            notifyAll();
        }
        source.abandon(closeSource);
    }

    private void produce() {
        Throwable thrown = null;
        try {
            int start = 0;
            int count = 0;
            while (count >= 0) {
                start = (start + count) % ring.length;
                int room = publish(count);
                count = room == 0 ? -1 : source.read(ring, start, Math.min(room, ring.length - start));
            }
        } catch (IOException | RuntimeException | Error e) {
            thrown = e;
        }
        synchronized (this) {
            failure = thrown;
            ended = true;
            notifyAll();
        }
    }

    /** Hands over {@code count} bytes, then waits for room and returns how much there is, or 0 when stopped. */
    private synchronized int publish(int count) throws InterruptedIOException {
        produced += count;
        notifyAll();
        while (produced - consumed == ring.length && !stopped) {
            awaitChange();
        }
        // Half at a time, so that the reader has one half while the other is being filled.
        return stopped ? 0 : (int) Math.min(ring.length - (produced - consumed), (ring.length + 1L) / 2);
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private void awaitChange() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while reading ahead");
        }
    }
}
