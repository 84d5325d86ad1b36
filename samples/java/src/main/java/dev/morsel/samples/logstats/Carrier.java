package dev.morsel.samples.logstats;

import dev.morsel.log.Log;
import dev.morsel.log.LogOptions;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;

/** The two ends of a stream, and how to close it. Nothing else in the job knows what carries its messages. */
record Carrier(Publisher publisher, Subscriber subscriber, Runnable closer) implements AutoCloseable {
    /** A message may take an eighth of a term, which leaves room for the longest line. */
    static final int TERM_LENGTH = 16 * LogReader.MAX_LINE_LENGTH;

    static Carrier embeddedLog() {
        Log log = Log.inMemory(LogOptions.defaults().termLength(TERM_LENGTH));
        Subscriber subscriber = log.subscriber();
        return new Carrier(log.exclusivePublisher(), subscriber, log::close);
    }

    @Override
    public void close() {
        closer.run();
    }
}
