package dev.morsel.aeron;

import static io.aeron.archive.client.AeronArchive.NULL_POSITION;

import io.aeron.Aeron;
import io.aeron.CommonContext;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.client.ArchiveException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Replays one recording from a position to its end, however far off that is, and starts again if the replay breaks. */
final class RecordingReplay implements AutoCloseable {
    private static final int REPLAY_STREAM_ID = 0x4D52;

    private final AeronArchive archive;
    private final Aeron aeron;
    private final String replayChannel;
    private final long recordingId;
    private final List<ImageReader> readers;
    private long position;
    private long backlogEnd = Long.MAX_VALUE;
    private long replayId;
    private long startedNanos;
    private @Nullable Subscription subscription;
    private @Nullable ImageReader reader;

    /** While the replay has an image, its reader is in {@code readers}. */
    RecordingReplay(
            AeronArchive archive, String replayChannel, long recordingId, long position, List<ImageReader> readers) {
        this.archive = archive;
        aeron = archive.context().aeron();
        this.replayChannel = replayChannel;
        this.recordingId = recordingId;
        this.position = position;
        this.readers = readers;
    }

    long recordingId() {
        return recordingId;
    }

    long position() {
        return reader == null ? position : reader.delivered();
    }

    /** Returns whether all has been read that was recorded when the archive was last asked. */
    boolean hasCaughtUp() {
        return reader != null && reader.image().position() >= backlogEnd;
    }

    /** Counts all that is recorded by now as backlog. */
    void refreshBacklog() {
        backlogEnd = archive.getMaxRecordedPosition(recordingId);
    }

    /** Does what is due, and returns false once the recording has stopped and is read to its end. */
    boolean update() {
        if (subscription == null) {
            return start();
        }
        if (reader == null) {
            attach(subscription);
        } else if (reader.image().isClosed() || reader.image().isEndOfStream()) {
            long read = reader.image().position();
            position = reader.delivered();
            readers.remove(reader);
            reader = null;
            unsubscribe();
            return !endsAt(read);
        }
        return true;
    }

    @Override
    public void close() {
        if (subscription != null) {
            try {
                archive.stopReplay(replayId);
            } catch (RuntimeException e) {
                // An archive that cannot be asked stops the replay by itself, when the subscription goes.
            }
            unsubscribe();
        }
    }

    private boolean start() {
        if (endsAt(position)) {
            return false;
        }
        try {
            refreshBacklog();
            subscribe();
        } catch (RuntimeException e) {
            unsubscribe();
            // The recording may have stopped just here since it was asked.
            if (e instanceof ArchiveException && endsAt(position)) {
                return false;
            }
            throw e;
        }
        startedNanos = System.nanoTime();
        return true;
    }

    private void subscribe() {
        if (replayChannel.startsWith(CommonContext.IPC_CHANNEL)) {
            replayId = archive.startReplay(recordingId, position, Long.MAX_VALUE, replayChannel, REPLAY_STREAM_ID);
            String channel = io.aeron.ChannelUri.addSessionId(replayChannel, (int) replayId);
            subscription = aeron.addSubscription(channel, REPLAY_STREAM_ID);
            return;
        }
        Subscription bound = aeron.addSubscription(replayChannel, REPLAY_STREAM_ID);
        subscription = bound;
        if (!Deadline.await(timeout(), () -> bound.tryResolveChannelEndpointPort() != null)) {
            throw new IllegalStateException("the replay channel " + replayChannel + " was not bound in time");
        }
        String resolved = Objects.requireNonNull(bound.tryResolveChannelEndpointPort());
        replayId = archive.startReplay(recordingId, position, Long.MAX_VALUE, resolved, REPLAY_STREAM_ID);
    }

    private void attach(Subscription source) {
        Image image = source.imageBySessionId((int) replayId);
        if (image != null) {
            if (image.joinPosition() != position) {
                close();
                return;
            }
            reader = new ImageReader(image);
            readers.add(reader);
        } else if (Deadline.hasPassed(startedNanos, timeout())) {
            close();
            throw new IllegalStateException("the archive's replay of recording " + recordingId + " from position "
                    + position + " did not arrive on " + replayChannel + "; the next poll asks again");
        }
    }

    private boolean endsAt(long read) {
        long stop = archive.getStopPosition(recordingId);
        return stop != NULL_POSITION && read == stop;
    }

    private Duration timeout() {
        return Duration.ofNanos(archive.context().messageTimeoutNs());
    }

    private void unsubscribe() {
        CloseHelper.quietClose(subscription);
        subscription = null;
    }
}
