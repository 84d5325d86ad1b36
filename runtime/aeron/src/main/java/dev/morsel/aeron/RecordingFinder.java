package dev.morsel.aeron;

import io.aeron.CommonContext;
import io.aeron.archive.client.AeronArchive;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for the recordings of one stream. It searches on the archive's thread, so that polls do not wait for it. */
final class RecordingFinder {
    private final AeronArchive archive;
    private final ChannelUri channel;
    private final int streamId;
    private final Queue<Recording> found = new ConcurrentLinkedQueue<>();
    private long nextId;
    private volatile @Nullable RuntimeException failure;

    RecordingFinder(AeronArchive archive, ChannelUri channel, int streamId, long firstId) {
        this.archive = archive;
        this.channel = channel;
        this.streamId = streamId;
        nextId = firstId;
    }

    /** Returns the recordings found and not yet taken, oldest first, or throws what the last search met. */
    Queue<Recording> found() {
        RuntimeException thrown = failure;
        if (thrown != null) {
            throw new IllegalStateException("the archive cannot be reached: " + thrown.getMessage(), thrown);
        }
        return found;
    }

    void search() {
        List<Recording> batch = new ArrayList<>();
        try {
            archive.listRecordingsForUri(nextId, Integer.MAX_VALUE, "", streamId, Recording.each(recording -> {
                nextId = recording.id() + 1;
                if (matches(io.aeron.ChannelUri.parse(recording.channel()))) {
                    batch.add(recording);
                }
            }));
            failure = null;
        } catch (RuntimeException e) {
            failure = e;
        }
        found.addAll(batch);
    }

    /** Compares what says where a stream flows, and leaves out what only tunes it. */
    private boolean matches(io.aeron.ChannelUri other) {
        return channel.isUdp() == other.isUdp()
                && Stream.of(CommonContext.ENDPOINT_PARAM_NAME, CommonContext.MDC_CONTROL_PARAM_NAME)
                        .allMatch(key -> Objects.equals(channel.parameters().get(key), other.get(key)));
    }
}
