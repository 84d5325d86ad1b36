package dev.morsel.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import org.jspecify.annotations.Nullable;

/** Writes one frame at a time. What a non-blocking channel does not take at once, {@link Stragglers} finishes. */
final class FrameWriter {
    private final WritableByteChannel channel;
    private @Nullable ByteBuffer unwritten;
    private boolean watched;
    private volatile @Nullable IOException failure;

    FrameWriter(WritableByteChannel channel) {
        this.channel = channel;
    }

    /** Takes over {@code frame}, once {@link #flush()} has returned true. Returns false if the channel failed. */
    synchronized boolean write(ByteBuffer frame) {
        unwritten = frame;
        if (flush()) {
            return true;
        }
        if (failure != null) {
            unwritten = null;
            return false;
        }
        if (!watched) {
            watched = true;
            Stragglers.watch(this);
        }
        return true;
    }

    /** Writes what the channel takes, and returns whether nothing is left. */
    synchronized boolean flush() {
        ByteBuffer rest = unwritten;
        if (rest == null) {
            return true;
        }
        try {
            while (failure == null && channel.write(rest) > 0) {
                if (!rest.hasRemaining()) {
                    unwritten = null;
                    return true;
                }
            }
        } catch (IOException e) {
            failure = e;
        } catch (RuntimeException e) {
            // Such as NotYetConnectedException. It must not end the thread that all channels share.
            failure = new IOException(e);
        }
        return false;
    }

    /** Flushes, and returns whether this writer no longer needs watching. */
    synchronized boolean settle() {
        watched = !flush() && failure == null;
        return !watched;
    }

    @Nullable
    IOException failure() {
        return failure;
    }
}
