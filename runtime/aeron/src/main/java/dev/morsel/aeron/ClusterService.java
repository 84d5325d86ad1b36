package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.transport.Header;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.Cluster;

/**
 * The state machine that every node of a cluster runs, on one thread. All nodes are given the same events in the same
 * order, also again after a restart, and must reach the same state. So a service takes the time from its {@link
 * ServiceContext}, and uses no randomness, no outside input and no iteration order that can differ.
 *
 * <p>It may send and set timers from the methods for messages, sessions, timers and leadership; Aeron refuses that from the
 * others. If it throws while starting or loading, the node does not start. Any other exception is logged, and the next
 * event follows.
 */
public interface ClusterService {
    /** Called first. */
    void onStart(ServiceContext cluster);

    /** Restores the state from the latest snapshot, after {@link #onStart} and only if there is one. */
    void onLoadSnapshot(SnapshotReader snapshot);

    /** Writes the whole state as messages. Sessions and timers are saved by Aeron. */
    void onTakeSnapshot(SnapshotWriter snapshot);

    /** Handles a client's message, typically by handing it to a generated dispatcher. */
    void onMessage(ClusterSession session, Bytes buffer, int offset, int length, Header header);

    /** Handles a message that the service sent through its {@link ServiceContext}. By default this throws. */
    default void onOwnMessage(Bytes buffer, int offset, int length, Header header) {
        throw new UnsupportedOperationException(
                getClass().getName() + " sent a message to the cluster, but does not override onOwnMessage");
    }

    /** A client has connected. Sessions that a snapshot restores are not announced again. */
    default void onSessionOpen(ClusterSession session) {}

    /** A client has gone. */
    default void onSessionClose(ClusterSession session, CloseReason reason) {}

    /** A timer's deadline has passed. */
    default void onTimer(long timerId) {}

    /** A leader has begun its term. Every node sees this at the same place in the log. */
    default void onNewLeader(long leadershipTermId, int leaderId) {}

    /** This node's role has changed. Roles differ between nodes, so the state must not depend on it. */
    default void onRoleChange(Cluster.Role role) {}

    /** Called last, when the node stops in an orderly way. */
    default void onTerminate() {}
}
