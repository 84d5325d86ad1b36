package dev.morsel.aeron;

import io.aeron.Aeron;
import io.aeron.driver.MediaDriver;
import io.aeron.exceptions.DriverTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A connection to an Aeron media driver, from which publishers and subscribers come. It is thread-safe. A channel is
 * checked, as a {@link ChannelUri}, before the driver sees it. Failures on Aeron's own threads go to the {@link
 * System.Logger} {@code dev.morsel.aeron}.
 */
public final class AeronCarrier implements AutoCloseable {
    private static final ImageListener THROW_ON_LOSS = new ImageListener() {};

    private final @Nullable EmbeddedDriver driver;
    private final Aeron aeron;
    private final Duration sendTimeout;
    private final AtomicBoolean closed = new AtomicBoolean();

    private AeronCarrier(@Nullable EmbeddedDriver driver, Aeron aeron, Duration sendTimeout) {
        this.driver = driver;
        this.aeron = aeron;
        this.sendTimeout = sendTimeout;
    }

    /** Starts a driver of its own in this JVM, with the defaults of {@link Builder}. */
    public static AeronCarrier embedded() {
        return builder().embedded();
    }

    /** Connects to the driver that runs in {@code directory}, with the defaults of {@link Builder}. */
    public static AeronCarrier connect(Path directory) {
        return builder().connect(directory);
    }

    /**
     * Returns a builder.
     *
     * @throws IllegalStateException if the JVM lacks the flag that Aeron needs, which the message gives
     */
    public static Builder builder() {
        JvmFlags.check();
        return new Builder();
    }

    /** Returns a publisher that threads may share. All such on one driver, channel and stream are one session. */
    public AeronPublisher publisher(ChannelUri channel, int streamId) {
        return new SharedPublisher(aeron.addPublication(channel.toString(), streamId), sendTimeout);
    }

    /** As {@link #publisher(ChannelUri, int)}, for a channel in text. */
    public AeronPublisher publisher(String channel, int streamId) {
        return publisher(ChannelUri.parse(channel), streamId);
    }

    /** Returns a faster publisher for one thread, with a session of its own. */
    public AeronExclusivePublisher exclusivePublisher(ChannelUri channel, int streamId) {
        return new AeronExclusivePublisher(aeron.addExclusivePublication(channel.toString(), streamId), sendTimeout);
    }

    /** As {@link #exclusivePublisher(ChannelUri, int)}, for a channel in text. */
    public AeronExclusivePublisher exclusivePublisher(String channel, int streamId) {
        return exclusivePublisher(ChannelUri.parse(channel), streamId);
    }

    /** Returns a subscriber, which gets what is sent once it is connected, and throws from a poll if it loses any. */
    public AeronSubscriber subscriber(ChannelUri channel, int streamId) {
        return subscriber(channel, streamId, THROW_ON_LOSS);
    }

    /** As {@link #subscriber(ChannelUri, int)}, for a channel in text. */
    public AeronSubscriber subscriber(String channel, int streamId) {
        return subscriber(ChannelUri.parse(channel), streamId);
    }

    /** Returns a subscriber that tells {@code listener} of publishers that come and go, and of loss. */
    public AeronSubscriber subscriber(ChannelUri channel, int streamId, ImageListener listener) {
        return new AeronSubscriber(aeron, channel.toString(), streamId, listener);
    }

    /** As {@link #subscriber(ChannelUri, int, ImageListener)}, for a channel in text. */
    public AeronSubscriber subscriber(String channel, int streamId, ImageListener listener) {
        return subscriber(ChannelUri.parse(channel), streamId, listener);
    }

    /** Returns the driver's directory, through which other processes of this user can {@link #connect} to it. */
    public Path directory() {
        return Path.of(aeron.context().aeronDirectoryName());
    }

    /** Returns Aeron's own client. */
    public Aeron aeron() {
        return aeron;
    }

    /**
     * Closes every publisher and subscriber, which no thread may still be using: Aeron unmaps their memory. An embedded
     * driver first finishes sending to the network, for at most the send timeout and Aeron's linger time.
     */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        try (driver) {
            aeron.close();
            if (driver != null) {
                driver.awaitSent(sendTimeout);
            }
        }
    }

    Duration sendTimeout() {
        return sendTimeout;
    }

    /** Collects the settings of a carrier. */
    public static final class Builder {
        private Duration sendTimeout = Duration.ofSeconds(10);
        private Consumer<MediaDriver.Context> driverSettings = context -> {};
        private Consumer<Aeron.Context> clientSettings = context -> {};

        private Builder() {}

        /** Sets how long {@code send} waits for a subscriber or for room; by default 10 seconds. */
        public Builder sendTimeout(Duration timeout) {
            sendTimeout = Deadline.checked("send timeout", timeout);
            return this;
        }

        /** Adjusts an embedded driver, which by default runs on one thread in a private, temporary directory. */
        public Builder driver(Consumer<MediaDriver.Context> settings) {
            driverSettings = driverSettings.andThen(settings);
            return this;
        }

        /** Adjusts Aeron's client. */
        public Builder client(Consumer<Aeron.Context> settings) {
            clientSettings = clientSettings.andThen(settings);
            return this;
        }

        /** Starts a driver in this JVM, which ends with the carrier. */
        public AeronCarrier embedded() {
            EmbeddedDriver driver = EmbeddedDriver.launch(driverSettings);
            try {
                return new AeronCarrier(driver, client(driver.context().aeronDirectoryName()), sendTimeout);
            } catch (RuntimeException e) {
                CloseHelper.quietClose(driver);
                throw e;
            }
        }

        /**
         * Connects to the driver in {@code directory}.
         *
         * @throws IllegalStateException if none runs there within the client's driver timeout, by default 10 seconds
         */
        public AeronCarrier connect(Path directory) {
            return new AeronCarrier(null, client(directory.toString()), sendTimeout);
        }

        private Aeron client(String directory) {
            Aeron.Context context =
                    new Aeron.Context().aeronDirectoryName(directory).errorHandler(Errors::log);
            clientSettings.accept(context);
            try {
                return Aeron.connect(context);
            } catch (DriverTimeoutException e) {
                throw new IllegalStateException(
                        "no Aeron media driver answered in " + context.aeronDirectoryName() + " within "
                                + context.driverTimeoutMs() + " ms: start one there, or use embedded()",
                        e);
            }
        }
    }
}
