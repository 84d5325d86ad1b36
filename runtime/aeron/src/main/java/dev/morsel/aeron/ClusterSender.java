package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.message.Encoder;
import dev.morsel.parse.View;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Sends messages to or from a cluster, and waits out back pressure itself. It belongs to one thread. Each subclass says
 * where the messages go, and what happens if they cannot.
 */
public abstract sealed class ClusterSender permits ClusterClient, ClusterSession, ServiceContext, SnapshotWriter {
    private final UnsafeBuffer message = new UnsafeBuffer(new byte[0]);
    private Bytes scratch = Bytes.allocate(0);

    ClusterSender() {}

    /** Sends {@code record}. */
    public final <R, V extends View> void send(Encoder<R, V> encoder, R record) {
        reserve(encoder.encodedLength(record));
        send(scratch, 0, encoder.encode(scratch, 0, record));
    }

    /** Sends {@code view}. */
    public final <R, V extends View> void send(Encoder<R, V> encoder, V view) {
        reserve(encoder.encodedLength(view));
        send(scratch, 0, encoder.encode(scratch, 0, view));
    }

    /** Sends a range of {@code buffer}. */
    public final void send(Bytes buffer, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, buffer.capacity());
        deliver(AgronaBytes.point(message, buffer, offset, length));
    }

    abstract void deliver(DirectBuffer message);

    private void reserve(int length) {
        if (length > scratch.capacity()) {
            scratch = Bytes.allocate(Math.max(length, 2 * scratch.capacity()));
        }
    }
}
