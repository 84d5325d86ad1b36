package dev.morsel.samples.logstats;

import dev.morsel.aeron.AeronCarrier;
import dev.morsel.aeron.AeronSubscriber;
import dev.morsel.aeron.ChannelUri;
import dev.morsel.log.Log;
import dev.morsel.log.LogOptions;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import io.aeron.exceptions.AeronException;
import java.time.Duration;

/** The two ends of a stream, and how to close it. Nothing else in the job knows what carries its messages. */
record Carrier(Publisher publisher, Subscriber subscriber, Runnable closer) implements AutoCloseable {
    /** A message may take an eighth of a term, which leaves room for the longest line. */
    static final int TERM_LENGTH = 16 * LogReader.MAX_LINE_LENGTH;

    private static final int STREAM = 1;
    private static final Duration BIND_TIMEOUT = Duration.ofSeconds(10);

    static Carrier embeddedLog() {
        Log log = Log.inMemory(LogOptions.defaults().termLength(TERM_LENGTH));
        Subscriber subscriber = log.subscriber();
        return new Carrier(log.exclusivePublisher(), subscriber, log::close);
    }

    /** Runs both ends on a driver in this process. */
    static Carrier aeron(String channel) {
        AeronCarrier aeron = null;
        try {
            ChannelUri uri = ChannelUri.parse(channel);
            aeron = AeronCarrier.embedded();
            AeronSubscriber subscriber = aeron.subscriber(channel, STREAM);
            if (uri.parameters().getOrDefault("endpoint", "").endsWith(":0")) {
                uri = uri.toBuilder().set("endpoint", boundEndpoint(subscriber)).build();
            }
            return new Carrier(aeron.exclusivePublisher(uri.toString(), STREAM), subscriber, aeron::close);
        } catch (IllegalArgumentException | AeronException e) {
            if (aeron != null) {
                aeron.close();
            }
            throw new BadInputException("--channel: " + e.getMessage(), e);
        }
    }

    private static String boundEndpoint(AeronSubscriber subscriber) {
        IdleStrategy idle = IdleStrategy.backingOff();
        for (long start = System.nanoTime(); subscriber.localEndpoints().isEmpty(); idle.idle()) {
            if (System.nanoTime() - start > BIND_TIMEOUT.toNanos()) {
                throw new IllegalArgumentException("the subscriber was given no port");
            }
        }
        return subscriber.localEndpoints().get(0);
    }

    @Override
    public void close() {
        closer.run();
    }
}
