package dev.morsel.aeron;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import java.time.Duration;
import org.agrona.DirectBuffer;

/**
 * A client, as the service sees it. {@code send} replies to it: every node calls it, and only the leader's reply leaves.
 *
 * <p>A client that takes no reply within the node's reply timeout is disconnected, so it learns that it missed something
 * and cannot hold up the cluster. The service sees only the session close, on every node alike.
 */
public final class ClusterSession extends ClusterSender {
    private final Cluster cluster;
    private final ClientSession session;
    private final Duration replyTimeout;
    private final String principal;
    private boolean ended;

    ClusterSession(Cluster cluster, ClientSession session, Duration replyTimeout) {
        this.cluster = cluster;
        this.session = session;
        this.replyTimeout = replyTimeout;
        principal = new String(session.encodedPrincipal(), UTF_8);
    }

    /** Returns the id of the session. A client that reconnects gets a new one. */
    public long id() {
        return session.id();
    }

    /** Returns the id that the client proved with its token, in unsigned decimal; empty on a node without a token. */
    public String principal() {
        return principal;
    }

    /** Disconnects the client. {@link ClusterService#onSessionClose} follows. */
    public void close() {
        while (!ended && !cluster.closeClientSession(id())) {
            cluster.idleStrategy().idle();
        }
    }

    /** Returns Aeron's own object. */
    public ClientSession aeronSession() {
        return session;
    }

    void end() {
        ended = true;
    }

    @Override
    void deliver(DirectBuffer message) {
        if (ended || offer(message)) {
            return;
        }
        long start = System.nanoTime();
        cluster.idleStrategy().reset();
        while (!offer(message)) {
            if (Deadline.hasPassed(start, replyTimeout)) {
                close();
                return;
            }
            cluster.idleStrategy().idle();
        }
    }

    /** Nothing follows a reply that was given up, and nothing is thrown that only the leader would see. */
    private boolean offer(DirectBuffer message) {
        try {
            return session.isClosing() || session.offer(message, 0, message.capacity()) > 0;
        } catch (IllegalArgumentException tooLong) {
            Errors.log(new IllegalArgumentException(
                    "session " + id() + " is closed, as a reply does not fit its channel: " + tooLong.getMessage()));
            close();
            return true;
        }
    }
}
