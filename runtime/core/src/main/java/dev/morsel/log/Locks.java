package dev.morsel.log;

import dev.morsel.transport.IdleStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Numbered locks that the system releases when their process dies, and so the proof of its death. They are bytes far
 * beyond the file's end. Only {@code tryLock} is used: an interrupt in {@code lock} would close the channel, and drop
 * them all.
 */
final class Locks {
    /** Held to take or free another's slot, to pad over a dead claim, and to recover. */
    static final int ADMIN = 0;

    /** Held to force. It is taken before {@link #ADMIN}. */
    static final int FORCE = 1;

    static final int FIRST_SUBSCRIBER = Layout.SLOTS;
    static final int FIRST_PUBLISHER = 2 * Layout.SLOTS;

    /** The bytes that name a slot's process: its id, then its stamp. */
    static final int OWNER_LENGTH = 16;

    private static final long FIRST_BYTE = 1L << 40;
    private static final long PATIENCE_SECONDS = 60;

    private final String name;
    private final @Nullable FileChannel channel;
    private final long fileStamp;
    private final boolean[] held = new boolean[3 * Layout.SLOTS];
    private final @Nullable FileLock[] fileLocks = new FileLock[held.length];

    /** Without a channel, the locks hold among threads only. {@code fileStamp} tells the file from its copies. */
    Locks(String name, @Nullable FileChannel channel, long fileStamp) {
        this.name = name;
        this.channel = channel;
        this.fileStamp = fileStamp;
    }

    synchronized boolean tryLock(int id) {
        if (held[id]) {
            return false;
        }
        fileLocks[id] = tryFileLock(id, false);
        held[id] = channel == null || fileLocks[id] != null;
        return held[id];
    }

    <T> T holding(int id, Supplier<T> action) {
        lock(id);
        try {
            return action.get();
        } finally {
            unlock(id);
        }
    }

    /** Waits for a lock that is only ever held briefly. An interrupt is kept for later, so that closing still works. */
    void lock(int id) {
        long start = System.nanoTime();
        IdleStrategy idle = IdleStrategy.backingOff();
        while (!tryLock(id)) {
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new UncheckedIOException(new IOException(
                        name + ": another process has held a lock for " + PATIENCE_SECONDS + " s; is it stopped?"));
            }
            idle.idle();
        }
    }

    synchronized void unlock(int id) {
        held[id] = false;
        release(fileLocks[id]);
        fileLocks[id] = null;
    }

    synchronized boolean isOurs(int id) {
        return held[id];
    }

    /** Takes a slot's lock, and writes this process as its owner at {@code index}. */
    void own(int id, ByteBuffer trailer, int index) {
        lock(id);
        Words.store(trailer, index + Long.BYTES, Machine.stamp(Machine.PID) ^ fileStamp);
        Words.store(trailer, index, Machine.PID);
    }

    /** Returns false only if the owner that {@link #own} wrote has left, or is proven dead. */
    boolean isAlive(int id, ByteBuffer trailer, int index) {
        long pid = Words.load(trailer, index);
        if (pid == 0) {
            return false;
        }
        if (isLocked(id)) {
            return true;
        }
        // POSIX drops a live process's locks if any code in it opens and closes the file, so ask for a second opinion.
        long stamp = pid == Machine.PID ? Machine.UNKNOWN : Machine.stamp(pid);
        return stamp != Machine.UNKNOWN && (stamp ^ fileStamp) == Words.load(trailer, index + Long.BYTES);
    }

    private synchronized boolean isLocked(int id) {
        if (held[id] || channel == null) {
            return held[id];
        }
        FileLock probe = tryFileLock(id, true);
        release(probe);
        return probe == null;
    }

    private @Nullable FileLock tryFileLock(int id, boolean shared) {
        try {
            return channel == null ? null : channel.tryLock(FIRST_BYTE + id, 1, shared);
        } catch (OverlappingFileLockException e) {
            // A copy of this class from another loader holds it.
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(name + ": cannot lock the file", e);
        }
    }

    private void release(@Nullable FileLock lock) {
        try {
            if (lock != null) {
                lock.release();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(name + ": cannot unlock the file", e);
        }
    }
}
