package dev.morsel.aeron;

import dev.morsel.transport.ControlledHandler;
import dev.morsel.transport.ControlledHandler.Action;
import dev.morsel.transport.MessageHandler;
import io.aeron.Image;
import org.agrona.concurrent.IdleStrategy;

/** Gives back the messages of a snapshot, during {@link ClusterService#onLoadSnapshot}. */
public final class SnapshotReader {
    private static final int BATCH = 1000;

    private final ImageReader reader;
    private final IdleStrategy idle;
    private long count;
    private boolean ended;

    SnapshotReader(Image image, IdleStrategy idle) {
        reader = new ImageReader(image);
        this.idle = idle;
    }

    /**
     * Hands every message to {@code handler}, in the order in which they were written.
     *
     * @throws IllegalStateException if the snapshot is not whole
     */
    public void readAll(MessageHandler handler) {
        ControlledHandler untilEnd = (buffer, offset, length, header) -> {
            if (header.reservedValue() == SnapshotWriter.END_MARK) {
                checkCount(buffer.getLong(offset));
                ended = true;
                return Action.BREAK;
            }
            handler.onMessage(buffer, offset, length, header);
            count++;
            return Action.CONTINUE;
        };
        while (!ended) {
            if (reader.image().isEndOfStream() || reader.image().isClosed()) {
                throw new IllegalStateException("the snapshot has no end marker after " + count
                        + " messages: it is truncated, or was not written by a ClusterService");
            }
            idle.idle(reader.controlledPoll(untilEnd, Long.MAX_VALUE, BATCH));
        }
    }

    void checkRead() {
        if (!ended) {
            throw new IllegalStateException("onLoadSnapshot returned without reading the snapshot: call readAll");
        }
    }

    private void checkCount(long written) {
        if (written != count) {
            throw new IllegalStateException("the snapshot has " + count + " of its " + written + " messages");
        }
    }
}
