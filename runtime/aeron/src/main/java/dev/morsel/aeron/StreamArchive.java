package dev.morsel.aeron;

import io.aeron.Aeron;
import io.aeron.CommonContext;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.client.ArchiveException;
import io.aeron.archive.codecs.SourceLocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Records streams in an Aeron archive, and replays them. It is thread-safe. Close it before its carrier. */
public final class StreamArchive implements AutoCloseable {
    private static final String LOCAL_CONTROL = "aeron:ipc?term-length=64k";
    /** Aeron insists on channels for replication, and opens them only when asked to replicate. */
    private static final String UNUSED_CHANNEL = "aeron:udp?endpoint=localhost:0";

    private static final long UPKEEP_MILLIS = 50;

    private final AeronCarrier carrier;
    private final AeronArchive client;
    private final String replayChannel;
    private final @Nullable Archive server;
    private final @Nullable DirectoryLock lock;
    private final List<ReplaySubscriber> replays = new CopyOnWriteArrayList<>();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread upkeep = new Thread(this::keepUp, "morsel-archive");

    private StreamArchive(
            AeronCarrier carrier,
            AeronArchive client,
            String replayChannel,
            @Nullable Archive server,
            @Nullable DirectoryLock lock) {
        this.carrier = carrier;
        this.client = client;
        this.replayChannel = replayChannel;
        this.server = server;
        this.lock = lock;
        upkeep.setDaemon(true);
        upkeep.start();
    }

    /**
     * Starts an archive in this JVM, which keeps its recordings in {@code directory} and listens on no port.
     *
     * @throws IOException if the directory cannot be made, or is in use
     */
    public static StreamArchive embedded(AeronCarrier carrier, Path directory) throws IOException {
        return embedded(carrier, directory, context -> {});
    }

    /** As {@link #embedded(AeronCarrier, Path)}, with settings such as a control channel or a file sync level. */
    public static StreamArchive embedded(AeronCarrier carrier, Path directory, Consumer<Archive.Context> settings)
            throws IOException {
        DirectoryLock lock = DirectoryLock.acquire(directory);
        Archive server = null;
        try {
            MarkFiles.clearArchive(directory);
            Archive.Context context = defaults(directory)
                    .aeronDirectoryName(carrier.directory().toString())
                    .controlChannelEnabled(false)
                    .archiveClientContext(new AeronArchive.Context().controlResponseChannel(UNUSED_CHANNEL))
                    .replicationChannel(UNUSED_CHANNEL);
            settings.accept(context);
            server = Archive.launch(context);
            AeronArchive client = AeronArchive.connect(localClient(context).aeron(carrier.aeron()));
            return new StreamArchive(carrier, client, CommonContext.IPC_CHANNEL, server, lock);
        } catch (RuntimeException e) {
            CloseHelper.quietCloseAll(server, lock);
            throw e;
        }
    }

    /**
     * Connects to an archive that runs elsewhere.
     *
     * @param controlChannel where it listens, such as {@code aeron:udp?endpoint=archive:8010}
     * @param localChannel where it reaches this host with answers and replays, such as {@code
     *     aeron:udp?endpoint=here:0}
     */
    public static StreamArchive connect(AeronCarrier carrier, String controlChannel, String localChannel) {
        return connect(carrier, controlChannel, localChannel, context -> {});
    }

    /** As {@link #connect(AeronCarrier, String, String)}, with settings such as credentials or a timeout. */
    public static StreamArchive connect(
            AeronCarrier carrier, String controlChannel, String localChannel, Consumer<AeronArchive.Context> settings) {
        AeronArchive.Context context = new AeronArchive.Context()
                .aeron(carrier.aeron())
                .controlRequestChannel(ChannelUri.parse(controlChannel).toString())
                .controlResponseChannel(ChannelUri.parse(localChannel).toString());
        settings.accept(context);
        return new StreamArchive(carrier, AeronArchive.connect(context), localChannel, null, null);
    }

    /**
     * Records every publisher of a stream from now on. The archive subscribes to {@code channel}, so on the sender's own
     * driver a UDP stream is recorded through {@code aeron-spy:}. Asking again does nothing.
     */
    public void record(ChannelUri channel, int streamId) {
        try {
            client.startRecording(
                    channel.toString(), streamId, channel.isSpy() ? SourceLocation.LOCAL : SourceLocation.REMOTE);
        } catch (ArchiveException e) {
            if (e.errorCode() != ArchiveException.ACTIVE_SUBSCRIPTION) {
                throw e;
            }
        }
    }

    /** As {@link #record(ChannelUri, int)}, for a channel in text. */
    public void record(String channel, int streamId) {
        record(ChannelUri.parse(channel), streamId);
    }

    /** Stops recording a stream, and returns whether it was being recorded. */
    public boolean stopRecording(ChannelUri channel, int streamId) {
        return client.tryStopRecording(channel.toString(), streamId);
    }

    /** As {@link #stopRecording(ChannelUri, int)}, for a channel in text. */
    public boolean stopRecording(String channel, int streamId) {
        return stopRecording(ChannelUri.parse(channel), streamId);
    }

    /**
     * Waits until the archive has written all that an open publisher has sent so far.
     *
     * @throws IllegalStateException if it has not within the carrier's send timeout
     */
    public void awaitRecorded(AeronPublisher publisher) {
        long position = publisher.position();
        if (position < 0) {
            throw new IllegalStateException("the publisher is closed: wait for its recording before closing it");
        }
        if (!Deadline.await(carrier.sendTimeout(), () -> recordedPosition(publisher) >= position)) {
            throw new IllegalStateException("stream " + publisher.streamId() + " of "
                    + publisher.publication().channel() + " is recorded up to position " + recordedPosition(publisher)
                    + " of " + position + " after " + carrier.sendTimeout().toMillis() + " ms; was record called?");
        }
    }

    /**
     * Returns a subscriber that reads what was recorded after {@code from}, and then goes on live.
     *
     * @throws IllegalArgumentException if the checkpoint lies beyond what this archive holds
     */
    public ReplaySubscriber replay(ChannelUri channel, int streamId, Checkpoint from) {
        RecordingFinder finder = new RecordingFinder(client, channel, streamId, from.nextRecording());
        checkHeld(from);
        finder.search();
        ReplaySubscriber replay = new ReplaySubscriber(client, replayChannel, finder, from, replays::remove);
        replays.add(replay);
        return replay;
    }

    /** As {@link #replay(ChannelUri, int, Checkpoint)}, for a channel in text. */
    public ReplaySubscriber replay(String channel, int streamId, Checkpoint from) {
        return replay(ChannelUri.parse(channel), streamId, from);
    }

    /** Returns Aeron's own client, to list, truncate, purge or replicate recordings. */
    public AeronArchive aeronArchive() {
        return client;
    }

    /** Closes the replays, which no thread may still be polling, and stops an embedded archive. */
    @Override
    public void close() {
        closing.countDown();
        Deadline.await(carrier.sendTimeout(), () -> !upkeep.isAlive());
        replays.forEach(ReplaySubscriber::close);
        CloseHelper.closeAll(client, server, lock);
    }

    static Archive.Context defaults(Path directory) {
        return new Archive.Context()
                .archiveDir(directory.toFile())
                .localControlChannel(LOCAL_CONTROL)
                .recordingEventsEnabled(false)
                .threadingMode(ArchiveThreadingMode.SHARED)
                .errorHandler(Errors::log);
    }

    static AeronArchive.Context localClient(Archive.Context server) {
        return new AeronArchive.Context()
                .controlRequestChannel(server.localControlChannel())
                .controlRequestStreamId(server.localControlStreamId())
                .controlResponseChannel(server.localControlChannel());
    }

    /** A checkpoint from another archive, or from before this one was emptied, would skip recordings quietly. */
    private void checkHeld(Checkpoint checkpoint) {
        long last = checkpoint.nextRecording() - 1;
        boolean held = last < 0 || client.listRecordings(last, 1, Recording.each(recording -> {})) > 0;
        try {
            held &= checkpoint.positions().entrySet().stream()
                    .allMatch(place -> place.getValue() >= client.getStartPosition(place.getKey())
                            && place.getValue() <= client.getMaxRecordedPosition(place.getKey()));
        } catch (ArchiveException e) {
            if (e.errorCode() != ArchiveException.UNKNOWN_RECORDING) {
                throw e;
            }
            held = false;
        }
        if (!held) {
            throw new IllegalArgumentException("the checkpoint " + checkpoint
                    + " lies outside this archive's recordings: it is from another archive, or they were purged");
        }
    }

    private long recordedPosition(AeronPublisher publisher) {
        long id = client.findLastMatchingRecording(0, "", publisher.streamId(), publisher.sessionId());
        return id == Aeron.NULL_VALUE ? 0 : client.getMaxRecordedPosition(id);
    }

    /** Finds new recordings, and reads the control session, which the archive closes if nobody does. */
    private void keepUp() {
        String reported = "";
        try {
            while (!closing.await(UPKEEP_MILLIS, TimeUnit.MILLISECONDS)) {
                replays.forEach(replay -> replay.finder().search());
                try {
                    client.checkForErrorResponse();
                } catch (RuntimeException e) {
                    // A lost connection would otherwise be logged on every round.
                    if (!e.toString().equals(reported)) {
                        reported = e.toString();
                        Errors.log(e);
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
