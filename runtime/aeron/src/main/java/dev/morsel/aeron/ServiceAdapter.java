package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.Header;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Runs our service in Aeron's container. */
final class ServiceAdapter implements ClusteredService {
    private final ClusterService service;
    private final Duration replyTimeout;
    private final AgronaBytes buffers = new AgronaBytes();
    private final FrameHeader header = new FrameHeader();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private @Nullable ServiceContext context;
    private volatile Cluster.Role role = Cluster.Role.FOLLOWER;

    ServiceAdapter(ClusterService service, Duration replyTimeout) {
        this.service = service;
        this.replyTimeout = replyTimeout;
    }

    /** Completes when the service has started and loaded its snapshot, or with what prevented that. */
    CompletableFuture<Boolean> started() {
        return started;
    }

    Cluster.Role role() {
        return role;
    }

    @Override
    public void onStart(Cluster cluster, @Nullable Image snapshotImage) {
        context = new ServiceContext(cluster, replyTimeout);
        try {
            service.onStart(context);
            if (snapshotImage != null) {
                SnapshotReader snapshot = new SnapshotReader(snapshotImage, cluster.idleStrategy());
                service.onLoadSnapshot(snapshot);
                snapshot.checkRead();
            }
            started.complete(true);
        } catch (Throwable failure) {
            started.completeExceptionally(failure);
            throw failure;
        }
    }

    @Override
    public void onSessionOpen(ClientSession session, long timestamp) {
        service.onSessionOpen(context().open(session));
    }

    @Override
    public void onSessionClose(ClientSession session, long timestamp, CloseReason reason) {
        service.onSessionClose(context().end(session), reason);
    }

    /** Aeron gives no session for a message that the service sent itself. */
    @Override
    public void onSessionMessage(
            @Nullable ClientSession session,
            long timestamp,
            DirectBuffer buffer,
            int offset,
            int length,
            Header frame) {
        header.wrap(buffers.wrap(frame.buffer()), frame.offset(), context().position());
        Bytes message = buffers.wrap(buffer);
        if (session == null) {
            service.onOwnMessage(message, offset, length, header);
        } else {
            service.onMessage(Objects.requireNonNull(context().session(session.id())), message, offset, length, header);
        }
    }

    @Override
    public void onTimerEvent(long correlationId, long timestamp) {
        service.onTimer(correlationId);
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication publication) {
        SnapshotWriter snapshot =
                new SnapshotWriter(publication, context().aeronCluster().idleStrategy());
        service.onTakeSnapshot(snapshot);
        snapshot.finish();
    }

    @Override
    public void onNewLeadershipTermEvent(
            long leadershipTermId,
            long logPosition,
            long timestamp,
            long termBaseLogPosition,
            int leaderMemberId,
            int logSessionId,
            TimeUnit timeUnit,
            int appVersion) {
        service.onNewLeader(leadershipTermId, leaderMemberId);
    }

    @Override
    public void onRoleChange(Cluster.Role newRole) {
        role = newRole;
        service.onRoleChange(newRole);
    }

    @Override
    public void onTerminate(Cluster cluster) {
        service.onTerminate();
    }

    private ServiceContext context() {
        return Objects.requireNonNull(context);
    }
}
