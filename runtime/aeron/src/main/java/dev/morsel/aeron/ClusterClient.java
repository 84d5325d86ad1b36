package dev.morsel.aeron;

import dev.morsel.transport.AccessToken;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.SendException;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.security.CredentialsSupplier;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A client of a cluster, for one thread. {@link #poll} is its whole duty cycle: call it at least once a second.
 *
 * <p>{@code send} waits for a leader and for room, and throws {@link SendException} after the timeout. It never
 * calls a handler. When it returns the message is on its way, not yet in the log: only the service's reply proves that.
 */
public final class ClusterClient extends ClusterSender implements AutoCloseable {
    /** Hears that messages or replies may have been lost. */
    @FunctionalInterface
    public interface Listener {
        /** There is a new leader or a new session. Send again what has no reply yet; the service may have seen it. */
        void onReconnect(ClusterClient client);
    }

    private final ReplyQueue replies = new ReplyQueue();
    private final IdleStrategy idle = IdleStrategy.backingOff();
    private final ClusterConnection connection;
    private final Listener listener;
    private final Duration timeout;
    private final String members;
    private boolean closed;

    private ClusterClient(Builder builder, AeronCluster.Context template) {
        connection = new ClusterConnection(template::clone, replies, builder.reconnectAfter);
        listener = builder.listener;
        timeout = builder.timeout;
        members = builder.members.forClients();
    }

    /** Returns a builder for the cluster with these members, as its nodes list them. */
    public static Builder builder(List<String> members) {
        JvmFlags.check();
        return new Builder(new Members(members));
    }

    /**
     * Keeps the session alive, follows the leader, reconnects, and delivers up to {@code limit} replies. The handler may
     * send, but not poll. If it throws, the next poll delivers that reply again.
     *
     * @throws SecurityException if the cluster refuses the token on reconnecting
     */
    public int poll(MessageHandler handler, int limit) {
        if (closed) {
            return 0;
        }
        connection.work();
        int count = replies.poll(handler, limit);
        if (connection.takeChange()) {
            listener.onReconnect(this);
        }
        return count;
    }

    /** Returns whether there is a session, and its leader seems to listen. */
    public boolean isConnected() {
        AeronCluster session = connection.session();
        return session != null && session.ingressPublication().isConnected();
    }

    /** Returns the member that was last known to lead, or -1 between sessions. */
    public int leaderId() {
        AeronCluster session = connection.session();
        return session == null ? -1 : session.leaderMemberId();
    }

    /** Returns Aeron's own client for the current session, or null between sessions. */
    public @Nullable AeronCluster aeronCluster() {
        return connection.session();
    }

    /** Ends the session. The carrier stays open. */
    @Override
    public void close() {
        closed = true;
        connection.close();
    }

    @Override
    void deliver(DirectBuffer message) {
        if (closed) {
            throw new SendException("message not sent: the client is closed", Publisher.CLOSED);
        }
        // A client that sends a burst must take the replies meanwhile, or the leader would disconnect it.
        connection.work();
        long result = connection.offer(message);
        if (result < 0) {
            retry(message, result);
        }
    }

    private void retry(DirectBuffer message, long firstResult) {
        long start = System.nanoTime();
        idle.reset();
        for (long result = firstResult; result < 0; result = connection.offer(message)) {
            if (Deadline.hasPassed(start, timeout) || Thread.currentThread().isInterrupted()) {
                SendException failure = new SendException(
                        "message not sent (" + Publisher.resultName(result) + "): " + unanswered(), result);
                failure.initCause(connection.lastFailure());
                throw failure;
            }
            idle.idle();
            connection.work();
        }
    }

    private void awaitSession() throws IOException {
        boolean connected = Deadline.await(timeout, () -> {
            connection.work();
            return connection.takeChange();
        });
        if (!connected) {
            close();
            throw new IOException("not connected: " + unanswered(), connection.lastFailure());
        }
    }

    private String unanswered() {
        RuntimeException failure = connection.lastFailure();
        return "no leader among " + members + " answered "
                + (Thread.currentThread().isInterrupted()
                        ? "before the thread was interrupted"
                        : "within " + timeout.toMillis() + " ms")
                + (failure == null ? "" : "; the last attempt ended with: " + failure.getMessage());
    }

    /** Collects the settings of a client. */
    public static final class Builder {
        private final Members members;
        private @Nullable CredentialsSupplier credentials;
        private @Nullable String replyEndpoint;
        private Listener listener = client -> {};
        private Duration timeout = Duration.ofSeconds(60);
        private Duration reconnectAfter = Duration.ofSeconds(10);
        private Consumer<AeronCluster.Context> settings = context -> {};

        private Builder(Members members) {
            this.members = members;
        }

        /** Proves {@code token} for {@code id}, which the service sees as the session's principal. */
        public Builder token(AccessToken token, long id) {
            credentials = TokenAuthenticator.credentials(token, id);
            return this;
        }

        /** Sets the {@code host:port} for replies; by default any port of the address that routes to the members. */
        public Builder replyEndpoint(String endpoint) {
            Members.checkEndpoint("reply endpoint", endpoint);
            replyEndpoint = endpoint;
            return this;
        }

        /** Sets who hears of a new leader or session, from within {@link ClusterClient#poll}. */
        public Builder listener(Listener listener) {
            this.listener = listener;
            return this;
        }

        /** Sets how long connecting and {@code send} wait; by default 60 seconds, which outlasts an election. */
        public Builder timeout(Duration timeout) {
            this.timeout = Deadline.checked("timeout", timeout);
            return this;
        }

        /** Sets how long a session whose leader is gone waits for the next, before a new one is opened; by default 10 s. */
        public Builder reconnectAfter(Duration wait) {
            reconnectAfter = Deadline.checked("wait", wait);
            return this;
        }

        /** Adjusts the context of Aeron's client, of which each session gets a copy. Its egress listener is ours. */
        public Builder client(Consumer<AeronCluster.Context> settings) {
            this.settings = this.settings.andThen(settings);
            return this;
        }

        /**
         * Opens a session through {@code carrier}.
         *
         * @throws IOException if no leader answers within the timeout
         * @throws SecurityException if the cluster refuses the token
         */
        public ClusterClient connect(AeronCarrier carrier) throws IOException {
            AeronCluster.Context template = new AeronCluster.Context()
                    .aeron(carrier.aeron())
                    .ingressChannel("aeron:udp")
                    .ingressEndpoints(members.forClients())
                    .egressChannel("aeron:udp?endpoint=" + (replyEndpoint != null ? replyEndpoint : localHost() + ":0"))
                    .credentialsSupplier(credentials)
                    .errorHandler(Errors::log);
            settings.accept(template);
            ClusterClient client = new ClusterClient(this, template);
            client.awaitSession();
            return client;
        }

        /** Connecting a datagram socket picks a route, and sends nothing. A member that is down may have no address. */
        private String localHost() throws IOException {
            IOException unrouted = new IOException("no route to any of " + members.forClients());
            for (int id = 0; id < members.size(); id++) {
                try (DatagramSocket socket = new DatagramSocket()) {
                    socket.connect(new InetSocketAddress(InetAddress.getByName(members.host(id)), 1));
                    InetAddress local = socket.getLocalAddress();
                    return local instanceof Inet6Address ? "[" + local.getHostAddress() + "]" : local.getHostAddress();
                } catch (IOException e) {
                    unrouted.addSuppressed(e);
                }
            }
            throw unrouted;
        }
    }
}
