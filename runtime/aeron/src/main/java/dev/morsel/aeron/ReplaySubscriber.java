package dev.morsel.aeron;

import dev.morsel.transport.Subscriber;
import io.aeron.archive.client.AeronArchive;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Reads a recorded stream from a checkpoint, and then follows it live, also through publishers that start later. It reads
 * only what the archive has written, so it holds up no publisher and misses nothing however slow it is.
 *
 * <p>A publisher's messages come in order, with the positions that it was given, and after those of publishers that had
 * closed before it began. Session and stream ids are the replay's own. A poll waits for the archive only where a
 * recording begins or ends.
 */
public final class ReplaySubscriber extends ImageSubscriber implements Subscriber {
    private final AeronArchive archive;
    private final String replayChannel;
    private final RecordingFinder finder;
    private final Consumer<ReplaySubscriber> onClose;
    private final List<RecordingReplay> replays = new ArrayList<>();
    private long nextRecording;
    private volatile boolean closed;

    ReplaySubscriber(
            AeronArchive archive,
            String replayChannel,
            RecordingFinder finder,
            Checkpoint from,
            Consumer<ReplaySubscriber> onClose) {
        this.archive = archive;
        this.replayChannel = replayChannel;
        this.finder = finder;
        this.onClose = onClose;
        nextRecording = from.nextRecording();
        from.positions().forEach(this::add);
    }

    /** Returns the place after every message whose handler has returned. */
    public Checkpoint checkpoint() {
        SortedMap<Long, Long> positions = new TreeMap<>();
        replays.forEach(replay -> positions.put(replay.recordingId(), replay.position()));
        return new Checkpoint(nextRecording, positions);
    }

    /** Returns whether the backlog has been read, so that what comes now is new. */
    public boolean isLive() {
        return finder.found().isEmpty() && haveCaughtUp();
    }

    /** Returns whether a recording is being replayed. */
    @Override
    public boolean isConnected() {
        return !closed && !readers.isEmpty();
    }

    @Override
    public int[] sessions() {
        return readers.stream()
                .filter(reader -> !closed)
                .mapToInt(reader -> reader.image().sessionId())
                .toArray();
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            onClose.accept(this);
            replays.forEach(RecordingReplay::close);
        }
    }

    RecordingFinder finder() {
        return finder;
    }

    @Override
    void updateReaders() {
        // A recording waits for the backlog of each earlier one: all of it, if that one has stopped.
        int index = 0;
        while (index < replays.size() || takeNext()) {
            RecordingReplay replay = replays.get(index);
            if (!replay.update()) {
                replays.remove(index);
            } else if (replay.hasCaughtUp()) {
                index++;
            } else {
                break;
            }
        }
    }

    private boolean takeNext() {
        Recording next = finder.found().peek();
        if (next == null) {
            return false;
        }
        replays.forEach(RecordingReplay::refreshBacklog);
        add(next.id(), next.startPosition());
        nextRecording = next.id() + 1;
        finder.found().remove();
        // The caller must look at the earlier ones again, which the next poll does.
        return replays.size() == 1;
    }

    private boolean haveCaughtUp() {
        for (int i = 0; i < replays.size(); i++) {
            if (!replays.get(i).hasCaughtUp()) {
                return false;
            }
        }
        return true;
    }

    private void add(long recordingId, long position) {
        replays.add(new RecordingReplay(archive, replayChannel, recordingId, position, readers));
    }
}
