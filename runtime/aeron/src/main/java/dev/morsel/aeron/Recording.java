package dev.morsel.aeron;

import io.aeron.archive.client.RecordingDescriptorConsumer;
import java.util.function.Consumer;

/** One publisher's session in an archive, and the channel on which it was recorded. */
record Recording(long id, long startPosition, String channel) {
    /** Returns a consumer for Aeron's listings, which hands each recording to {@code action}. */
    static RecordingDescriptorConsumer each(Consumer<Recording> action) {
        return (control,
                correlation,
                id,
                started,
                stopped,
                start,
                stop,
                term,
                segment,
                termLength,
                mtu,
                session,
                stream,
                stripped,
                original,
                source) -> action.accept(new Recording(id, start, original));
    }
}
