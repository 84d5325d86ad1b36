package dev.morsel.aeron;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.aeron.Publication;
import io.aeron.ReservedValueSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Takes the messages of a snapshot, during {@link ClusterService#onTakeSnapshot}. If that throws, it is not kept. */
public final class SnapshotWriter extends ClusterSender {
    /** The reserved value of the end marker, which no message of the service has. Its bytes spell "MorselE1". */
    static final long END_MARK = 0x3145_6C65_7372_6F4DL;

    private final Publication publication;
    private final IdleStrategy idle;
    private long count;

    SnapshotWriter(Publication publication, IdleStrategy idle) {
        this.publication = publication;
        this.idle = idle;
    }

    @Override
    void deliver(DirectBuffer message) {
        offer(message, null);
        count++;
    }

    /** Writes the end marker, which holds the count of messages. */
    void finish() {
        UnsafeBuffer marker = new UnsafeBuffer(new byte[Long.BYTES]);
        marker.putLong(0, count, LITTLE_ENDIAN);
        offer(marker, (term, offset, length) -> END_MARK);
    }

    private void offer(DirectBuffer message, @Nullable ReservedValueSupplier reservedValue) {
        idle.reset();
        long result;
        while ((result = publication.offer(message, 0, message.capacity(), reservedValue)) < 0) {
            if (result != Publication.BACK_PRESSURED && result != Publication.ADMIN_ACTION) {
                throw new IllegalStateException("the archive stopped recording the snapshot after " + count
                        + " messages (" + Publication.errorString(result) + ")");
            }
            idle.idle();
        }
    }
}
