package dev.morsel.aeron;

import io.aeron.Publication;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.client.EgressListener;
import io.aeron.logbuffer.Header;
import io.aeron.security.AuthenticationException;
import java.time.Duration;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Keeps a session with a cluster: it connects, reads replies, keeps alive, follows the leader and starts over. */
final class ClusterConnection implements EgressListener, AutoCloseable {
    private static final Duration KEEP_ALIVE = Duration.ofMillis(250);
    private static final Duration RETRY = Duration.ofMillis(100);

    private final Supplier<AeronCluster.Context> contexts;
    private final ReplyQueue replies;
    private final Duration reconnectAfter;
    private AeronCluster.@Nullable AsyncConnect attempt;
    private @Nullable AeronCluster session;
    private @Nullable RuntimeException lastFailure;
    private long failedNanos;
    private long keptAliveNanos;
    private long healthyNanos;
    private boolean changed;

    ClusterConnection(Supplier<AeronCluster.Context> contexts, ReplyQueue replies, Duration reconnectAfter) {
        this.contexts = contexts;
        this.replies = replies;
        this.reconnectAfter = reconnectAfter;
    }

    /** Runs one duty cycle. Only a refused token throws, as trying again cannot mend that. */
    void work() {
        try {
            if (session != null) {
                keepUp(session);
            } else if (attempt != null || lastFailure == null || Deadline.hasPassed(failedNanos, RETRY)) {
                connect();
            }
        } catch (RuntimeException e) {
            close();
            lastFailure = e;
            failedNanos = System.nanoTime();
            if (e instanceof AuthenticationException) {
                throw new SecurityException(
                        "the cluster refused this client: check its token, and that the clocks agree", e);
            }
        }
    }

    long offer(DirectBuffer message) {
        return session == null ? Publication.NOT_CONNECTED : session.offer(message, 0, message.capacity());
    }

    @Nullable
    AeronCluster session() {
        return session;
    }

    @Nullable
    RuntimeException lastFailure() {
        return lastFailure;
    }

    /** Returns, once, whether there is a new session or leader. */
    boolean takeChange() {
        boolean news = changed && session != null;
        changed &= !news;
        return news;
    }

    @Override
    public void onMessage(long sessionId, long timestamp, DirectBuffer buffer, int offset, int length, Header header) {
        replies.add(buffer, offset, length, header);
    }

    @Override
    public void onNewLeader(long sessionId, long leadershipTermId, int leaderId, String ingressEndpoints) {
        changed = true;
        healthyNanos = System.nanoTime();
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(attempt, session);
        attempt = null;
        session = null;
    }

    private void connect() {
        if (attempt == null) {
            attempt = AeronCluster.asyncConnect(contexts.get().egressListener(this));
        }
        session = attempt.poll();
        if (session != null) {
            attempt = null;
            lastFailure = null;
            changed = true;
            keptAliveNanos = System.nanoTime();
            healthyNanos = keptAliveNanos;
        }
    }

    private void keepUp(AeronCluster current) {
        if (!replies.isFull()) {
            current.pollEgress();
        }
        if (current.isClosed()) {
            throw new IllegalStateException("the cluster closed the session");
        }
        if (Deadline.hasPassed(keptAliveNanos, KEEP_ALIVE)) {
            keptAliveNanos = System.nanoTime();
            if (current.sendKeepAlive()) {
                healthyNanos = keptAliveNanos;
            } else if (Deadline.hasPassed(healthyNanos, reconnectAfter)) {
                throw new IllegalStateException("no leader took the session for " + reconnectAfter.toMillis() + " ms");
            }
        }
    }
}
