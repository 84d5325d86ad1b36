package dev.morsel.aeron;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.transport.AccessToken;
import io.aeron.archive.Archive;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ClusterTool;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.NoOpLock;
import org.jspecify.annotations.Nullable;

/**
 * One member of an Aeron cluster in this JVM: a media driver, an archive, a consensus module and a {@link
 * ClusterService}. It is thread-safe. Its directory holds the log and the snapshots, and is all that a restart needs.
 */
public final class ClusterNode implements AutoCloseable {
    private static final String CLUSTER = "cluster";
    private static final String ARCHIVE = "archive";

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CountDownLatch terminated = new CountDownLatch(1);
    private final ServiceAdapter service;
    private final MediaDriver.Context driver;
    private final Archive.Context archive;
    private final ConsensusModule.Context consensus;
    private final ClusteredServiceContainer.Context container;
    private volatile @Nullable Thread consensusThread;
    private volatile boolean closing;

    private ClusterNode(Builder builder, ClusterService userService, DirectoryLock lock) {
        parts.push(lock);
        Path directory = lock.directory();
        service = new ServiceAdapter(userService, builder.replyTimeout);
        driver = driverDefaults(directory);
        builder.driverSettings.accept(driver);
        archive = archiveDefaults(builder, directory);
        builder.archiveSettings.accept(archive);
        consensus = consensusDefaults(builder, directory);
        builder.consensusSettings.accept(consensus);
        container = containerDefaults(directory);
        builder.containerSettings.accept(container);
    }

    /**
     * Returns a builder.
     *
     * @param members a {@code host:port} for each member, the same list on all nodes and clients; a member uses that UDP
     *     port and the next four
     * @param memberId this node's index in the list
     */
    public static Builder builder(List<String> members, int memberId, Path directory) {
        JvmFlags.check();
        return new Builder(new Members(members), memberId, directory);
    }

    /** Returns whether a node runs in {@code directory}, by its mark files. One that was killed counts for 10 s more. */
    public static boolean isAlive(Path directory) {
        JvmFlags.check();
        return MarkFiles.isClusterAlive(directory.resolve(CLUSTER));
    }

    /**
     * Asks the node that runs in {@code directory}, in any process of this host, to have all members take a snapshot, and
     * waits up to 30 seconds for its own. Returns false, having done nothing, unless that node is the leader and ready.
     */
    public static boolean takeSnapshot(Path directory) {
        return isAlive(directory)
                && ClusterTool.snapshot(
                        directory.resolve(CLUSTER).toFile(),
                        new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    }

    /** Returns the role that the service last heard of. */
    public Cluster.Role role() {
        return service.role();
    }

    /** Waits until the node is closed, or stops by itself because the cluster shut down or it failed; then close it. */
    public void awaitTermination() throws InterruptedException {
        terminated.await();
    }

    /** Returns the context of Aeron's media driver. */
    public MediaDriver.Context driverContext() {
        return driver;
    }

    /** Returns the context of Aeron's archive. */
    public Archive.Context archiveContext() {
        return archive;
    }

    /** Returns the context of Aeron's consensus module, which has its counters. */
    public ConsensusModule.Context consensusContext() {
        return consensus;
    }

    /** Returns the context of Aeron's service container. */
    public ClusteredServiceContainer.Context containerContext() {
        return container;
    }

    /** Stops this node. Do not call it from the service. */
    @Override
    public synchronized void close() {
        closing = true;
        Thread waiting = consensusThread;
        if (waiting != null && service.started().isCompletedExceptionally()) {
            // It waits for the service to start, and would notice the close only after a timeout.
            waiting.interrupt();
        }
        try {
            CloseHelper.closeAll(parts);
        } finally {
            parts.clear();
            terminated.countDown();
        }
    }

    private void start() {
        MarkFiles.clearArchive(archive.archiveDir().toPath());
        MarkFiles.clearCluster(consensus.clusterDir().toPath());
        parts.push(MediaDriver.launch(driver));
        parts.push(Archive.launch(archive));
        parts.push(ConsensusModule.launch(consensus));
        // The consensus module stops first, or it would report its service as lost.
        AutoCloseable module = parts.pop();
        try {
            parts.push(ClusteredServiceContainer.launch(container));
        } finally {
            parts.push(module);
        }
        try {
            service.started().join();
        } catch (CompletionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IllegalStateException("the node did not start: " + cause.getMessage(), cause);
        }
    }

    /** The driver's directory is named after the node's, so a restart clears what a killed node left there. */
    private static MediaDriver.Context driverDefaults(Path directory) {
        String name =
                "morsel-node-" + UUID.nameUUIDFromBytes(directory.toString().getBytes(UTF_8));
        return new MediaDriver.Context()
                .aeronDirectoryName(
                        EmbeddedDriver.parentDirectory().resolve(name).toString())
                .dirDeleteOnStart(true)
                .dirDeleteOnShutdown(true)
                .threadingMode(ThreadingMode.SHARED)
                .errorHandler(Errors::log);
    }

    private Archive.Context archiveDefaults(Builder builder, Path directory) {
        return StreamArchive.defaults(directory.resolve(ARCHIVE))
                .aeronDirectoryName(driver.aeronDirectoryName())
                .controlChannel(
                        "aeron:udp?endpoint=" + builder.members.endpoint(builder.memberId, Members.Port.ARCHIVE))
                .archiveClientContext(new AeronArchive.Context().controlResponseChannel(builder.anyPort()))
                .replicationChannel(builder.anyPort());
    }

    private ConsensusModule.Context consensusDefaults(Builder builder, Path directory) {
        ConsensusModule.Context context = new ConsensusModule.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .clusterDir(directory.resolve(CLUSTER).toFile())
                .clusterMemberId(builder.memberId)
                .clusterMembers(builder.members.forNodes())
                .ingressChannel("aeron:udp")
                .replicationChannel(builder.anyPort())
                .archiveContext(archiveClient())
                .threadFactory(task -> {
                    Thread thread = new Thread(task);
                    consensusThread = thread;
                    return thread;
                })
                .terminationHook(this::onTermination)
                .errorHandler(this::onError);
        AccessToken token = builder.token;
        return token == null ? context : context.authenticatorSupplier(() -> new TokenAuthenticator(token));
    }

    private ClusteredServiceContainer.Context containerDefaults(Path directory) {
        return new ClusteredServiceContainer.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .clusterDir(directory.resolve(CLUSTER).toFile())
                .archiveContext(archiveClient())
                .clusteredService(service)
                .terminationHook(this::onTermination)
                .errorHandler(this::onServiceError);
    }

    private AeronArchive.Context archiveClient() {
        return StreamArchive.localClient(archive)
                .aeronDirectoryName(driver.aeronDirectoryName())
                .lock(NoOpLock.INSTANCE);
    }

    /** Until the service has started, an error ends its thread, so the caller of launch must hear of it. */
    private void onServiceError(Throwable failure) {
        if (!service.started().completeExceptionally(failure)
                && !service.started().isCompletedExceptionally()) {
            onError(failure);
        }
    }

    /** Aeron's parts report each other's going as an error. */
    private void onError(Throwable failure) {
        if (!(closing && failure instanceof AgentTerminationException)) {
            Errors.log(failure);
        }
    }

    private void onTermination() {
        service.started().completeExceptionally(new IllegalStateException("Aeron terminated it; its log says why"));
        terminated.countDown();
    }

    /** Collects the settings of a node. Those for Aeron's contexts are applied after ours, and so override them. */
    public static final class Builder {
        private final Members members;
        private final int memberId;
        private final Path directory;
        private @Nullable AccessToken token;
        private Duration replyTimeout = Duration.ofSeconds(2);
        private Consumer<MediaDriver.Context> driverSettings = context -> {};
        private Consumer<Archive.Context> archiveSettings = context -> {};
        private Consumer<ConsensusModule.Context> consensusSettings = context -> {};
        private Consumer<ClusteredServiceContainer.Context> containerSettings = context -> {};

        private Builder(Members members, int memberId, Path directory) {
            if (memberId < 0 || memberId >= members.size()) {
                throw new IllegalArgumentException(
                        "the member id " + memberId + " is not from 0 to " + (members.size() - 1));
            }
            this.members = members;
            this.memberId = memberId;
            this.directory = directory;
        }

        /** Admits only clients that prove {@code token}. By default anyone who reaches the port is admitted. */
        public Builder token(AccessToken token) {
            this.token = token;
            return this;
        }

        /** Sets how long a reply waits for its client before that client is disconnected; by default 2 seconds. */
        public Builder replyTimeout(Duration timeout) {
            replyTimeout = Deadline.checked("reply timeout", timeout);
            return this;
        }

        /** Adjusts the media driver. */
        public Builder driver(Consumer<MediaDriver.Context> settings) {
            driverSettings = driverSettings.andThen(settings);
            return this;
        }

        /** Adjusts the archive, for instance its file sync level. */
        public Builder archive(Consumer<Archive.Context> settings) {
            archiveSettings = archiveSettings.andThen(settings);
            return this;
        }

        /** Adjusts the consensus module, for instance its timeouts or its limit of 10 sessions. */
        public Builder consensus(Consumer<ConsensusModule.Context> settings) {
            consensusSettings = consensusSettings.andThen(settings);
            return this;
        }

        /** Adjusts the service's container. */
        public Builder container(Consumer<ClusteredServiceContainer.Context> settings) {
            containerSettings = containerSettings.andThen(settings);
            return this;
        }

        /**
         * Starts the node, and returns once {@code service} has loaded its snapshot. The log's replay and the election
         * go on in the background.
         *
         * @throws IOException if the directory cannot be made, or is in use
         * @throws IllegalStateException if the service failed to start, which is the cause
         */
        public ClusterNode launch(ClusterService service) throws IOException {
            DirectoryLock lock = DirectoryLock.acquire(directory);
            ClusterNode node = null;
            try {
                node = new ClusterNode(this, service, lock);
                node.start();
                return node;
            } catch (Throwable failure) {
                CloseHelper.quietCloseAll(node, lock);
                throw failure;
            }
        }

        private String anyPort() {
            return "aeron:udp?endpoint=" + members.host(memberId) + ":0";
        }
    }
}
