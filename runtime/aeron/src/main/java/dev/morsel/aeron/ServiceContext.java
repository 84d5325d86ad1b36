package dev.morsel.aeron;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The cluster, as its service sees it, for the service's thread. {@code send} puts a message into the log once, though
 * every node calls it; it comes back through {@link ClusterService#onOwnMessage}.
 */
public final class ServiceContext extends ClusterSender {
    private final Cluster cluster;
    private final Duration replyTimeout;
    private final Long2ObjectHashMap<ClusterSession> sessions = new Long2ObjectHashMap<>();

    ServiceContext(Cluster cluster, Duration replyTimeout) {
        this.cluster = cluster;
        this.replyTimeout = replyTimeout;
        cluster.forEachClientSession(this::open);
    }

    /** Returns the time of the current event in milliseconds since the epoch, which is the same on every node. */
    public long timeMillis() {
        return unit().toMillis(cluster.time());
    }

    /** Returns the position of the log after the current event. */
    public long position() {
        return cluster.logPosition();
    }

    /** Returns this node's index among the members. */
    public int memberId() {
        return cluster.memberId();
    }

    /** Returns this node's role, on which the state must not depend. */
    public Cluster.Role role() {
        return cluster.role();
    }

    /** Returns the open session with this id, or null. */
    public @Nullable ClusterSession session(long id) {
        return sessions.get(id);
    }

    /** Returns the open sessions, oldest first, in a new list. */
    public List<ClusterSession> sessions() {
        return sessions.values().stream()
                .sorted(Comparator.comparingLong(ClusterSession::id))
                .toList();
    }

    /** Sets or moves a timer, which fires once at or after a {@link #timeMillis()}. It outlives snapshots and leaders. */
    public void scheduleTimer(long timerId, long deadlineMillis) {
        cluster.idleStrategy().reset();
        while (!cluster.scheduleTimer(timerId, unit().convert(deadlineMillis, MILLISECONDS))) {
            cluster.idleStrategy().idle();
        }
    }

    /** Cancels a timer. One that is in the log already still fires. */
    public void cancelTimer(long timerId) {
        cluster.idleStrategy().reset();
        while (!cluster.cancelTimer(timerId)) {
            cluster.idleStrategy().idle();
        }
    }

    /** Returns Aeron's own object. */
    public Cluster aeronCluster() {
        return cluster;
    }

    /** Has no deadline, as giving up on one node would make it differ. Aeron throws when the node stops. */
    @Override
    void deliver(DirectBuffer message) {
        cluster.idleStrategy().reset();
        while (cluster.offer(message, 0, message.capacity()) < 0) {
            cluster.idleStrategy().idle();
        }
    }

    ClusterSession open(ClientSession session) {
        ClusterSession opened = new ClusterSession(cluster, session, replyTimeout);
        sessions.put(session.id(), opened);
        return opened;
    }

    ClusterSession end(ClientSession session) {
        ClusterSession ended = Objects.requireNonNull(sessions.remove(session.id()));
        ended.end();
        return ended;
    }

    /** Aeron has no unit until the first term or snapshot. */
    private TimeUnit unit() {
        return Objects.requireNonNullElse(cluster.timeUnit(), MILLISECONDS);
    }
}
